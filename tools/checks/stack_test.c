/* stack_test.c: whatever can nest is drawn, or refused, on a thread with a stack of 256 KiB. */
#include "tools/checks/convert.h"

#include <criterion/criterion.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#define SHAPE "<circle cx='9' cy='9' r='8' stroke='red' stroke-dasharray='2'/><text y='9'>a</text>"
#define HTML "<foreignObject width='20' height='20'><div xmlns='http://www.w3.org/1999/xhtml'>"

/* `open` and `close` repeat. In `open`, "@" is the level and "^" the next one. */
typedef struct {
    const char *before, *open, *inside, *close, *after;
} nesting;

static void put_level(FILE *out, const char *text, int level) {
    for (; *text; text++) {
        if (*text == '@' || *text == '^')
            fprintf(out, "%d", level + (*text == '^'));
        else
            fputc(*text, out);
    }
}

static char *nest(nesting n, int depth) {
    char *text = NULL;
    size_t length;
    FILE *out = open_memstream(&text, &length);
    fprintf(out, "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 20 20'>%s", n.before);
    for (int level = 0; level < depth; level++)
        put_level(out, n.open, level);
    put_level(out, n.inside, depth);
    for (int level = 0; level < depth; level++)
        fputs(n.close, out);
    fprintf(out, "%s</svg>", n.after);
    fclose(out);
    return text;
}

typedef struct {
    char *text;
    reticle_format format;
    reticle_status status;
} attempt;

static void *run_attempt(void *argument) {
    attempt *t = argument;
    reticle_fonts *fonts;
    t->status = convert_make_fonts(&fonts);
    if (t->status == RETICLE_OK)
        t->status =
            convert_text(t->text,
                         &(convert_settings){.fonts = fonts, .side = 20, .format = t->format, .threads = 1})
                .status;
    reticle_fonts_free(fonts);
    return NULL;
}

static reticle_status status_on_small_stack(nesting n, int depth, reticle_format format) {
    attempt t = {.text = nest(n, depth), .format = format};
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 256 << 10);
    cr_assert_eq(pthread_create(&thread, &attributes, run_attempt, &t), 0);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    free(t.text);
    return t.status;
}

/* The depths lie close, since the worst case is the deepest nesting that is still drawn. */
static void expect_safe(nesting n) {
    static const reticle_format formats[] = {RETICLE_FORMAT_PNG, RETICLE_FORMAT_PDF, RETICLE_FORMAT_SVG};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        cr_expect_eq(status_on_small_stack(n, 3, formats[i]), RETICLE_OK);
        for (int depth = 8; depth < 5000; depth += depth / 2) {
            reticle_status status = status_on_small_stack(n, depth, formats[i]);
            cr_expect(status == RETICLE_OK || status == RETICLE_ERROR_LIMIT, "format %d at %d: %s",
                      formats[i], depth, reticle_status_text(status));
        }
    }
}

#define NESTING(name, ...)                   \
    Test(stack, name, .timeout = 120) {      \
        expect_safe((nesting){__VA_ARGS__}); \
    }

NESTING(groups, "", "<g opacity='.99'>", SHAPE, "</g>", "")
NESTING(viewports, "", "<svg x='.01' transform='rotate(.1)'>", SHAPE, "</svg>", "")
NESTING(uses, "<use href='#a0'/><defs>", "<use id='a@' href='#a^'/>", "<g id='a@'>" SHAPE "</g>", "",
        "</defs>")
NESTING(clips, "<g clip-path='url(#a0)'>" SHAPE "</g>",
        "<clipPath id='a@' clip-path='url(#a^)'><circle r='19'/></clipPath>", "", "", "")
NESTING(masks, "<g mask='url(#a0)'>" SHAPE "</g>",
        "<mask id='a@'><circle r='19' fill='#fff' mask='url(#a^)'/></mask>", "", "", "")
NESTING(patterns, "<circle r='19' fill='url(#a0)'/>",
        "<pattern id='a@' width='1' height='1'><rect width='20' height='20' fill='url(#a^)'/></pattern>", "",
        "", "")
NESTING(markers, "<path d='M1 1h9' marker-start='url(#a0)'/>",
        "<marker id='a@'><path d='M0 0h2v2' marker-start='url(#a^)'/></marker>", "", "", "")
NESTING(templates, "<circle r='19' fill='url(#a0)'/>", "<linearGradient id='a@' href='#a^'/>",
        "<linearGradient id='a@'><stop/></linearGradient>", "", "")
NESTING(filter_images, "<use href='#a0'/><defs>",
        "<circle id='a@' r='9' filter='url(#f@)'/><filter id='f@'><feImage href='#a^'/></filter>",
        "<g id='a@'>" SHAPE "</g>", "", "</defs>")
NESTING(filter_steps, "<circle r='9' filter='url(#f)'/><filter id='f'>",
        "<feOffset dx='.001'/><feColorMatrix type='saturate' values='.9'/>", "", "", "</filter>")
NESTING(spans, "<text y='9'>", "<tspan>a", "b", "</tspan>", "</text>")
NESTING(html_blocks, HTML, "<div>", "a", "</div>", "</div></foreignObject>")
NESTING(html_inlines, HTML, "<b>a", "b", "</b>", "</div></foreignObject>")
NESTING(selectors, "<style>", ":is(", "circle", ")", "{fill:red}</style>" SHAPE)
NESTING(combinators, "<style>", "* ", "circle", "", "{fill:red}</style>" SHAPE)
NESTING(rules, "<style>", "&#64;media all{", "circle{fill:red}", "}", "</style>" SHAPE)
NESTING(conditions, "<style>&#64;media ", "(", "(min-width:1px)", ")", "{circle{fill:red}}</style>" SHAPE)
NESTING(calculations, "<circle style='r:", "calc(", "9px", ")", "'/>")
NESTING(colours, "<circle r='9' style='fill:", "color-mix(in srgb,red,", "blue", ")", "'/>")
NESTING(variables, "<circle r='9' style='fill:var(--a0);", "--a@:var(--a^);", "--a@:red", "", "'/>")
NESTING(fallbacks, "<circle r='9' style='fill:", "var(--a,", "red", ")", "'/>")
