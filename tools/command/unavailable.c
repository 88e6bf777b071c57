/* unavailable.c: lets the command link against a library without the element and map calls.
 * The library's own definitions replace these. */
#include <reticle.h>

#pragma GCC diagnostic ignored "-Wunused-parameter"
#define WEAK __attribute__((weak))

WEAK reticle_element *reticle_document_root(const reticle_document *document) {
    return NULL;
}
WEAK reticle_element *reticle_document_find(const reticle_document *document, const char *id) {
    return NULL;
}
WEAK reticle_element *reticle_element_next(const reticle_element *element) {
    return NULL;
}
WEAK reticle_element *reticle_element_parent(const reticle_element *element) {
    return NULL;
}
WEAK const char *reticle_element_tag(const reticle_element *element) {
    return "";
}
WEAK uint32_t reticle_element_line(const reticle_element *element) {
    return 0;
}
WEAK const char *reticle_element_get_attribute(const reticle_element *element, const char *name) {
    return NULL;
}
WEAK reticle_status reticle_crs_create(const reticle_document *document, const reticle_options *options,
                                       reticle_crs **out) {
    *out = NULL;
    return RETICLE_ERROR_UNAVAILABLE;
}
WEAK void reticle_crs_free(reticle_crs *crs) {}
WEAK reticle_status reticle_crs_get_mapping(const reticle_crs *crs, const reticle_picture *picture,
                                            reticle_matrix *pixel_to_crs, reticle_matrix *crs_to_pixel) {
    return RETICLE_ERROR_UNAVAILABLE;
}
WEAK reticle_status reticle_crs_georeference(const reticle_crs *crs, const reticle_picture *picture,
                                             const reticle_options *options, char **world_file,
                                             char **aux_xml) {
    return RETICLE_ERROR_UNAVAILABLE;
}
WEAK reticle_status reticle_picture_overlay(reticle_picture *picture, const reticle_crs *crs,
                                            const reticle_document *map, const reticle_view *view,
                                            const reticle_options *options) {
    return RETICLE_ERROR_UNAVAILABLE;
}
