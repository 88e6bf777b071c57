#include "render/cairo/vector/font_file.h"

#include "lib/base/job.h"

#include <stdio.h>
#include <string.h>

enum {
    UNITS_PER_EM = 1000,
    FIRST_OWN_STRING = 391,
    MOST_OPERANDS = 48,
    /* Operators of charstrings, and of dictionaries. */
    RLINETO = 5,
    RRCURVETO = 8,
    ENDCHAR = 14,
    RMOVETO = 21,
    SHORT_NUMBER = 28,
    FONT_BBOX = 5,
    CHARSET = 15,
    CHARSTRINGS = 17,
    PRIVATE = 18,
    DEFAULT_WIDTH = 20,
    LONG_NUMBER = 29,
};

typedef struct { /* An INDEX: a list of byte strings. */
    job_context *job;
    vector_bytes bytes;
    VECTOR(uint32_t) ends;
} cff_index;

/* Big-endian. A failure is sticky in the job. */
static void put(job_context *job, vector_bytes *out, int64_t value, int size) {
    while (size-- > 0)
        (void)VECTOR_PUSH(job, out, (char)((uint64_t)value >> 8 * size));
}

static void end_item(cff_index *index) {
    (void)VECTOR_PUSH(index->job, &index->ends, (uint32_t)index->bytes.count);
}

static size_t index_size(const cff_index *index) {
    return index->ends.count ? 3 + 4 * (index->ends.count + 1) + index->bytes.count : 2;
}

/* Writes the index and releases it. */
static void put_index(cff_index *index, vector_bytes *out) {
    put(index->job, out, (int64_t)index->ends.count, 2);
    if (index->ends.count)
        put(index->job, out, INT64_C(4) << 32 | 1, 5); /* Offsets have four bytes, and the first is 1. */
    for (size_t i = 0; i < index->ends.count; i++)
        put(index->job, out, index->ends.items[i] + 1, 4);
    vector_append(index->job, out, index->bytes.items, index->bytes.count);
    VECTOR_RELEASE(&index->bytes);
    VECTOR_RELEASE(&index->ends);
}

/* ---- Glyphs ---- */

typedef struct {
    cff_index *out;
    int x, y;
    int pending, operands; /* The operator that the operands so far are waiting for; or 0. */
} glyph_writer;

static int to_units(double ems) {
    return number_to_int(round(ems * UNITS_PER_EM));
}

static void put_operand(glyph_writer *writer, int value) {
    int size = abs(value);
    if (size <= 107)
        put(writer->out->job, &writer->out->bytes, value + 139, 1);
    else if (size <= 1131)
        put(writer->out->job, &writer->out->bytes, (value > 0 ? 247 : 251) * 256 + size - 108, 2);
    else
        put(writer->out->job, &writer->out->bytes, SHORT_NUMBER << 16 | (uint16_t)value, 3);
    writer->operands++;
}

/* Lines, and curves, that follow each other share one operator. */
static void begin_operator(glyph_writer *writer, int next) {
    if (writer->pending &&
        (writer->pending != next || next == RMOVETO || writer->operands + 6 > MOST_OPERANDS)) {
        put(writer->out->job, &writer->out->bytes, writer->pending, 1);
        writer->operands = 0;
    }
    writer->pending = next;
}

static void put_point(glyph_writer *writer, geom_point point) {
    int x = to_units(point.x), y = to_units(-point.y);
    put_operand(writer, x - writer->x);
    put_operand(writer, y - writer->y);
    writer->x = x;
    writer->y = y;
}

/* A glyph without an outline gets a speck without an area, or cairo would drop text that has no other glyph.
 */
