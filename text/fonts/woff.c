#include "text/fonts/woff.h"

#include "text/fonts/face.h"

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_MODULE_H
#include FT_TRUETYPE_TABLES_H
#include <stdlib.h>
#include <string.h>

/* clang-format off */
#define FREETYPE_FUNCTIONS(X) \
    X(FT_New_Library) X(FT_Add_Default_Modules) X(FT_New_Memory_Face) X(FT_Load_Sfnt_Table) X(FT_Done_Library)
/* clang-format on */

typedef struct {
    FREETYPE_FUNCTIONS(LIBRARY_POINTER)
} freetype;

/* Well above the largest real font. A few bytes of header can ask for gigabytes, which counts as damage. */
enum { LARGEST_BLOCK = 128 << 20 };
enum { HEADER_SIZE = 12, RECORD_SIZE = 16, RECORD_START = 8, RECORD_LENGTH = 12 };
enum { TOTAL_SFNT_SIZE = 16 }; /* WOFF §3, WOFF2 §3.2. */

static void *reallocate(FT_Memory memory, long old_size, long size, void *block) {
    (void)old_size;
    if (size > LARGEST_BLOCK)
        return NULL;
    void *grown = realloc(block, (size_t)size);
    if (!grown)
        job_out_of_memory(memory->user);
    return grown;
}

static void *allocate(FT_Memory memory, long size) {
    return reallocate(memory, 0, size, NULL);
}

static void release(FT_Memory memory, void *block) {
    (void)memory;
    free(block);
}

bool text_is_woff(const void *data, size_t length) {
    return length >= 4 && (!memcmp(data, "wOFF", 4) || !memcmp(data, "wOF2", 4));
}

/* Reads a UIntBase128 (WOFF2 §3.1). */
static uint64_t read_base128(const uint8_t **at, const uint8_t *end) {
    uint64_t value = 0;
    for (int i = 0; i < 5 && *at < end; i++) {
        uint8_t byte = *(*at)++;
        value = value << 7 | (byte & 0x7F);
        if (byte < 0x80)
            break;
    }
    return value;
}

/* What a WOFF2's tables need at most, by its directory (WOFF2 §4.1). */
static uint64_t woff2_tables_length(const uint8_t *data, size_t length) {
    enum { TABLE_COUNT = 12, DIRECTORY = 48, GLYF = 10, LOCA = 11, OWN_TAG = 63, PADDING = 3 };
    if (length < DIRECTORY || memcmp(data, "wOF2", 4) != 0)
        return 0;
    const uint8_t *at = data + DIRECTORY, *end = data + length;
    uint64_t total = HEADER_SIZE;
    for (size_t count = text_read_16(data + TABLE_COUNT); count > 0 && end - at > 4; count--) {
        int tag = *at & OWN_TAG, version = *at >> 6;
        at += tag == OWN_TAG ? 5 : 1;
        uint64_t original = read_base128(&at, end);
        bool is_transformed = tag == GLYF || tag == LOCA ? version == 0 : version != 0;
        uint64_t transformed = is_transformed ? read_base128(&at, end) : 0;
        total += RECORD_SIZE + (original > transformed ? original : transformed) + PADDING;
    }
    return total;
}

uint32_t text_woff_declared_length(const void *data, size_t length) {
    bool has_header = length >= TOTAL_SFNT_SIZE + 4 && text_is_woff(data, length);
    uint64_t stated = has_header ? text_read_32((const uint8_t *)data + TOTAL_SFNT_SIZE) : 0;
    uint64_t needed = woff2_tables_length(data, length), declared = stated > needed ? stated : needed;
    return declared < LARGEST_BLOCK ? (uint32_t)declared : LARGEST_BLOCK;
}

typedef struct {
    uint8_t *record; /* In the directory. NULL if there is no such table. */
    uint8_t *data;
    uint32_t length;
} table;

