/* html.c: the results as one page: failures first, each with its pictures, a flip view and a filter. */
#include "tools/command/reftest/reports.h"
#include "tools/command/support/escape.h"

static const char page_head[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<link rel=\"icon\" href=\"data:,\">\n"
    "<style>\n"
    ":root { color-scheme: light dark; --line: #8885; --failed: #d6304a; --passed: #1f8f4e }\n"
    "body { font: 15px/1.45 system-ui, sans-serif; margin: 0; background: Canvas }\n"
    "header { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 8px 20px;\n"
    "  align-items: center; padding: 12px 24px; background: Canvas; border-bottom: 1px solid var(--line) }\n"
    "h1 { font-size: 20px; margin: 0 }\n"
    "header span { flex: 1; opacity: .7 }\n"
    "input, button { font: inherit }\n"
    "#filter { width: 17em }\n"
    "main { padding: 0 24px 24px }\n"
    "section { padding: 6px 0; border-bottom: 1px solid var(--line) }\n"
    "section.failed { padding: 16px 0 }\n"
    "h2 { font: 14px/1.5 ui-monospace, monospace; margin: 0; overflow-wrap: anywhere }\n"
    "h2 b { margin-right: 1em; color: var(--passed) }\n"
    ".failed h2 b { color: var(--failed) }\n"
    "p { margin: 4px 0 }\n"
    "pre { margin: 4px 0; font-size: 13px; white-space: pre-wrap; overflow-wrap: anywhere; opacity: .7 }\n"
    ".pictures { display: flex; flex-wrap: wrap; gap: 16px; margin: 8px 0 }\n"
    "figure { margin: 0 }\n"
    "figcaption { font-size: 13px; opacity: .7 }\n"
    "img { display: block; outline: 1px solid var(--line); image-rendering: pixelated; cursor: pointer;\n"
    "  background: repeating-conic-gradient(#fff 0 25%, #eee 0 50%) 0 0 / 16px 16px }\n"
    "body:not(.zoomed) img { width: calc(var(--width) * min(380px, 80vw) / var(--widest)) }\n"
    ".zoomed img { width: calc(var(--width) * 4px) }\n"
    ".flipped .expected { order: 1 }\n"
    ".flipped .difference { order: 2 }\n"
    "</style>\n";

static const char page_controls[] =
    "<input id=\"filter\" type=\"search\" placeholder=\"Filter by name or message\" aria-label=\"Filter\">\n"
    "<label><input id=\"failures\" type=\"checkbox\"> Failures only</label>\n"
    "<label><input id=\"zoom\" type=\"checkbox\"> Zoom 4\xC3\x97</label>\n"
    "</header>\n<main>\n";

static const char page_script[] =
    "</main>\n<script>\n"
    "const control = id => document.getElementById(id);\n"
    "function update() {\n"
    "  const wanted = control('filter').value.toLowerCase();\n"
    "  for (const section of document.querySelectorAll('section'))\n"
    "    section.hidden = !section.dataset.text.includes(wanted) ||\n"
    "      (control('failures').checked && !section.classList.contains('failed'));\n"
    "  document.body.classList.toggle('zoomed', control('zoom').checked);\n"
    "}\n"
    "for (const section of document.querySelectorAll('section'))\n"
    "  section.dataset.text =\n"
    "    [...section.querySelectorAll('h2, p, pre')].map(part => "
    "part.textContent).join('\\n').toLowerCase();\n"
    "addEventListener('input', update);\n"
    "addEventListener('click', event => {\n"
    "  if (event.target.matches('section img, section button'))\n"
    "    event.target.closest('section').classList.toggle('flipped');\n"
    "});\n"
    "</script>\n</html>\n";

/* The first field of the IHDR chunk (PNG §11.2.2). */
static uint32_t width_of(const file_bytes *png) {
    enum { WIDTH_OFFSET = 16 };
    uint32_t width = 0;
    for (size_t at = WIDTH_OFFSET; at < WIDTH_OFFSET + sizeof width && at < png->length; at++)
        width = width << 8 | (uint8_t)png->data[at];
    return width;
}

static void write_text(FILE *out, const char *before, const char *text, const char *after) {
    fputs(before, out);
    escape_for_markup(out, text);
    fputs(after, out);
}

static void write_pictures(FILE *out, const file_bytes pictures[CASE_PICTURE_COUNT]) {
    static const char *const names[CASE_PICTURE_COUNT] = {"expected", "actual", "difference"};
    uint32_t widest = 0;
    for (int i = 0; i < CASE_PICTURE_COUNT; i++)
        widest = width_of(&pictures[i]) > widest ? width_of(&pictures[i]) : widest;
    if (widest == 0)
        return;
    fprintf(out, "<div class=\"pictures\" style=\"--widest: %u\">\n", widest);
    for (int i = 0; i < CASE_PICTURE_COUNT; i++) {
        if (!pictures[i].data)
            continue;
        fprintf(out, "<figure class=\"%s\"><figcaption>%s</figcaption>", names[i], names[i]);
        fprintf(out, "<img alt=\"%s\" style=\"--width: %u\" src=\"data:image/png;base64,", names[i],
                width_of(&pictures[i]));
        escape_as_base64(out, pictures[i].data, pictures[i].length);
        fputs("\"></figure>\n", out);
    }
    fputs("</div>\n", out);
    if (pictures[CASE_DIFFERENCE].data)
        fputs("<button title=\"Swap expected and actual; a click on a picture does so too\">Flip</button>\n",
              out);
}

static void write_case(FILE *out, const reftest_case *test, const char *label) {
    fprintf(out, "<section class=\"%s\">\n<h2><b>%s</b>", label, label);
    write_text(out, " ", test->path, "</h2>\n");
    if (test->outcome == CASE_FAILED)
        write_text(out, "<p>", test->reason, "</p>\n");
    for (size_t i = 0; i < test->log.lines.count; i++)
        write_text(out, "<pre>", test->log.lines.items[i], "</pre>\n");
    write_pictures(out, test->pictures);
    fputs("</section>\n", out);
}

static void write_cases(FILE *out, const reftest_suite *suite, case_outcome outcome, const char *label) {
    for (size_t i = 0; i < suite->count; i++)
        if (suite->cases[i].outcome == outcome)
            write_case(out, &suite->cases[i], label);
}

void report_html(FILE *out, const reftest_suite *suite) {
    fputs(page_head, out);
    fprintf(out, "<title>Reftests: %zu passed, %zu failed</title>\n", suite->passed, suite->failed);
    fprintf(out, "<header>\n<h1>%zu passed, %zu failed</h1>\n", suite->passed, suite->failed);
    if (suite->renderer)
        write_text(out, "<span><code>", suite->renderer, "</code> against ");
    fprintf(out, "%sReticle %s</span>\n", suite->renderer ? "" : "<span>", reticle_version());
    fputs(page_controls, out);
    write_cases(out, suite, CASE_FAILED, "failed");
    write_cases(out, suite, CASE_UPDATED, "updated");
    write_cases(out, suite, CASE_PASSED, "passed");
    fputs(page_script, out);
}
