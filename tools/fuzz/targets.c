#include "tools/fuzz/targets.h"

#include "lib/base/utf8.h"
#include "lib/dom/links/resource.h"
#include "lib/geo/ground.h"
#include "lib/geom/measure.h"
#include "lib/geom/transform.h"
#include "lib/geom/viewport.h"
#include "lib/image/decode/decode.h"
#include "render/api/reticle.h"

#include <stdio.h>

#define SVG_START "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 64 64'>"

enum { SIDE = 64, MOST_PIXELS = 1 << 20, MOST_MEASURED = 50 };

static void fuzz_path(scan_cursor input) {
    geom_builder builder = {0};
    arena memory = {0};
    geom_parse_path(&builder, &input);
    geom_path path = geom_builder_view(&builder);
    geom_path_bounds(&path, GEOM_IDENTITY);
    geom_path_is_rect(&path);
    const geom_ruler *ruler = geom_ruler_create(&memory, &path);
    geom_point point, direction;
    if (ruler)
        geom_ruler_locate(ruler, geom_path_length(&path) / 3, &point, &direction);
    arena_release(&memory);
    geom_builder_release(&builder);
}

static void fuzz_transform(scan_cursor input) {
    arena memory = {0};
    geom_transform_list list;
    if (geom_parse_transforms(&memory, input, &list))
        geom_transforms_matrix(list, (geom_size){SIDE, SIDE});
    geom_parse_view_box(input, &(geom_rect){0});
    geom_parse_aspect(input, &(geom_aspect){0});
    arena_release(&memory);
}

static void fuzz_url(scan_cursor input) {
    job_context job;
    job_init(&job);
    arena memory = {.job = &job};
    const char *url = arena_string(&memory, input.at, scan_length(input));
    if (url && dom_split_url(&memory, url, &(dom_url){0}))
        dom_load_resource(&job, &(dom_access){0}, NULL, url, JOB_NOWHERE, &memory, &(dom_resource){0});
    arena_release(&memory);
    job_release(&job);
}

static void fuzz_image(scan_cursor input) {
    job_context job;
    job_init(&job);
    job.limits.pixels = MOST_PIXELS;
    image_bitmap bitmap;
    if (image_decode(&job, input.at, scan_length(input), &bitmap))
        image_bitmap_release(&bitmap);
    job_release(&job);
}

/* Reading the message lets the sanitizer see it. */
static void read_diagnostic(void *user, const reticle_diagnostic *diagnostic) {
    (void)user;
    if (strlen(diagnostic->message) == 0)
        abort();
}

static const reticle_fonts *plain_fonts(void) {
    static reticle_fonts *fonts;
    if (!fonts && reticle_fonts_create(&fonts) == RETICLE_OK)
        reticle_fonts_add_file(fonts, "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", NULL);
    return fonts;
}

static void ask_about(const reticle_document *document, reticle_picture *picture,
                      const reticle_options *options) {
    reticle_element *element = reticle_document_root(document);
    for (int i = 0; element && i < MOST_MEASURED; i++, element = reticle_element_next(element)) {
        reticle_geometry geometry = {.size = sizeof geometry};
        reticle_picture_measure(picture, element, i % 2 ? RETICLE_CLIPPED : 0, options, &geometry);
    }
    reticle_crs *crs;
    if (reticle_crs_create(document, options, &crs) == RETICLE_OK)
        reticle_crs_get_mapping(crs, picture, &(reticle_matrix){0}, &(reticle_matrix){0});
    reticle_crs_free(crs);
}

/* The limits are low, so that a run goes on past inputs that merely ask for much. An input that outlasts
 * the deadline by far is a finding. */
static void draw(scan_cursor svg, const char *stylesheet, const reticle_fonts *fonts) {
    reticle_options options = {.size = sizeof options,
                               .report = read_diagnostic,
                               .fonts = fonts,
                               .deadline = reticle_clock() + 2,
                               .max_input_bytes = 1 << 22,
                               .max_elements = 20000,
                               .max_pixels = MOST_PIXELS,
                               .max_layer_bytes = 1 << 28,
                               .threads = 1,
                               .flags = RETICLE_NO_RESOURCES};
    reticle_view view = {.size = sizeof view,
                         .width = SIDE,
                         .height = SIDE,
                         .stylesheet = stylesheet,
                         .flags = RETICLE_KEEP_ASPECT_RATIO | RETICLE_MEASURE};
    reticle_document *document;
    reticle_picture *picture = NULL;
    if (reticle_document_load(svg.at, scan_length(svg), NULL, &options, &document) == RETICLE_OK &&
        reticle_picture_create(document, &view, &options, &picture) == RETICLE_OK) {
        void *png;
        size_t length;
        reticle_picture_encode(picture, NULL, &options, &png, &length);
        reticle_free(png);
        ask_about(document, picture, &options);
    }
    reticle_picture_free(picture);
    reticle_document_free(document);
}

