/* A map viewer's core: parses once, then zooms and turns the map through its transform list (SVG 2 §8.14).
 * The pins have vector-effect="non-scaling-size non-rotation", so they keep their size.
 * Run: ./zoom_map map.svg */
#include <math.h>
#include <reticle.h>
#include <stdio.h>
#include <stdlib.h>

static void check(reticle_status status) {
    if (status != RETICLE_OK) {
        fprintf(stderr, "zoom_map: %s\n", reticle_status_text(status));
        exit(1);
    }
}

static bool write_file(void *file, const void *data, size_t length) {
    return fwrite(data, 1, length, file) == length;
}

/* Writes the map as it now stands, and returns the height of the town's pin in pixels. */
static double show(const reticle_document *map, int zoom) {
    reticle_picture *picture;
    check(reticle_picture_create(map, &(reticle_view){.size = sizeof(reticle_view), .flags = RETICLE_MEASURE},
                                 NULL, &picture));
    char name[32];
    snprintf(name, sizeof name, "zoom-%d.png", zoom);
    FILE *file = fopen(name, "wb");
    check(file ? reticle_picture_write(picture, NULL, write_file, file, NULL) : RETICLE_ERROR_IO);
    check(fclose(file) == 0 ? RETICLE_OK : RETICLE_ERROR_IO);

    reticle_geometry pin = {.size = sizeof pin};
    check(reticle_picture_measure(picture, reticle_document_find(map, "town"), 0, NULL, &pin));
    reticle_picture_free(picture);
    return pin.pixel_bounds.height;
}

int main(int argc, char **argv) {
    reticle_document *map;
    reticle_transform_list *list;
    reticle_transform *step;
    check(reticle_document_load_file(argc > 1 ? argv[1] : "map.svg", NULL, &map));
    check(reticle_element_get_transforms(reticle_document_find(map, "world"), RETICLE_BASE_VALUE, &list));
    check(reticle_transform_create(NULL, &step));

    /* translate(120 90) rotate(0) scale(1) translate(-120 -90): turn and zoom about the centre. */
    check(reticle_transform_set_translate(step, 120, 90));
    for (int i = 0; i < 4; i++)
        check(reticle_transform_list_append(list, step));
    check(reticle_transform_set_translate(reticle_transform_list_get(list, 3), -120, -90));
    reticle_transform *turn = reticle_transform_list_get(list, 1),
                      *scale = reticle_transform_list_get(list, 2);

    bool pins_keep_size = true;
    for (int zoom = 1; zoom <= 4; zoom *= 2) {
        check(reticle_transform_set_rotate(turn, 15 * (zoom - 1), 0, 0));
        check(reticle_transform_set_scale(scale, zoom, zoom));
        double height = show(map, zoom);
        printf("at %dx the pin is %.1f px high\n", zoom, height);
        pins_keep_size &= fabs(height - 22) < 0.01;
    }
    reticle_transform_free(step);
    reticle_document_free(map);
    return pins_keep_size ? 0 : 1;
}
