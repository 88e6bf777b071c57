/* The tables are those of OpenType 1.9, with only the fields that are read filled in. */
#include "text/testing.h"

typedef struct {
    const char *tag;
    size_t start, length; /* In the data of all tables. */
} table;

typedef struct {
    table tables[16];
    size_t count;
    test_file data;
} font_parts;

static void put_bytes(test_file *file, const void *bytes, size_t length) {
    cr_assert_leq(file->length + length, sizeof file->bytes);
    memcpy(file->bytes + file->length, bytes, length);
    file->length += length;
}

static void put_words(test_file *file, const int *words, size_t count) {
    for (size_t i = 0; i < count; i++)
        put_bytes(file, (uint8_t[]){(uint8_t)((unsigned)words[i] >> 8), (uint8_t)words[i]}, 2);
}
#define PUT(file, ...) put_words(file, (const int[]){__VA_ARGS__}, COUNT_OF(((const int[]){__VA_ARGS__})))
#define HALVES(value) (int)((value) >> 16), (int)((value)&0xFFFF)

/* Makes a table of all that was put since the last one. */
static void end_table(font_parts *parts, const char *tag) {
    const table *last = parts->count ? &parts->tables[parts->count - 1] : &(table){0};
    size_t start = (last->start + last->length + 3) / 4 * 4;
    parts->tables[parts->count++] = (table){tag, start, parts->data.length - start};
    parts->data.length = (parts->data.length + 3) / 4 * 4;
}

static void add_names(font_parts *parts, test_font font) {
    char postscript[64];
    int family_length = (int)strlen(font.family);
    int length = snprintf(postscript, sizeof postscript, "%s-W%d", font.family, font.weight);
    PUT(&parts->data, 0, 2, 30, 3, 1, 0x409, 1, 2 * family_length, 0, 3, 1, 0x409, 6, 2 * length, 0);
    for (int i = 0; i < length; i++)
        PUT(&parts->data, postscript[i]);
    end_table(parts, "name");
}

/* Glyph 0 and the square share one outline; glyph 2 is the space. */
static void add_glyphs(font_parts *parts, test_font font) {
    test_file *data = &parts->data;
    for (int i = 0; i < 2; i++)
        PUT(data, 1, 0, -200, 1000, 800, 3, 0, 0x0101, 0x0101, 0, 0, 1000, 0, -200, 1000, 0, -1000);
    end_table(parts, "glyf");
    PUT(data, 0, 17, 34, 34);
    end_table(parts, "loca");
    PUT(data, 1000, 0, 1000, 0, 500, 0);
    end_table(parts, "hmtx");
    PUT(data, 0, 1, 0, 6, 0, 12, 13, 0, 0, 40, 0, 0, 0, 2);
    PUT(data, 0, ' ', 0, ' ', 0, 2, HALVES(font.first), HALVES(font.last), 0, TEST_SQUARE_GLYPH);
    end_table(parts, "cmap");
}

/* The square's right edge and its advance move by 500 units at the axis' end. */
static void add_variations(font_parts *parts) {
    test_file *data = &parts->data;
    PUT(data, 1, 0, 16, 2, 1, 20, 0, 8, 0x7767, 0x6874, 400, 0, 400, 0, 900, 0, 0, 256);
    end_table(parts, "fvar");
    PUT(data, 1, 0, 1, 0, 0, 28, 3, 0, 0, 28, 0, 0, 15, 15, 1, 10, 19, 0xA000, 0x4000);
    PUT(data, 0x0047, 0, 0, 500, 500, 0, 500, 0, 0, 0x8700);
    end_table(parts, "gvar");
}

static int by_tag(const void *a, const void *b) {
    return strcmp(((const table *)a)->tag, ((const table *)b)->tag);
}

