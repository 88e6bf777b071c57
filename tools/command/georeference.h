/* georeference.h: the two files beside a map's picture that tell a GIS where it lies. */
#pragma once

#include "tools/command/drawing.h"

typedef struct {
    char *world_file, *aux_xml;
} georeference;

/* Reads the CRS of the drawing's document, and logs that `purpose` needs one if there is none. The caller
 * frees `*crs`. */
bool georeference_require_crs(const command_drawing *drawing, const char *purpose, reticle_crs **crs);

bool georeference_make(const command_drawing *drawing, georeference *place);
bool georeference_save(const georeference *place, const char *picture_path, message_log *log);
void georeference_release(georeference *place);