static void add_glyph(cff_index *out, font_file_glyph glyph) {
    static const uint8_t verbs[] = {GEOM_MOVE, GEOM_LINE};
    static const geom_point points[] = {{0, 0}, {1.0 / UNITS_PER_EM, -1.0 / UNITS_PER_EM}};
    static const geom_path speck = {.verbs = verbs, .points = points, .verb_count = 2, .point_count = 2};
    glyph_writer writer = {.out = out};
    put_operand(&writer, to_units(number_clamp(glyph.advance, 0, FONT_FILE_FARTHEST)));
    geom_segment s;
    for (geom_walk walk = {.path = glyph.outline ? glyph.outline : &speck}; geom_walk_next(&walk, &s);) {
        if (s.verb == GEOM_CLOSE)
            continue;
        begin_operator(&writer, s.verb == GEOM_MOVE ? RMOVETO : s.verb == GEOM_LINE ? RLINETO : RRCURVETO);
        if (s.verb == GEOM_CUBIC) {
            put_point(&writer, s.control1);
            put_point(&writer, s.control2);
        }
        put_point(&writer, s.to);
    }
    begin_operator(&writer, ENDCHAR);
    put(out->job, &out->bytes, ENDCHAR, 1);
    end_item(out);
}

/* ---- The font ---- */

static void add_name(cff_index *names, const char *name) {
    for (; *name; name++)
        if (scan_is_letter(*name) || scan_is_digit(*name) || *name == '-')
            put(names->job, &names->bytes, *name, 1);
    if (names->bytes.count == 0)
        vector_append(names->job, &names->bytes, "Unnamed", strlen("Unnamed"));
    end_item(names);
}

/* Every number takes five bytes, so that the dictionary's size is known before its offsets are. */
static void add_entry(cff_index *dictionary, int key, const int64_t *values, size_t count) {
    for (size_t i = 0; i < count; i++)
        put(dictionary->job, &dictionary->bytes, (int64_t)LONG_NUMBER << 32 | (uint32_t)values[i], 5);
    put(dictionary->job, &dictionary->bytes, key, 1);
}

bool font_file_write(job_context *job, const char *name, const font_file_glyph *glyphs, size_t count,
                     vector_bytes *out) {
    enum { HEADER_SIZE = 4, TOP_INDEX_SIZE = 11 + 8 * 5 + 4, CHARSET_SIZE = 5, PRIVATE_SIZE = 2 };
    cff_index names = {.job = job}, top = names, strings = names, subroutines = names, charstrings = names;
    add_name(&names, name);
    add_glyph(&charstrings, (font_file_glyph){.outline = &(geom_path){0}}); /* .notdef */
    geom_box box = {0, -0.8, 0.5, 0.2}; /* Viewers take the height of a selection from this. */
    for (size_t i = 0; i < count && job_continue(job); i++) {
        char label[24];
        vector_append(job, &strings.bytes, label, (size_t)snprintf(label, sizeof label, "g%zu", i + 1));
        end_item(&strings);
        add_glyph(&charstrings, glyphs[i]);
        box = geom_box_union(box, glyphs[i].outline ? glyphs[i].outline->hull : GEOM_NO_BOX);
    }
    int64_t charset = (int64_t)(HEADER_SIZE + index_size(&names) + TOP_INDEX_SIZE + index_size(&strings) +
                                index_size(&subroutines));
    add_entry(&top, FONT_BBOX,
              (int64_t[]){to_units(box.x0), to_units(-box.y1), to_units(box.x1), to_units(-box.y0)}, 4);
    add_entry(&top, CHARSET, &charset, 1);
    add_entry(&top, CHARSTRINGS, (int64_t[]){charset + CHARSET_SIZE}, 1);
    add_entry(&top, PRIVATE,
              (int64_t[]){PRIVATE_SIZE, charset + CHARSET_SIZE + (int64_t)index_size(&charstrings)}, 2);
    end_item(&top);

    put(job, out, 0x01000404, HEADER_SIZE); /* Version 1.0, and the sizes of the header and of an offset. */
    put_index(&names, out);
    put_index(&top, out);
    put_index(&strings, out);
    put_index(&subroutines, out);
    put(job, out, INT64_C(2) << 32 | FIRST_OWN_STRING << 16 | (int64_t)(count - 1),
        CHARSET_SIZE); /* One range. */
    put_index(&charstrings, out);
    put(job, out, 139 << 8 | DEFAULT_WIDTH, PRIVATE_SIZE);
    return job_ok(job);
}
