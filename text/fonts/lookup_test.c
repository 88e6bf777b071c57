#include "text/fonts/names.h"
#include "text/testing.h"

#include <sys/stat.h>
#include <unistd.h>

static fixture t;
static text_fonts *fonts;

static void begin(void) {
    job_init(&t.job);
    t.job.report = note_message;
    t.job.user = &t;
}

static void end(void) {
    text_fonts_free(fonts);
    job_release(&t.job);
}

TestSuite(text_lookup, .init = begin, .fini = end);

static const text_face *find(const char *family, text_look look) {
    cr_assert_not_null(text_fonts_prepare(&t.job, fonts));
    return text_fonts_find(&t.job, fonts, (css_family){family, false}, look);
}

static const char *family_for(const char *name) {
    const text_face *face = find(name, TEXT_REGULAR);
    return face ? face->family : "";
}

/* CSS Fonts 4 §5.2, step 4. */
Test(text_lookup, weights) {
    fonts = TEST_SET({.family = "A", .weight = 300}, {.family = "A", .weight = 500},
                     {.family = "A", .weight = 800});
    static const double cases[][2] = {{100, 300}, {399, 300}, {400, 500}, {450, 500}, {501, 800}, {900, 800}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        cr_expect_eq(find("a", (text_look){cases[i][0], 100, false})->traits.weight[0], cases[i][1],
                     "case %zu", i);
}

Test(text_lookup, stretch_comes_before_style_and_style_before_weight) {
    fonts = TEST_SET({.family = "A", .weight = 700}, {.family = "A", .italic = true},
                     {.family = "A", .width_class = 3});
    cr_expect(find("A", (text_look){700, 100, true})->traits.italic);
    cr_expect_eq(find("A", (text_look){400, 100, false})->traits.weight[0], 700);
    cr_expect_eq(find("A", (text_look){700, 95, true})->traits.stretch[0], 75);
}

Test(text_lookup, names) {
    fonts = TEST_SET({.family = "Liberation Sans"}, {.family = "Liberation Sans", .weight = 700},
                     {.family = "My Serif"});
    cr_expect_eq(find("LiberationSans-W700", TEXT_REGULAR)->traits.weight[0], 700);
    cr_expect_str_eq(family_for("Helvetica"), "Liberation Sans");
    cr_expect_str_eq(family_for("Sans"), "Liberation Sans");
    cr_expect_str_eq(family_for("serif"), "My Serif");
    cr_expect_str_eq(family_for("cursive"), "");
    text_look look = TEXT_REGULAR;
    cr_expect_eq(text_fonts_guess(&t.job, fonts, "Arial-BoldItalicMT", &look)->traits.weight[0], 700);
    cr_expect(look.italic);
    char family[TEXT_NAME_SIZE];
    cr_expect(text_split_face_name("TimesNewRomanPSMT", family, &look) && !strcmp(family, "TimesNewRoman"));
    cr_expect_not(text_split_face_name("Twilight", family, &look));
}

Test(text_lookup, chosen_generics_and_last_resort) {
    fonts = TEST_SET({.family = "A"}, {.family = "B"}, {.family = "C Mono"});
    cr_assert(text_fonts_set_generic(&t.job, fonts, "Sans-Serif", "B") &&
              text_fonts_set_last_resort(&t.job, fonts, "B"));
    cr_assert(text_fonts_set_generic(&t.job, fonts, "monospace", "Gone"));
    cr_expect_str_eq(family_for("system-ui"), "B");
    cr_expect_str_eq(text_fonts_last_resort(&t.job, fonts, TEXT_REGULAR)->family, "B");
    cr_expect_str_empty(t.messages);
    cr_expect_str_eq(family_for("monospace"), "C Mono");
    cr_expect(strstr(t.messages, "\"Gone\""));
}

Test(text_lookup, collections_and_woff) {
    fonts = text_fonts_create(&t.job);
    test_file both = test_make_collection((test_font){.family = "A"}, (test_font){.family = "B"});
    test_file packed = test_make_woff((test_font){.family = "C"});
    cr_assert(text_fonts_add_memory(&t.job, fonts, both.bytes, both.length));
    cr_expect_eq(find("B", TEXT_REGULAR)->index, 1);
    cr_assert(text_fonts_add_memory(&t.job, fonts, packed.bytes, packed.length));
    cr_expect_str_eq(family_for("C"), "C");
    cr_expect_not(text_fonts_add_memory(&t.job, fonts, packed.bytes, packed.length - 40));
    cr_expect_eq(job_status(&t.job), JOB_ERROR_FORMAT);
}

static void write_file(const char *path, const test_file *file, size_t length) {
    FILE *stream = fopen(path, "wb");
    cr_assert(stream && fwrite(file->bytes, 1, length, stream) == length && fclose(stream) == 0);
}

Test(text_lookup, a_folder_is_read_late_and_despite_damage_loops_and_pipes) {
    char folder[] = "/tmp/reticle-fonts-XXXXXX";
    cr_assert(mkdtemp(folder) && chdir(folder) == 0);
    fonts = text_fonts_create(&t.job);
    cr_assert(text_fonts_add_path(&t.job, fonts, folder, true));
    cr_assert(mkdir("in", 0700) == 0 && symlink("..", "in/loop") == 0 && mkfifo("pipe.ttf", 0600) == 0);
    test_file file = test_make_font((test_font){.family = "A"});
    write_file("in/whole.TTF", &file, file.length);
    write_file("cut.ttf", &file, file.length - 8);
    const text_face *face = find("A", TEXT_REGULAR);
    cr_expect(face && strstr(face->file.path, "/in/whole.TTF"));
    cr_expect(strstr(t.messages, "cut.ttf is damaged"));
    cr_expect_not(text_fonts_add_path(&t.job, fonts, "pipe.ttf", false));
    const char *made[] = {"in/whole.TTF", "in/loop", "in", "cut.ttf", "pipe.ttf", folder};
    for (size_t i = 0; i < COUNT_OF(made); i++)
        cr_expect_eq(remove(made[i]), 0);
}

static void count_face(void *count, const text_face *face) {
    *(int *)count += !strcmp(face->family, "DejaVu Sans");
}

Test(text_lookup, the_system_comes_after_supplied_fonts) {
    fonts = TEST_SET({.family = "DejaVu Serif", .last = 'z'});
    text_fonts_add_system(fonts);
    cr_expect_null(find("DejaVu Serif", TEXT_REGULAR)->file.path);
    cr_expect_str_eq(family_for("DejaVuSans-Bold"), "DejaVu Sans");
    cr_expect_null(find("No Such Family", TEXT_REGULAR));
    cr_expect_not_null(find("monospace", TEXT_REGULAR));
    text_need need = {.codes = (uint32_t[]){0x5D0}, .count = 1, .look = TEXT_REGULAR, .language = "he"};
    cr_expect_not_null(text_fonts_cover(&t.job, fonts, &need)->file.path);
    int count = 0;
    cr_expect(text_fonts_list(&t.job, fonts, count_face, &count) && count >= 2);
}
