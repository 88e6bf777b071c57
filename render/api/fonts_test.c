#include "render/api/reticle.h"

#include <criterion/criterion.h>
#include <pthread.h>
#include <stdio.h>

enum { PATH_SIZE = 4096, THREADS = 4, SIDE = 32 };

static void note_file(void *path, const reticle_face *face) {
    snprintf(path, PATH_SIZE, "%s", face->file);
}

static void count_bold(void *count, const reticle_face *face) {
    *(int *)count += face->weight == 700 && face->stretch == 100 && !face->italic;
}

static void count_message(void *count, const reticle_diagnostic *diagnostic) {
    (void)diagnostic;
    ++*(int *)count;
}

static reticle_fonts *system_fonts(void) {
    reticle_fonts *fonts;
    cr_assert_eq(reticle_fonts_create(&fonts), RETICLE_OK);
    cr_assert_eq(reticle_fonts_add_system(fonts), RETICLE_OK);
    return fonts;
}

Test(api_fonts, a_supplied_file_is_listed_and_is_the_last_resort) {
    char path[PATH_SIZE], matched[PATH_SIZE];
    reticle_fonts *fonts = system_fonts();
    cr_assert_eq(reticle_fonts_match(fonts, "DejaVuSans-Bold", NULL, note_file, path), RETICLE_OK);
    reticle_fonts_free(fonts);

    int bold = 0, warnings = 0;
    reticle_options options = {.size = sizeof options, .report = count_message, .user = &warnings};
    cr_assert_eq(reticle_fonts_create(&fonts), RETICLE_OK);
    cr_expect_eq(reticle_fonts_match(fonts, "serif", NULL, note_file, matched), RETICLE_ERROR_NOT_FOUND);
    cr_assert_eq(reticle_fonts_add_file(fonts, path, NULL), RETICLE_OK);
    cr_expect(reticle_fonts_list(fonts, NULL, count_bold, &bold) == RETICLE_OK && bold == 1);
    cr_expect(reticle_fonts_match(fonts, "Gone", &options, note_file, matched) == RETICLE_OK &&
              warnings == 1);
    cr_expect_str_eq(matched, path);
    reticle_fonts_free(fonts);
}

Test(api_fonts, refusals) {
    reticle_fonts *fonts = system_fonts();
    cr_expect_eq(reticle_fonts_create(NULL), RETICLE_ERROR_ARGUMENT);
    cr_expect_eq(reticle_fonts_add_file(fonts, "no-such-font.ttf", NULL), RETICLE_ERROR_IO);
    cr_expect_eq(reticle_fonts_add_directory(fonts, "meson.build", NULL), RETICLE_ERROR_IO);
    cr_expect_eq(reticle_fonts_add_memory(fonts, "junk", 4, NULL), RETICLE_ERROR_FORMAT);
    cr_expect_eq(reticle_fonts_set_generic(fonts, "gothic", "A"), RETICLE_ERROR_ARGUMENT);
    cr_expect_eq(reticle_fonts_set_last_resort(fonts, NULL), RETICLE_ERROR_ARGUMENT);
    cr_expect_eq(reticle_fonts_list(fonts, NULL, NULL, NULL), RETICLE_ERROR_ARGUMENT);
    reticle_fonts_free(fonts);
}

typedef struct {
    const reticle_document *document;
    const reticle_fonts *fonts;
    reticle_picture *picture;
} worker;

static void *lay_out(void *user) {
    worker *w = user;
    reticle_picture_create(w->document, NULL,
                           &(reticle_options){.size = sizeof(reticle_options), .fonts = w->fonts},
                           &w->picture);
    return NULL;
}

Test(api_fonts, threads_share_a_set_and_pictures_outlive_it) {
    static const char svg[] = "<svg xmlns='http://www.w3.org/2000/svg' width='32' height='32'>"
                              "<text y='20' font-family='DejaVu Sans'>a&#x5D0;</text></svg>";
    static uint32_t pixels[THREADS][SIDE * SIDE], blank[SIDE * SIDE];
    reticle_document *document;
    cr_assert_eq(reticle_document_load(svg, sizeof svg - 1, NULL, NULL, &document), RETICLE_OK);
    reticle_fonts *fonts = system_fonts();
    worker workers[THREADS];
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        workers[i] = (worker){document, fonts, NULL};
        cr_assert_eq(pthread_create(&threads[i], NULL, lay_out, &workers[i]), 0);
    }
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    reticle_fonts_free(fonts);
    reticle_document_free(document);
    for (int i = 0; i < THREADS; i++) {
        cr_expect_eq(reticle_picture_render(workers[i].picture, pixels[i], SIDE * sizeof(uint32_t),
                                            RETICLE_RGBA, NULL),
                     RETICLE_OK);
        cr_expect_arr_eq(pixels[i], pixels[0], sizeof blank);
        reticle_picture_free(workers[i].picture);
    }
    cr_expect_arr_neq(pixels[0], blank, sizeof blank);
}
