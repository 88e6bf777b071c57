#include "render/cairo/vector/font.h"

#include "render/cairo/vector/font_file.h"

#include <cairo-ft.h>

struct page_font {
    VECTOR(font_file_glyph) glyphs;
    map indices; /* By the glyph's id in the original. */
    cairo_font_face_t *face;
};

typedef struct { /* cairo may keep a face for long after the page, so it owns these. */
    vector_bytes file;
    FT_Library library; /* One for each face, so that threads share nothing. */
} face_backing;

static void release_font(void *object) {
    page_font *font = object;
    VECTOR_RELEASE(&font->glyphs);
    map_release(&font->indices);
    cairo_font_face_destroy(font->face);
}

static bool may_embed(const scene_glyph *glyph) {
    const double far = FONT_FILE_FARTHEST;
    return glyph->font && glyph->font->may_embed &&
           geom_box_contains((geom_box){-far, -far, far, far}, glyph->outline->hull) &&
           glyph->outline->point_count < 10000; /* A charstring has at most 65,535 bytes. */
}

void page_font_add(paint_page *page, const scene_glyph *glyph) {
    job_context *job = page->memory.job;
    map_entry *entry = may_embed(glyph) ? map_number_entry(job, &page->fonts, (uintptr_t)glyph->font) : NULL;
    if (entry && !entry->value) {
        page_font *added = ARENA_NEW(&page->memory, page_font);
        entry->value = added && arena_adopt(&page->memory, added, release_font) ? added : NULL;
    }
    page_font *font = entry ? entry->value : NULL;
    if (!font || font->glyphs.count == FONT_FILE_MOST_GLYPHS ||
        !(entry = map_number_entry(job, &font->indices, glyph->id)) || entry->number)
        return;
    bool is_space = glyph->character_count == 1 && glyph->characters[0] == ' ';
    font_file_glyph added = {glyph->outline->point_count || is_space ? glyph->outline : NULL, glyph->advance};
    if (VECTOR_PUSH(job, &font->glyphs, added))
        entry->number = font->glyphs.count;
}

unsigned long page_font_index(const paint_page *page, const scene_glyph *glyph) {
    const page_font *font = map_value_at(&page->fonts, glyph->font);
    const map_entry *entry = font ? map_find_number(&font->indices, glyph->id) : NULL;
    return entry ? entry->number : 0;
}

static void release_backing(void *object) {
    face_backing *backing = object;
    if (backing->library)
        FT_Done_FreeType(backing->library);
    VECTOR_RELEASE(&backing->file);
    budget_free(backing);
}

static cairo_font_face_t *make_face(job_context *job, const char *name, const page_font *font) {
    static const cairo_user_data_key_t key = {0};
    face_backing *backing = budget_zeroed(job, 1, sizeof *backing);
    if (!backing)
        return NULL;
    FT_Face opened;
    cairo_font_face_t *face = NULL;
    if (font_file_write(job, name, font->glyphs.items, font->glyphs.count, &backing->file) &&
        FT_Init_FreeType(&backing->library) == 0 &&
        FT_New_Memory_Face(backing->library, (const FT_Byte *)backing->file.items,
                           (FT_Long)backing->file.count, 0, &opened) == 0)
        face = cairo_ft_font_face_create_for_ft_face(opened, FT_LOAD_NO_HINTING);
    if (face && cairo_font_face_set_user_data(face, &key, backing, release_backing) == CAIRO_STATUS_SUCCESS)
        return face;
    cairo_font_face_destroy(face);
    release_backing(backing);
    job_out_of_memory(job);
    return NULL;
}

cairo_font_face_t *page_font_face(paint_page *page, const scene_font *original) {
    page_font *font = map_value_at(&page->fonts, original);
    if (!font->face && job_ok(page->memory.job))
        font->face = make_face(page->memory.job, original->name, font);
    return font->face;
}
