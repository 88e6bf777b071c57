/* catalog.h: a list of faces, indexed by their names. */
#pragma once

#include "lib/base/arena.h"
#include "lib/base/vector.h"
#include "text/fonts/face.h"

typedef struct text_face_link text_face_link;
struct text_face_link {
    text_face *face;
    const text_face_link *next; /* Added earlier. */
};

typedef VECTOR(text_face *) text_faces;

typedef struct { /* Zero is empty. */
    arena memory;
    text_faces faces;
    map families, face_names;
    VECTOR(const char *) damaged; /* Files that hold no usable face. */
    bool is_filled;
} text_catalog;

typedef enum { TEXT_FAMILY_NAME, TEXT_FACE_NAME /* A full or PostScript name. */ } text_name_kind;
enum { TEXT_NAME_SIZE = 128 }; /* Longer names are cut. */

/* Each of these returns false or NULL only if the job has failed. */
text_face *text_catalog_add(job_context *job, text_catalog *catalog, text_face face);
bool text_catalog_name(job_context *job, text_catalog *catalog, text_face *face, text_name_kind kind,
                       const char *name);
/* Adds every face of a file, or notes it as damaged. */
bool text_catalog_add_file(job_context *job, const text_harfbuzz *hb, text_catalog *catalog,
                           text_font_file file);
/* Adds the files in a folder and below that are named like fonts, in the order of their names. */
bool text_catalog_add_folder(job_context *job, const text_harfbuzz *hb, text_catalog *catalog,
                             const char *path);

/* The faces with this name, whatever its case and spaces; NULL if there are none. */
const text_face_link *text_catalog_find(const text_catalog *catalog, text_name_kind kind, const char *name);

void text_catalog_release(const text_harfbuzz *hb, text_catalog *catalog);
