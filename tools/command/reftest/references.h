/* references.h: finds what a test case is to be compared with. */
#pragma once

#include "tools/command/reftest/fuzzy.h"
#include "tools/command/support/messages.h"

typedef enum {
    REFERENCE_PNG,   /* NAME.png */
    REFERENCE_MATCH, /* <link rel="match"> */
    REFERENCE_MISMATCH,
    REFERENCE_TWIN /* NAME-ref.svg */
} reference_kind;

typedef struct {
    reference_kind kind;
    char *path;
    bool is_fuzzy;
    fuzzy_bounds bounds;
} reference;

typedef struct {
    reference *items;
    size_t count;
} reference_list;

/* Finds the case's NAME.png, or else its <link> references, or else its NAME-ref.svg, or else nothing.
 * `document` is the case's own, or NULL if it did not load. False if a link or a fuzzy bound is malformed.
 * Release the list either way. */
bool references_find(reference_list *list, const char *path, const reticle_document *document,
                     message_log *log);
void references_release(reference_list *list);

/* Whether the name marks a file as a reference, or as a helper, and not as a case. `relative` is its path
 * below the folder that is searched. */
bool references_is_reserved(const char *relative);
