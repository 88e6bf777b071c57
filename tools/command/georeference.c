#include "tools/command/georeference.h"

#include "tools/command/support/path.h"
#include "tools/command/support/save.h"

#include <stdlib.h>
#include <string.h>

bool georeference_require_crs(const command_drawing *drawing, const char *purpose, reticle_crs **crs) {
    reticle_status status = reticle_crs_create(drawing->document, &drawing->options, crs);
    if (status == RETICLE_ERROR_NOT_FOUND)
        return messages_error(drawing->log, NULL,
                              "%s needs a coordinate reference system (CRS), and this file declares none; "
                              "add a crs:CoordinateReferenceSystem to its <metadata>",
                              purpose);
    return messages_check(drawing->log, status);
}

bool georeference_make(const command_drawing *drawing, georeference *place) {
    reticle_crs *crs = NULL;
    bool is_made =
        georeference_require_crs(drawing, "--world-file", &crs) &&
        messages_check(drawing->log, reticle_crs_georeference(crs, drawing->picture, &drawing->options,
                                                              &place->world_file, &place->aux_xml));
    reticle_crs_free(crs);
    return is_made;
}

/* By ESRI's convention, the first and last letters of the picture's extension and a "w". */
static char *world_file_path(const char *picture_path) {
    const char *extension = path_extension(picture_path);
    size_t length = strlen(extension);
    if (length < 3)
        return path_with_extension(picture_path, ".wld");
    return path_with_extension(picture_path, (char[]){'.', extension[1], extension[length - 1], 'w', 0});
}

bool georeference_save(const georeference *place, const char *picture_path, message_log *log) {
    char *world_path = world_file_path(picture_path), *aux_path = string_format("%s.aux.xml", picture_path);
    bool is_saved = save_bytes(world_path, place->world_file, strlen(place->world_file), log) &&
                    save_bytes(aux_path, place->aux_xml, strlen(place->aux_xml), log);
    free(aux_path);
    free(world_path);
    return is_saved;
}

void georeference_release(georeference *place) {
    reticle_free(place->world_file);
    reticle_free(place->aux_xml);
}