static void make_parts(test_font font, font_parts *parts) {
    test_file *data = &parts->data;
    font.weight = font.weight ? font.weight : 400;
    font.first = font.first ? font.first : '!';
    font.last = font.last ? font.last : 0xFFFD;
    PUT(data, 1, 0, 1, 0, 0, 0, 0x5F0F, 0x3CF5, 0, 1000, [18] = 0, -200, 1000, 800, 0, 8, 2, 0, 0);
    end_table(parts, "head");
    PUT(data, 1, 0, 800, -200, 0, 1000, [9] = 1, [17] = 3);
    end_table(parts, "hhea");
    PUT(data, 1, 0, 3, 4, 1, [15] = 0);
    end_table(parts, "maxp");
    PUT(data, 2, 1000, font.weight, font.width_class ? font.width_class : 5, [8] = 200, [12] = 400, 50,
        300, [31] = font.italic, [34] = 800, -200, 0, 800, 200, [43] = 500, 700, [47] = 0);
    end_table(parts, "OS/2");
    PUT(data, 3, 0, 0, 0, -100, 50, [15] = 0);
    end_table(parts, "post");
    add_names(parts, font);
    add_glyphs(parts, font);
    if (font.is_variable)
        add_variations(parts);
    for (size_t i = 0; i < COUNT_OF(font.extras) && font.extras[i].tag; i++) {
        put_bytes(data, font.extras[i].data, font.extras[i].length);
        end_table(parts, font.extras[i].tag);
    }
    qsort(parts->tables, parts->count, sizeof(table), by_tag);
}

static void append_font(test_file *file, test_font font) {
    font_parts parts = {0};
    make_parts(font, &parts);
    size_t base = file->length + 12 + 16 * parts.count;
    PUT(file, 1, 0, (int)parts.count, 0, 0, 0);
    for (size_t i = 0; i < parts.count; i++) {
        put_bytes(file, parts.tables[i].tag, 4);
        PUT(file, 0, 0, HALVES(base + parts.tables[i].start), HALVES(parts.tables[i].length));
    }
    put_bytes(file, parts.data.bytes, parts.data.length);
}

test_file test_make_font(test_font font) {
    test_file file = {0};
    append_font(&file, font);
    return file;
}

test_file test_make_collection(test_font first, test_font second) {
    test_file file = {.bytes = "ttcf", .length = 4};
    size_t second_start = 20 + test_make_font(first).length;
    PUT(&file, 1, 0, 0, 2, 0, 20, HALVES(second_start));
    append_font(&file, first);
    append_font(&file, second);
    return file;
}

/* Its tables are stored as they are, which WOFF 1 §5 allows. */
test_file test_make_woff(test_font font) {
    font_parts parts = {0};
    make_parts(font, &parts);
    test_file file = {.bytes = "wOFF", .length = 4};
    size_t base = 44 + 20 * parts.count, unpacked = 12 + 16 * parts.count + parts.data.length;
    PUT(&file, 1, 0, HALVES(base + parts.data.length), (int)parts.count, 0, HALVES(unpacked), [19] = 0);
    for (size_t i = 0; i < parts.count; i++) {
        table entry = parts.tables[i];
        put_bytes(&file, entry.tag, 4);
        PUT(&file, HALVES(base + entry.start), HALVES(entry.length), HALVES(entry.length), 0, 0);
    }
    put_bytes(&file, parts.data.bytes, parts.data.length);
    return file;
}

static void put_base_128(test_file *file, size_t number) {
    if (number > 0x7F)
        put_bytes(file, &(uint8_t){(uint8_t)(number >> 7 | 0x80)}, 1);
    put_bytes(file, &(uint8_t){number & 0x7F}, 1);
}

/* Three squares, in the streams of WOFF 2 §5.1. A point's flag holds the signs of its two deltas. */
static void put_transformed_glyphs(test_file *file) {
    PUT(file, 0, 0, 3, 0, 0, 6, 0, 3, 0, 12, 0, 51, 0, 0, 0, 4, 0, 0, 1, 1, 1);
    put_bytes(file, (uint8_t[]){4, 4, 4}, 3);
    for (int i = 0; i < 3; i++)
        put_bytes(file, (uint8_t[]){125, 127, 127, 125}, 4);
    for (int i = 0; i < 3; i++) {
        PUT(file, 0, 200, 0, 1000, 1000, 0, 0, 1000);
        put_bytes(file, "", 1);
    }
    PUT(file, 0, 0);
}

