#include "tools/command/options/arguments.h"

#include <criterion/criterion.h>

#define CONVERTING (OPTIONS_DRAWING | OPTIONS_OUTPUT | OPTIONS_BATCH)

static command_settings settings;
static message_log heard = {.display = MESSAGES_SHOW_NONE};

static void release(void) {
    arguments_release(&settings);
    messages_release(&heard);
}

TestSuite(command_arguments, .fini = release);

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
    cr_expect(settings.keeps_aspect_ratio && !settings.is_quiet && settings.format.is_given);
    cr_expect_str_eq(settings.width, "10cm");
    cr_expect_str_eq(settings.height, "20");
    cr_expect_str_eq(settings.left, "-5");
    cr_expect_str_eq(settings.top, "-6");
    cr_expect_str_eq(settings.element_id, "a");
    cr_expect(settings.zoom.x == 2 && settings.zoom.y == 3);
    cr_assert_eq(settings.operands.count, 2);
    cr_expect_str_eq(settings.operands.items[1], "-q");
}

Test(command_arguments, the_last_one_wins) {
    cr_assert(
        parse_in("", "-b red -b none --area 1,2,3,4 --area drawing -x 5 -z 2 --viewport 1x2 --viewport 3x4"));
    cr_expect(!settings.background.is_given && settings.background.value.alpha == 0);
    cr_expect(settings.area.is_drawing && settings.area.window.width == 0);
    cr_expect(settings.zoom.x == 2 && settings.viewport.x == 3 && settings.viewport.y == 4);
}

Test(command_arguments, paths_count_from_the_given_folder) {
    cr_assert(parse_in("cases", "-s a.css --font-dir /fonts --font-dir more --font-family Serif"));
    cr_expect_str_eq(settings.stylesheet, "cases/a.css");
    cr_expect_str_eq(settings.font_dirs.items[0], "/fonts");
    cr_expect_str_eq(settings.font_dirs.items[1], "cases/more");
    cr_expect_str_eq(settings.font_family, "Serif");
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
                                        "-f pdf",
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
