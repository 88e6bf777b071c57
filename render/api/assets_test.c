/* A document's pictures share its sheets, fonts, images and linked files. */
#include "render/api/internal.h"

#include <criterion/criterion.h>
#include <stdio.h>

#define SVG(body) "<svg xmlns='http://www.w3.org/2000/svg' width='4' height='1'>" body "</svg>"
#define FONT_PATH "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"

static struct {
    const char *sheet;
    void *png;
    size_t png_length;
    bool refuses;
    char warnings[2048];
} site;

static reticle_document *document;

static reticle_resolution reply_with_font(reticle_reply *reply) {
    static char bytes[1 << 20];
    FILE *file = fopen(FONT_PATH, "rb");
    cr_assert_not_null(file);
    reticle_reply_set(reply, bytes, fread(bytes, 1, sizeof bytes, file));
    fclose(file);
    return RETICLE_RESOLVE_DONE;
}

static reticle_resolution resolve(void *user, const char *url, const char *base, reticle_reply *reply) {
    (void)user, (void)base;
    static const char linked[] = SVG("<rect id='r' width='1' height='1' fill='#00f'/>");
    if (site.refuses)
        return RETICLE_RESOLVE_REFUSE;
    if (strstr(url, ".ttf"))
        return reply_with_font(reply);
    if (strstr(url, ".png"))
        reticle_reply_set(reply, site.png, site.png_length);
    else if (strstr(url, ".css"))
        reticle_reply_set(reply, site.sheet, strlen(site.sheet));
    else
        reticle_reply_set(reply, linked, strlen(linked));
    return RETICLE_RESOLVE_DONE;
}

static void note(void *user, const reticle_diagnostic *diagnostic) {
    (void)user;
    size_t used = strlen(site.warnings);
    snprintf(site.warnings + used, sizeof site.warnings - used, "%u: %s\n", diagnostic->line,
             diagnostic->message);
}

static const reticle_options options = {.size = sizeof options, .resolve = resolve, .report = note};

static void load(const char *svg) {
    reticle_document_free(document);
    cr_assert_eq(reticle_document_load(svg, strlen(svg), "test.svg", NULL, &document), RETICLE_OK);
}

static reticle_picture *create(reticle_view view) {
    reticle_picture *picture;
    view.size = sizeof view;
    site.warnings[0] = '\0';
    cr_assert_eq(reticle_picture_create(document, &view, &options, &picture), RETICLE_OK, "%s",
                 site.warnings);
    return picture;
}

/* Frees the picture. */
static uint32_t pixel_of(reticle_picture *picture, int x) {
    uint32_t pixel;
    cr_assert_eq(reticle_picture_render_window(picture, (reticle_window){x, 0, 1, 1}, &pixel, 4,
                                               RETICLE_ARGB32_PREMULTIPLIED, &options),
                 RETICLE_OK);
    reticle_picture_free(picture);
    return pixel;
}

static uint32_t pixel_at(int x) {
    return pixel_of(create((reticle_view){0}), x);
}

static size_t made(asset_kind kind) {
    return dom_assets(api_document(document))->made[kind];
}

static const image_source *first_image(const scene_node *node) {
    const image_source *found = node->kind == SCENE_IMAGE ? node->image.source : NULL;
    for (size_t i = 0; !found && node->kind == SCENE_GROUP && i < node->group.count; i++)
        found = first_image(node->group.children[i]);
    return found;
}

static void set_up(void) {
    site.sheet = "#s{fill:#f00}";
    load(SVG("<rect width='4' height='1' fill='#0f0'/>"));
    reticle_picture *green = create((reticle_view){0});
    cr_assert_eq(reticle_picture_encode(green, NULL, NULL, &site.png, &site.png_length), RETICLE_OK);
    reticle_picture_free(green);
    load(SVG("<style id='t'>@import 'a.css'; @font-face{font-family:F;src:url(a.ttf)}</style>"
             "<image id='i' href='a.png' width='1' height='1' preserveAspectRatio='none'/>"
             "<rect id='s' x='1' width='1' height='1'/><use href='a.svg#r' x='2'/>"
             "<image href='b.svg' x='3' width='4' height='1'/><text y='99' font-family='F'>a</text>"
             "<foreignObject y='99' width='9' height='9'><p "
             "xmlns='http://www.w3.org/1999/xhtml'/></foreignObject>"));
}

static void tear_down(void) {
    reticle_document_free(document);
    reticle_free(site.png);
}

TestSuite(assets, .init = set_up, .fini = tear_down);

