/* What must hold for any document, tried on seeded random ones. */
#include "render/api/reticle.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdio.h>

enum { SIDE = 256, SEEDS = 60 };

typedef struct {
    uint64_t state;
    char text[8192];
    size_t length;
} author;

static double between(author *a, double low, double high) {
    a->state = a->state * 6364136223846793005u + 1442695040888963407u;
    return low + (high - low) * (double)(a->state >> 40) / (1 << 24);
}

/* Writes `pattern`, with a number from `low` to `high` for each '#' and one of the choices for each
 * "{a|b}". */
static void compose(author *a, const char *pattern, double low, double high) {
    for (const char *at = pattern; *at; at++) {
        char *end = a->text + a->length;
        size_t room = sizeof a->text - a->length;
        if (*at == '#') {
            a->length += (size_t)snprintf(end, room, "%.2f", between(a, low, high));
        } else if (*at == '{') {
            const char *close = strchr(at, '}');
            int choices = 1;
            for (const char *c = at; c < close; c++)
                choices += *c == '|';
            for (int skipped = (int)between(a, 0, choices); skipped > 0; skipped--)
                at = strchr(at + 1, '|');
            a->length += (size_t)snprintf(end, room, "%.*s", (int)strcspn(at + 1, "|}"), at + 1);
            at = close;
        } else {
            a->length += (size_t)snprintf(end, room, "%c", *at);
        }
    }
}

static void compose_transform(author *a) {
    compose(a, " transform='translate(# #) rotate(#) skewX(#)", -15, 15);
    compose(a, " scale(# #) {rotate(90)|rotate(130 4 2)|scale(-1 1)|}'", 0.8, 1.2);
}

/* Every stroke is wide and its corners blunt, so that the ink's far edge shows in the pixels. */
static reticle_document *random_document(uint64_t seed) {
    static const char *const shapes[] = {"<path d='M# #C# # # # # #L# #'", "<ellipse cx='#' rx='12' ry='7'",
                                         "<rect x='#' y='#' width='20' height='12' rx='3'"};
    author a = {.state = seed};
    compose(&a, "<svg xmlns='http://www.w3.org/2000/svg' viewBox='-128 -128 256 256'><g id='all'", 0, 0);
    compose_transform(&a);
    compose(&a, " stroke-linejoin='round' stroke-linecap='{round|square}'>", 0, 0);
    for (int i = 0; i < 4; i++) {
        compose(&a, "<g opacity='{1|.8}'", 0, 0);
        compose_transform(&a);
        compose(&a, ">", 0, 0);
        compose(&a, shapes[(int)between(&a, 0, 3)], -20, 20);
        compose_transform(&a);
        compose(&a,
                " fill='{none|teal}' stroke='{navy|tomato}' stroke-width='#'"
                " vector-effect='{none|non-scaling-stroke|non-scaling-size|non-rotation}'/></g>",
                4, 8);
    }
    compose(&a, "</g></svg>", 0, 0);
    reticle_document *document;
    cr_assert_eq(reticle_document_load(a.text, a.length, NULL, NULL, &document), RETICLE_OK, "%s", a.text);
    return document;
}

typedef uint8_t pixels[SIDE][SIDE][4];

static void draw(const reticle_document *document, reticle_rect area, pixels out, reticle_rect *ink) {
    reticle_view view = {.size = sizeof view, .area = area, .flags = ink ? RETICLE_MEASURE : 0};
    reticle_picture *picture;
    reticle_geometry geometry = {.size = sizeof geometry};
    cr_assert_eq(reticle_picture_create(document, &view, NULL, &picture), RETICLE_OK);
    cr_assert_eq(reticle_picture_render(picture, out, sizeof out[0], RETICLE_RGBA_PREMULTIPLIED, NULL),
                 RETICLE_OK);
    if (ink) {
        cr_assert_eq(
            reticle_picture_measure(picture, reticle_document_find(document, "all"), 0, NULL, &geometry),
            RETICLE_OK);
        *ink = geometry.pixel_bounds;
    }
    reticle_picture_free(picture);
}

static int largest_difference(pixels a, pixels b, int left, int top, int width, int height) {
    int most = 0;
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            for (int c = 0; c < 4; c++) {
                int difference = abs(a[y][x][c] - b[top + y][left + x][c]);
                most = difference > most ? difference : most;
            }
    return most;
}

Test(properties, a_box_holds_all_the_ink_and_touches_it) {
    static pixels image;
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        reticle_document *document = random_document(seed);
        reticle_rect box;
        draw(document, (reticle_rect){0}, image, &box);
        double inked[4] = {SIDE, SIDE, 0, 0};
        for (int y = 0; y < SIDE; y++)
            for (int x = 0; x < SIDE; x++)
                if (image[y][x][3] > 0) {
                    inked[0] = fmin(inked[0], x), inked[2] = fmax(inked[2], x + 1);
                    inked[1] = fmin(inked[1], y), inked[3] = fmax(inked[3], y + 1);
                }
        double slack[] = {inked[0] - floor(box.x - 0.1), inked[1] - floor(box.y - 0.1),
                          ceil(box.x + box.width + 0.1) - inked[2],
                          ceil(box.y + box.height + 0.1) - inked[3]};
        for (int side = 0; side < 4; side++)
            cr_expect(slack[side] >= 0 && slack[side] <= 1, "seed %d, side %d: %g", (int)seed, side,
                      slack[side]);
        reticle_document_free(document);
    }
}

Test(properties, a_tile_is_that_window_of_the_whole_picture) {
    static pixels whole, tile;
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        reticle_document *document = random_document(seed);
        int left = 80 + (int)(seed * 7 % 50), top = 80 + (int)(seed * 13 % 50);
        draw(document, (reticle_rect){0}, whole, NULL);
        draw(document, (reticle_rect){left, top, 41, 37}, tile, NULL);
        int difference = largest_difference(tile, whole, left, top, 41, 37);
        cr_expect_leq(difference, 48, "seed %d differs by %d", (int)seed, difference);
        reticle_document_free(document);
    }
}

Test(properties, a_consolidated_list_draws_the_same) {
    static pixels before, after;
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        reticle_document *document = random_document(seed);
        draw(document, (reticle_rect){0}, before, NULL);
        for (reticle_element *e = reticle_document_find(document, "all"); e; e = reticle_element_next(e)) {
            reticle_transform_list *list;
            cr_assert_eq(reticle_element_get_transforms(e, RETICLE_BASE_VALUE, &list), RETICLE_OK);
            cr_assert_eq(reticle_transform_list_consolidate(list), RETICLE_OK);
            cr_assert_eq(reticle_transform_list_length(list), 1);
        }
        draw(document, (reticle_rect){0}, after, NULL);
        cr_expect_leq(largest_difference(before, after, 0, 0, SIDE, SIDE), 2, "seed %d", (int)seed);
        reticle_document_free(document);
    }
}
