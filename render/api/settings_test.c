/* What a binding needs: settings by name, the format of a path, saving, and the query. */
#include "render/api/reticle.h"

#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char svg[] =
    "<svg xmlns='http://www.w3.org/2000/svg' width='4' height='2'><rect id='r' width='3' height='1'/></svg>";

Test(settings, names_fill_the_structs) {
    reticle_settings *settings, *copy;
    cr_assert_eq(reticle_settings_create(NULL, &settings), RETICLE_OK);
    cr_expect_eq(reticle_settings_set(settings, "width", "1in", NULL), RETICLE_OK);
    cr_expect_eq(reticle_settings_set(settings, "dpi", "300", NULL), RETICLE_OK);
    cr_expect_eq(reticle_settings_set(settings, "keep_aspect_ratio", "true", NULL), RETICLE_OK);
    cr_expect_eq(reticle_settings_set(settings, "backend", "cairo", NULL), RETICLE_OK);
    cr_expect_eq(reticle_settings_set(settings, "width", "wide", NULL), RETICLE_ERROR_ARGUMENT);
    cr_expect_eq(reticle_settings_set(settings, "girth", "1", NULL), RETICLE_ERROR_NOT_FOUND);
    cr_assert_eq(reticle_settings_create(settings, &copy), RETICLE_OK);
    reticle_settings_free(settings);
    cr_expect_str_eq(reticle_settings_get(copy, "width"), "1in");

    reticle_view view = {.size = sizeof view};
    reticle_encoding encoding = {.size = sizeof encoding};
    reticle_options options = {.size = sizeof options};
    cr_expect_eq(reticle_settings_apply(copy, NULL, &view, NULL, NULL), RETICLE_ERROR_ARGUMENT);
    cr_assert_eq(reticle_settings_load(copy, NULL), RETICLE_OK);
    cr_assert_eq(reticle_settings_apply(copy, "a.JPG", &view, &encoding, &options), RETICLE_OK);
    cr_expect(view.width == 300 && view.flags == RETICLE_KEEP_ASPECT_RATIO);
    cr_expect(encoding.format == RETICLE_FORMAT_JPEG && options.backend == RETICLE_BACKEND_CAIRO);
    reticle_settings_free(copy);
}

static void expect_start(const char *path, const char *start) {
    char found[4] = {0};
    FILE *file = fopen(path, "rb");
    cr_assert_not_null(file);
    cr_expect(fread(found, 1, sizeof found, file) == sizeof found && memcmp(found, start, sizeof found) == 0);
    fclose(file);
}

Test(file, a_save_follows_the_extension_and_a_failure_leaves_the_old_file) {
    char folder[] = "/tmp/reticle-test-XXXXXX", path[64];
    cr_assert_not_null(mkdtemp(folder));
    snprintf(path, sizeof path, "%s/a.webp", folder);
    reticle_document *document;
    reticle_picture *picture;
    cr_assert_eq(reticle_document_load(svg, strlen(svg), NULL, NULL, &document), RETICLE_OK);
    cr_assert_eq(reticle_picture_create(document, NULL, NULL, &picture), RETICLE_OK);
    cr_expect_eq(reticle_picture_save(picture, path, NULL, NULL), RETICLE_OK);
    expect_start(path, "RIFF");

    reticle_options tight = {.size = sizeof tight, .max_pixels = 1};
    cr_expect_eq(reticle_picture_save(picture, path, NULL, &tight), RETICLE_ERROR_LIMIT);
    reticle_file *file;
    cr_assert_eq(reticle_file_create(path, 0, NULL, &file), RETICLE_OK);
    cr_expect(reticle_file_write(file, "lost", 4));
    reticle_file_free(file);
    expect_start(path, "RIFF");
    cr_expect(unlink(path) == 0 && rmdir(folder) == 0, "a temporary file is left");
    reticle_picture_free(picture);
    reticle_document_free(document);
}

Test(query, gives_the_json_of_the_command) {
    reticle_document *document;
    char *json;
    cr_assert_eq(reticle_document_load(svg, strlen(svg), NULL, NULL, &document), RETICLE_OK);
    cr_assert_eq(reticle_document_query(document, NULL, "r", 0, NULL, &json), RETICLE_OK);
    cr_expect(json[0] == '{' && strstr(json, "\"stroke_bbox\"") && strstr(json, "\"r\""), "%s", json);
    reticle_free(json);
    cr_expect_eq(reticle_document_query(document, NULL, "none", 0, NULL, &json), RETICLE_ERROR_NOT_FOUND);
    reticle_document_free(document);
}