Test(assets, a_second_picture_parses_and_decodes_nothing) {
    for (int width = 4; width <= 12; width += 4) {
        reticle_picture *picture = create((reticle_view){.width = width, .stylesheet = "text{fill:red}"});
        cr_expect_eq(image_source_is_decoded(first_image(picture->layout.scene.root)), width > 4);
        cr_expect_eq(pixel_of(picture, 0), 0xFF00FF00);
        cr_expect_str_eq(site.warnings, "");
    }
    for (asset_kind kind = 0; kind < ASSET_KINDS; kind++) /* The other sheets are the user's and HTML's. */
        cr_expect_eq(made(kind), kind == ASSET_OTHER_SHEET ? 2 : 1, "kind %d: %zu", kind, made(kind));
}

Test(assets, an_image_keeps_its_file_and_waits_to_be_painted) {
    reticle_picture *picture = create((reticle_view){0});
    reticle_document_free(document);
    document = NULL;
    const image_source *image = first_image(picture->layout.scene.root);
    cr_assert_eq(image->length, site.png_length);
    cr_expect_arr_eq(image->data, site.png, site.png_length);
    cr_expect_not(image_source_is_decoded(image));
    cr_expect_eq(pixel_of(picture, 0), 0xFF00FF00);
}

Test(assets, each_call_decides_what_may_load) {
    const uint32_t loaded[] = {0xFF00FF00, 0xFFFF0000, 0xFF0000FF, 0xFF0000FF},
                   refused[] = {0, 0xFF000000, 0, 0};
    for (int round = 0; round < 3; round++) {
        site.refuses = round == 1;
        for (int x = 0; x < 4; x++)
            cr_expect_eq(pixel_at(x), (site.refuses ? refused : loaded)[x], "round %d, x %d", round, x);
        cr_expect_eq(strstr(site.warnings, "\"a.css\" is not loaded") != NULL, site.refuses);
    }
}

Test(assets, each_call_holds_a_kept_image_to_its_own_limits) {
    load(SVG("<image href='a.png'/>"));
    pixel_at(0);
    reticle_options tight = options;
    tight.max_pixels = 3;
    reticle_picture *picture;
    cr_expect_eq(
        reticle_picture_create(document, &(reticle_view){sizeof(reticle_view), .width = 1}, &tight, &picture),
        RETICLE_ERROR_LIMIT);
}

Test(assets, a_file_that_changes_is_read_again) {
    cr_expect_eq(pixel_at(1), 0xFFFF0000);
    site.sheet = "#s{fill:#ff0}";
    cr_expect_eq(pixel_at(1), 0xFFFFFF00);
    cr_expect(made(ASSET_DOCUMENT_SHEETS) == 2 && made(ASSET_IMAGE) == 1 && made(ASSET_FONT) == 1);
}

static void set(const char *id, const char *name, const char *value) {
    job_context job;
    job_init(&job);
    cr_assert(dom_set_attribute(&job, dom_find_id(api_document(document), id, 1), DOM_NS_NONE, name, value));
    job_release(&job);
}

Test(assets, an_edit_drops_only_what_it_affects) {
    pixel_at(0);
    set("i", "opacity", "0");
    cr_expect_eq(pixel_at(0), 0);
    cr_expect(made(ASSET_DOCUMENT_SHEETS) == 1 && made(ASSET_IMAGE) == 1);
    size_t kept = dom_assets(api_document(document))->assets.count;
    set("i", "href", "b.png");
    pixel_at(0);
    cr_expect(made(ASSET_DOCUMENT_SHEETS) == 1 && made(ASSET_IMAGE) == 2);
    cr_expect_eq(dom_assets(api_document(document))->assets.count, kept);
    set("t", "media", "print");
    cr_expect_eq(pixel_at(1), 0xFF000000);
    cr_expect(made(ASSET_DOCUMENT_SHEETS) == 2 && made(ASSET_IMAGE) == 2);
}

Test(assets, kept_sheets_follow_each_pictures_environment) {
    load(SVG("<style>@media(min-width:6px){rect{fill:red}}@media(prefers-color-scheme:dark){rect{fill:lime}}"
             "rect:nth-child(2 of *){width:100vw}</style><rect height='1'/>"));
    cr_expect_eq(pixel_of(create((reticle_view){.width = 8}), 7), 0xFFFF0000);
    cr_expect_eq(pixel_at(3), 0xFF000000);
    cr_expect_eq(pixel_of(create((reticle_view){.flags = RETICLE_DARK}), 0), 0xFF00FF00);
    cr_expect_eq(made(ASSET_DOCUMENT_SHEETS), 1);
}

Test(assets, every_picture_hears_the_same_warnings) {
    ((uint8_t *)site.png)[site.png_length - 13] ^= 1; /* The checksum of its pixels. */
    load(SVG("<style>\na!{}</style>\n<image href='a.png'/><image href='data:,no'/>"));
    char first[sizeof site.warnings];
    pixel_at(0);
    memcpy(first, site.warnings, sizeof first);
    cr_expect(strstr(first, "2: the selector") && strstr(first, "3: a.png is not drawn") &&
                  strstr(first, "is left out"),
              "%s", first);
    pixel_at(0);
    cr_expect_str_eq(site.warnings, first);
}