/* NULL unless the input is UTF-8: guessing an encoding is slow, and is left to the target `render`. */
static char *frame(const char *before, scan_cursor input, const char *after) {
    scan_cursor rest = input;
    for (uint32_t code; rest.at < rest.end;)
        if (!utf8_next(&rest, &code))
            return NULL;
    char *svg;
    return asprintf(&svg, "%s%.*s%s", before, (int)scan_length(input), input.at, after) < 0 ? NULL : svg;
}

static void fuzz_render(scan_cursor input) {
    draw(input, NULL, plain_fonts());
}

static void fuzz_css(scan_cursor input) {
    char *sheet = strndup(input.at, scan_length(input));
    draw(scan_string(SVG_START
                     "<g class='a b' lang='en'><rect id='a' width='9' height='9'/><circle r='9'/>"
                     "<path d='M0 0L9 9H0' style='stroke:var(--a)'/></g><text y='9'>a b</text></svg>"),
         sheet, plain_fonts());
    free(sheet);
}

static void fuzz_html(scan_cursor input) {
    char *svg =
        frame(SVG_START "<foreignObject width='64' height='64'><div xmlns='http://www.w3.org/1999/xhtml'>",
              input, "</div></foreignObject></svg>");
    if (svg)
        draw(scan_string(svg), NULL, plain_fonts());
    free(svg);
}

/* Opening PROJ's database takes longer than all the rest, so one session serves every input. */
static void define_crs(job_context *job, const geo_crs *crs) {
    static geo_proj proj;
    if (!proj.context && !geo_proj_open(&proj, job, JOB_NOWHERE))
        return;
    proj.job = job;
    proj.memory = (arena){.job = job};
    geo_find_ground(&proj, crs, &(geo_ground){0});
    arena_release(&proj.memory);
}

static void fuzz_crs(scan_cursor input) {
    job_context job;
    job_init(&job);
    arena memory = {.job = &job};
    char *svg =
        frame(SVG_START "<metadata xmlns:svg='http://www.w3.org/2000/svg'>", input, "</metadata></svg>");
    dom_document *document = svg ? dom_parse(&job, svg, strlen(svg), NULL, NULL) : NULL;
    geo_crs crs;
    if (document && geo_read_crs(&job, document, &memory, &crs)) {
        geo_join_directly(&crs.system, &crs.system, &(geom_matrix){0});
        define_crs(&job, &crs);
        geo_user_to_ground(&job, &crs, &(geom_matrix){0});
    }
    dom_free(document);
    free(svg);
    arena_release(&memory);
    job_release(&job);
}

static void fuzz_font(scan_cursor input) {
    reticle_fonts *fonts;
    if (reticle_fonts_create(&fonts) == RETICLE_OK &&
        reticle_fonts_add_memory(fonts, input.at, scan_length(input), NULL) == RETICLE_OK)
        draw(scan_string(SVG_START
                         "<text y='20' text-decoration='underline'>ABC abc \xF0\x9F\x98\x80</text></svg>"),
             NULL, fonts);
    reticle_fonts_free(fonts);
}

const fuzz_target *fuzz_find_target(const char *name) {
    static const fuzz_target targets[] = {
        {"path", fuzz_path, false},    {"transform", fuzz_transform, false},
        {"url", fuzz_url, false},      {"image", fuzz_image, false},
        {"font", fuzz_font, false},    {"css", fuzz_css, false},
        {"html", fuzz_html, true},     {"crs", fuzz_crs, true},
        {"render", fuzz_render, true},
    };
    for (size_t i = 0; i < COUNT_OF(targets); i++)
        if (strcmp(targets[i].name, name) == 0)
            return &targets[i];
    return NULL;
}