static table find_table(text_sfnt sfnt, const char *tag) {
    uint8_t *data = (uint8_t *)sfnt.data;
    size_t count = sfnt.length >= HEADER_SIZE ? text_read_16(data + 4) : 0;
    for (size_t at = HEADER_SIZE; count && at + RECORD_SIZE <= sfnt.length; count--, at += RECORD_SIZE) {
        uint32_t start = text_read_32(data + at + RECORD_START),
                 length = text_read_32(data + at + RECORD_LENGTH);
        if (!memcmp(data + at, tag, 4) && (uint64_t)start + length <= sfnt.length)
            return (table){data + at, data + start, length};
    }
    return (table){0};
}

static void write_number(uint8_t *bytes, size_t size, size_t value) {
    for (; size-- > 0; value >>= 8)
        bytes[size] = (uint8_t)value;
}

/* When FreeType 2.12 rebuilds a WOFF2's glyphs, it gets the last entry of `loca` wrong, and takes the length
 * of `glyf` on trust. HarfBuzz would then drop glyphs. The truth is that `glyf` ends where `loca` starts. */
static void mend_glyph_extent(text_sfnt sfnt) {
    enum { LOCATION_FORMAT = 50 };
    table head = find_table(sfnt, "head"), glyf = find_table(sfnt, "glyf"), loca = find_table(sfnt, "loca");
    if (head.length < LOCATION_FORMAT + 2 || loca.length < 4 || !glyf.record || loca.data < glyf.data)
        return;
    size_t length = (size_t)(loca.data - glyf.data), size = text_read_16(head.data + LOCATION_FORMAT) ? 4 : 2;
    size_t end = size == 4 ? length : length / 2;
    write_number(glyf.record + RECORD_LENGTH, 4, length);
    if (size == 4 || end <= UINT16_MAX)
        write_number(loca.data + loca.length - size, size, end);
}

/* The table with tag 0 is the whole font. */
static text_sfnt copy_font(const freetype *ft, FT_Memory memory, FT_Face face) {
    FT_ULong length = 0;
    if (ft->FT_Load_Sfnt_Table(face, 0, 0, NULL, &length) || !length)
        return (text_sfnt){0};
    char *data = allocate(memory, (long)length);
    if (data && !ft->FT_Load_Sfnt_Table(face, 0, 0, (FT_Byte *)data, &length))
        return (text_sfnt){data, (uint32_t)length, (uint32_t)face->num_faces};
    free(data);
    return (text_sfnt){0};
}

static text_sfnt unpack(job_context *job, const void *data, size_t length, uint32_t index) {
    struct FT_MemoryRec_ memory = {.user = job, .alloc = allocate, .free = release, .realloc = reallocate};
    text_sfnt sfnt = {0};
    freetype ft;
    FT_Library library;
    FT_Face face;
    if (!library_load(job, LIBRARY_FREETYPE, FREETYPE_FUNCTIONS(LIBRARY_NAME), &ft) ||
        ft.FT_New_Library(&memory, &library))
        return sfnt;
    ft.FT_Add_Default_Modules(library);
    if (job_ok(job) && !ft.FT_New_Memory_Face(library, data, (FT_Long)length, index, &face))
        sfnt = copy_font(&ft, &memory, face);
    ft.FT_Done_Library(library);
    if (!memcmp(data, "wOF2", 4))
        mend_glyph_extent(sfnt);
    return sfnt;
}

/* A WOFF2's stated size is only a hint, but FreeType 2.12 refuses a font that passes it. */
text_sfnt text_unpack_woff(job_context *job, const void *data, size_t length, uint32_t index) {
    uint32_t needed = text_woff_declared_length(data, length);
    if (needed == 0 || needed <= text_read_32((const uint8_t *)data + TOTAL_SFNT_SIZE))
        return unpack(job, data, length, index);
    uint8_t *copy = budget_resize(job, NULL, length);
    if (!copy)
        return (text_sfnt){0};
    memcpy(copy, data, length);
    write_number(copy + TOTAL_SFNT_SIZE, 4, needed);
    text_sfnt sfnt = unpack(job, copy, length, index);
    budget_free(copy);
    return sfnt;
}