/* Its Brotli stream is one stored block (RFC 7932 §9.2). */
test_file test_make_woff2(test_font font) {
    font_parts parts = {0};
    make_parts(font, &parts);
    test_file directory = {0}, tables = {0}, file = {.bytes = "wOF2", .length = 4};
    for (size_t i = 0; i < parts.count; i++) {
        table entry = parts.tables[i];
        size_t start = tables.length;
        bool is_transformed = !strcmp(entry.tag, "glyf") || !strcmp(entry.tag, "loca");
        if (!strcmp(entry.tag, "glyf"))
            put_transformed_glyphs(&tables);
        else if (!is_transformed)
            put_bytes(&tables, parts.data.bytes + entry.start, entry.length);
        put_bytes(&directory, &(uint8_t){63}, 1);
        put_bytes(&directory, entry.tag, 4);
        put_base_128(&directory, entry.length);
        if (is_transformed)
            put_base_128(&directory, tables.length - start);
    }
    size_t packed = tables.length + 4, total = (48 + directory.length + packed + 3) / 4 * 4;
    size_t block = (tables.length - 1) << 4 | 1 << 20;
    PUT(&file, 1, 0, HALVES(total), (int)parts.count, 0, 0, 1024, HALVES(packed), [21] = 0);
    put_bytes(&file, directory.bytes, directory.length);
    put_bytes(&file, (uint8_t[]){(uint8_t)block, (uint8_t)(block >> 8), (uint8_t)(block >> 16)}, 3);
    put_bytes(&file, tables.bytes, tables.length);
    put_bytes(&file, &(uint8_t){3}, 1);
    file.length = total;
    return file;
}

text_fonts *test_make_set(const test_font *fonts) {
    job_context job;
    job_init(&job);
    text_fonts *set = text_fonts_create(&job);
    for (; fonts->family; fonts++) {
        test_file file = test_make_font(*fonts);
        cr_assert(text_fonts_add_memory(&job, set, file.bytes, file.length));
    }
    job_release(&job);
    return set;
}

static dom_resolution give_file(void *user, const char *url, const char *base, arena *memory,
                                dom_resource *out) {
    (void)url, (void)base;
    const test_file *file = user;
    out->data = (const unsigned char *)arena_string(memory, (const char *)file->bytes, file->length);
    out->length = file->length;
    return DOM_RESOLVED;
}

bool test_set_text_within(fixture *t, text_fonts *fonts, const test_file *linked, const char *body,
                          uint64_t bytes) {
    char svg[8192];
    snprintf(svg, sizeof svg, SVG("width='400' height='400' font-size='10'", "%s"), body);
    *t = (fixture){0};
    job_init(&t->job);
    t->job.limits.layer_bytes = bytes;
    t->job.report = note_message;
    t->job.user = t;
    t->document = dom_parse(&t->job, svg, strlen(svg), "test.svg", NULL);
    cr_assert_not_null(t->document, "%s", t->messages);
    fonts = fonts ? fonts : TEST_SET({.family = "Squares"});
    dom_access access = {.resolve = linked ? give_file : NULL, .user = (void *)linked};
    layout_request request = {.environment = {.dpi = {96, 96}, .access = &access},
                              .measure = true,
                              .text = text_engine_create(&t->job, fonts)};
    bool is_laid_out = layout_document(&t->job, t->document, &request, &t->result);
    text_engine_free(request.text);
    text_fonts_free(fonts);
    return is_laid_out;
}

bool test_set_text(fixture *t, text_fonts *fonts, const test_file *linked, const char *body) {
    return test_set_text_within(t, fonts, linked, body, job_default_limits.layer_bytes);
}

size_t test_find_nodes(const scene_node *node, scene_kind kind, const scene_node **out, size_t capacity) {
    size_t count = 0;
    if (node->kind == kind && geom_box_exists(node->bounds) && capacity)
        out[count++] = node;
    for (size_t i = 0; node->kind == SCENE_GROUP && i < node->group.count; i++)
        count += test_find_nodes(node->group.children[i], kind, out + count, capacity - count);
    return count;
}

void test_expect_box(int line, const char *body, geom_rect expected) {
    fixture t;
    cr_assert(test_set_text(&t, NULL, NULL, body), "line %d: %s", line, t.messages);
    cr_expect_str_empty(t.messages, "line %d: %s", line, t.messages);
    expect_rect_at(line, geometry_of(&t, "t", false).object, expected);
    end_fixture(&t);
}

void test_expect_warning(const char *body, const char *words) {
    fixture t;
    cr_assert(test_set_text(&t, NULL, NULL, body));
    cr_expect(strstr(t.messages, words), "expected \"%s\" in \"%s\"", words, t.messages);
    end_fixture(&t);
}
