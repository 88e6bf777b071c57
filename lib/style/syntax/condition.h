/* condition.h: media queries (Media Queries 4) and @supports (CSS Conditional 4). */
#pragma once

#include "lib/style/selectors/selector.h"

typedef struct css_media css_media;
struct css_media { /* A query list that rules stand in. It is asked again when the screen changes. */
    scan_cursor queries;
    const css_media *outer; /* May be NULL. */
};

/* Whether the list and those around it hold in the store's environment. NULL does. */
bool css_media_holds(css_store *store, const css_media *media);

bool css_supports(css_store *store, const css_namespaces *namespaces, scan_cursor condition);
