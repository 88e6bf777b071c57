#include "tools/command/options/arguments.h"

#include <criterion/criterion.h>

#define CONVERTING (OPTIONS_DRAWING | OPTIONS_OUTPUT | OPTIONS_BATCH)

static command_settings settings;
static message_log heard = {.display = MESSAGES_SHOW_NONE};

static reticle_view view = {.size = sizeof view};

static void begin(void) {
    settings = arguments_derive(&(command_settings){0});
}

static const char *setting(const char *name) {
    return reticle_settings_get(settings.drawing, name);
}

static void apply(void) {
    cr_assert_eq(reticle_settings_load(settings.drawing, NULL), RETICLE_OK);
    cr_assert_eq(reticle_settings_apply(settings.drawing, NULL, &view, NULL, NULL), RETICLE_OK);
}

static void release(void) {
    arguments_release(&settings);
    messages_release(&heard);
}

TestSuite(command_arguments, .init = begin, .fini = release);

static bool parse_in(const char *folder, const char *line) {
    string_list words = {0};
    string_split_words(line, &words);
    bool is_valid = arguments_parse(words.items, CONVERTING, folder, &settings, &heard);
    string_list_release(&words);
    return is_valid;
}

static void expect_refused(const char *line, const char *complaint) {
    cr_assert_not(parse_in("", line), "%s", line);
    const char *message = heard.lines.items[heard.lines.count - 1];
    cr_expect_not_null(strstr(message, complaint), "%s: %s", line, message);
}

Test(command_arguments, every_spelling_of_a_value) {
    cr_assert(parse_in("", "-aw10cm in.svg -h=20 --left -5 --top=-6 -z 2 -y 3 -f Png -i '#a' -- -q"));
    apply();
    cr_expect(view.flags == RETICLE_KEEP_ASPECT_RATIO && !settings.is_quiet);
    cr_expect_str_eq(setting("format"), "Png");
    cr_expect_float_eq(view.width, 960 / 2.54, 1e-9);
    cr_expect(view.height == 20 && view.left == -5 && view.top == -6 && view.zoom_x == 2 && view.zoom_y == 3);
    cr_expect_str_eq(view.element_id, "a");
    cr_assert_eq(settings.operands.count, 2);
    cr_expect_str_eq(settings.operands.items[1], "-q");
}

Test(command_arguments, the_last_one_wins) {
    cr_assert(
        parse_in("", "-b red -b none --area 1,2,3,4 --area drawing -x 5 -z 2 --viewport 1x2 --viewport 3x4"));
    apply();
    cr_expect(view.background.alpha == 0 && view.flags == RETICLE_CROP_TO_INK && view.area.width == 0);
    cr_expect(view.zoom_x == 2 && view.viewport_width == 3 && view.viewport_height == 4);
}

Test(command_arguments, paths_count_from_the_given_folder) {
    cr_assert(parse_in("cases", "-s a.css --font-file /a.ttf --font-dir more --font-family Serif"));
    cr_expect_str_eq(setting("stylesheet"), "cases/a.css");
    cr_expect_str_eq(setting("font-file"), "/a.ttf");
    cr_expect_str_eq(setting("font-dir"), "cases/more");
    cr_expect_str_eq(setting("font-family"), "Serif");
}

Test(command_arguments, bad_values_say_what_is_expected) {
    static const char *const lines[] = {"-w 0",
                                        "-w 50%",
                                        "-h x",
                                        "--left 1em2",
                                        "-z -1",
                                        "-z inf",
                                        "-z nan",
                                        "-z 0x10",
                                        "-z 1e999",
                                        "-j 1.5",
                                        "-j 1e99",
                                        "--quality 101",
                                        "--viewport 10",
                                        "--viewport 10x",
                                        "--area 1,2,3",
                                        "--area 1,2,3,4,5",
                                        "--area 0,0,0,1",
                                        "-b nocolour",
                                        "-f doc",
                                        "--compression 9",
                                        "--color-scheme blue",
                                        "--vector-effect-host page",
                                        "--generic-font serif",
                                        "--strict=yes",
                                        "-o ''"};
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        expect_refused(lines[i], " takes ");
    expect_refused("--width", "needs a value");
}

Test(command_arguments, mistyped_names_get_a_suggestion) {
    expect_refused("--widht=3", "did you mean --width?");
    expect_refused("--background red", "did you mean --background-color?");
    expect_refused("--colour red", "did you mean --color?");
    expect_refused("-output a.png", "did you mean --output?");
    expect_refused("--frobnicate", "see --help");
    expect_refused("-aK", "unknown option -K");
    expect_refused("--junit a.xml", "another command");
}

Test(command_arguments, a_value_is_not_taken_for_the_command) {
    char *words[] = {"-ai", "fonts", "--view", "compare", "--zoom=2", "-w9", "query", NULL};
    cr_expect_eq(arguments_first_operand(words), &words[6]);
    cr_expect_null(arguments_first_operand((char *[]){"--", "query", NULL}));
    cr_expect_null(arguments_first_operand((char *[]){"-w", NULL}));
}
