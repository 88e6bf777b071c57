/* condition.h: media queries (Media Queries 4) and @supports (CSS Conditional 4). */
#pragma once

#include "lib/style/selectors/selector.h"

typedef struct css_media css_media;
struct css_media { /* A query list that rules stand in. It is asked again when the screen changes. */
    scan_cursor queries;
    const css_media *outer; /* May be NULL. */
    bool holds;             /* With the outer ones. */
};

/* Sets `holds`, after that of the outer list is set. */
void css_update_media(css_store *store, css_media *media);
bool css_supports(css_store *store, const css_namespaces *namespaces, scan_cursor condition);
