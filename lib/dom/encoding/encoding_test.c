#include "lib/dom/testing.h"

#include <iconv.h>

/* Saves a file with these words in `charset`, after `prolog`, and expects the words back. */
static void expect_words(const char *charset, const char *prolog, const char *words, const char *warning) {
    char text[512], saved[2048], tree[512], *from = text, *to = saved;
    size_t length = (size_t)snprintf(text, sizeof text, "%s" SVG("<text>%s</text>"), prolog, words);
    size_t room = sizeof saved;
    iconv_t converter = iconv_open(charset, "UTF-8");
    cr_assert_neq((intptr_t)converter, -1);
    cr_assert_eq(iconv(converter, &from, &length, &to, &room), 0, "%s", words);
    iconv_close(converter);
    outcome result = parse_bytes(saved, (size_t)(to - saved));
    snprintf(tree, sizeof tree, "svg(text(\"%s\"))", words);
    expect_outcome(&result, tree, warning);
}

#define LABEL(name) "<?xml version='1.0' encoding='" name "'?>"
#define MARK "\xEF\xBB\xBF"

Test(dom_encoding, reads_unicode_in_any_form_whatever_the_label) {
    static const char *const forms[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
    static const char *const prologs[] = {
        "", MARK, MARK MARK, LABEL("utf8"), LABEL("UTF-16"), MARK LABEL("latin1")};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        for (size_t k = 0; k < COUNT_OF(prologs); k++)
            expect_words(forms[i], prologs[k], "é€😀", NULL);
}

Test(dom_encoding, reads_loosely_spelled_labels_as_browsers_do) {
    expect_words("CP1252", LABEL("ISO-8859-1"), "“é” €", NULL);
    expect_words("CP1251", LABEL(" Win_1251 "), "Да", NULL);
    expect_words("ISO-8859-2", LABEL("iso8859_2"), "ść", NULL);
    expect_words("CP932", LABEL("x-sjis"), "①\\~日本", NULL);
    expect_words("GBK", "\n<!-- first -->\n" LABEL("gb2312"), "中文", NULL);
    expect_words("ISO-2022-JP", LABEL("ISO-2022-JP"), "日本", NULL);
    expect_words("CP850", LABEL("IBM850"), "é", NULL);
}

Test(dom_encoding, sees_through_a_wrong_label) {
    expect_words("UTF-8", LABEL("ISO-8859-1"), "é", "is labelled ISO-8859-1 but is UTF-8");
    expect_words("UTF-8", LABEL("Shift_JIS"), "日本語", "but is UTF-8");
    expect_words("CP1252", LABEL("UTF-8"), "Café", "1:88: the text is not UTF-8");
    expect_words("CP1252", LABEL("nonsense"), "Café", "guessed to be windows-1252");
}

Test(dom_encoding, guesses_an_unlabelled_encoding_from_the_words) {
    static const char *const cases[][2] = {
        {"windows-1252", "Café € “déjà”"}, {"windows-1252", "naïve ½"},
        {"windows-1252", "Blåbær"},        {"windows-1250", "Zażółć gęślą"},
        {"windows-1250", "Dvořák"},        {"windows-1251", "Привет"},
        {"windows-1251", "СХЕМА СЕТИ"},    {"windows-1253", "Αθήνα"},
        {"windows-1254", "İstanbul ışık"}, {"windows-1255", "שלום עולם"},
        {"windows-1256", "مرحبا بالعالم"}, {"windows-1257", "Ačiū žmonės"},
        {"KOI8-R", "Привет, мир"},         {"CP874", "สวัสดีครับ"},
        {"CP932", "東京タワー"},           {"GB18030", "你好，世界"},
        {"CP949", "안녕하세요"},           {"BIG5", "台灣你好"},
        {"EUC-JP", "こんにちは"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_words(cases[i][0], "", cases[i][1], cases[i][0]);
}

Test(dom_encoding, mends_stray_bytes_and_says_so) {
    expect_tree("<!-- \xA9 -->" SVG("<text>éè</text>"), "svg(text(\"éè\"))", "1:6: bytes that are not UTF-8");
    expect_tree(LABEL("windows-1253") SVG("<text>\xE1\xFF</text>"), "svg(text(\"α\uFFFD\"))", "are replaced");
}

Test(dom_encoding, drops_what_pads_the_end) {
    static const char padded[] = SVG("") "\r\n\x1A\0\0";
    outcome result = parse_bytes(padded, sizeof padded);
    expect_outcome(&result, "svg", NULL);
}
