#include "text/fonts/web_fonts.h"

#include "text/fonts/woff.h"

/* A family's name compares without regard to case. With NULL, the entry marks the cascade as indexed. */
static map_entry *family_entry(text_engine *engine, const css_cascade *cascade, const char *family) {
    engine->key.count = 0;
    TEXT_KEY_ADD(engine, cascade);
    size_t name_start = engine->key.count;
    if (family)
        text_key_add_string(engine, family);
    for (size_t i = name_start; i < engine->key.count; i++)
        engine->key.items[i] = scan_lower(engine->key.items[i]);
    return text_key_entry(engine, &engine->web_families);
}

text_web_face *text_web_family(text_engine *engine, const layout_state *state, const char *family) {
    size_t count = 0;
    const css_font_face *rules = css_font_faces(state->cascade, &count);
    map_entry *entry = count ? family_entry(engine, state->cascade, NULL) : NULL;
    if (!entry)
        return NULL;
    if (!entry->value) {
        text_web_face *faces = entry->value = ARENA_ARRAY(&engine->memory, text_web_face, count);
        for (size_t i = 0;
             faces && i < count && (entry = family_entry(engine, state->cascade, rules[i].family)); i++) {
            faces[i] = (text_web_face){.rule = &rules[i], .next = entry->value};
            entry->value = &faces[i];
        }
    }
    entry = family_entry(engine, state->cascade, family);
    return entry ? entry->value : NULL;
}

void text_warn_of_svg_fonts(text_engine *engine, const layout_state *state) {
    const dom_node *root = state->document->root;
    for (const dom_node *node = root; node && !engine->has_sought_svg_fonts; node = dom_following(node, root))
        if (node->tag == DOM_FONT) {
            job_warn(
                engine->job, dom_place(node),
                "SVG fonts are not supported, as in browsers; export the text as paths, or with WOFF fonts");
            break;
        }
    engine->has_sought_svg_fonts = true;
}

static void take_range(const double given[2], double range[2]) {
    if (given[0] > 0 || given[1] > 0) {
        range[0] = number_min(given[0], given[1]);
        range[1] = number_max(given[0], given[1]);
    }
}

text_traits text_web_traits(const css_font_face *rule, text_traits otherwise) {
    text_traits traits = otherwise;
    take_range(rule->weight, traits.weight);
    take_range(rule->stretch, traits.stretch);
    if (rule->style != CSS_NO_KEYWORD) {
        traits.upright = rule->style == CSS_NORMAL;
        traits.italic = !traits.upright;
    }
    return traits;
}

bool text_web_face_serves(const css_font_face *rule, uint32_t code) {
    for (size_t i = 0; i < rule->range_count; i++)
        if (code >= rule->ranges[i][0] && code <= rule->ranges[i][1])
            return true;
    return !rule->range_count;
}

typedef struct {
    text_face face;
    __typeof__(hb_font_destroy) *destroy; /* Copied: the face may outlive the text_harfbuzz. */
    size_t unpacked_length;               /* Of a WOFF file; else 0. */
} loaded_face;

static void release_face(void *object) {
    const loaded_face *loaded = object;
    loaded->destroy(loaded->face.font);
}

/* The size of the file behind a font, once unpacked. */
static size_t unpacked_length(const text_harfbuzz *hb, hb_font_t *font) {
    unsigned length = 0;
    hb_blob_t *file = hb->hb_face_reference_blob(hb->hb_font_get_face(font));
    hb->hb_blob_get_data(file, &length);
    hb->hb_blob_destroy(file);
    return length;
}

/* Unpacking is slow and a packed font can be tiny, so its bytes count several times. */
static bool may_unpack(text_engine *engine, const css_font_face *rule, uint64_t bytes) {
    enum { WEIGHT = 6 };
    return budget_hold(engine->job, BUDGET_FONTS, WEIGHT * bytes, rule->place);
}

typedef struct {
    const text_harfbuzz *hb;
    const dom_resource *file;
} face_request;

static void *open_face(job_context *job, arena *memory, void *user) {
    const face_request *request = user;
    const text_harfbuzz *hb = request->hb;
    text_font_file file = {.data = request->file->data, .length = request->file->length};
    loaded_face *loaded = ARENA_NEW(memory, loaded_face);
    hb_font_t *font = loaded ? text_open_font(job, hb, file, 0, NULL) : NULL;
    if (!font)
        return NULL;
    *loaded = (loaded_face){.face = {.file = file, .style = "(@font-face)", .font = font},
                            .destroy = hb->hb_font_destroy,
                            .unpacked_length =
                                text_is_woff(file.data, file.length) ? unpacked_length(hb, font) : 0};
    text_describe_face(hb, font, &loaded->face);
    return arena_adopt(memory, loaded, release_face) ? loaded : NULL;
}

static const text_face *face_of(text_engine *engine, const layout_state *state, const css_font_face *rule,
                                const dom_resource *file, arena *bytes) {
    size_t declared = text_woff_declared_length(file->data, file->length);
    if (!text_engine_spend(engine, file->length) || !may_unpack(engine, rule, declared))
        return NULL;
    asset_request request = dom_asset_request(ASSET_FONT, file, bytes, NULL);
    request.make = open_face;
    request.user = &(face_request){engine->hb, file};
    const loaded_face *loaded =
        asset_get(engine->job, dom_assets(state->document), &request, &engine->memory);
    if (!loaded) {
        job_warn(engine->job, rule->place,
                 "a font for \"%.100s\" is damaged or of an unknown kind, and is skipped; use TTF, OTF, WOFF "
                 "or WOFF2",
                 rule->family);
        return NULL;
    }
    text_face *face = arena_copy(&engine->memory, &loaded->face, 1, sizeof *face);
    if (!face ||
        !may_unpack(engine, rule, loaded->unpacked_length - size_min(declared, loaded->unpacked_length)))
        return NULL;
    face->family = rule->family;
    return face;
}

static const text_face *load_file(text_engine *engine, const layout_state *state, const css_font_face *rule,
                                  const char *url) {
    arena bytes = {.job = engine->job};
    dom_resource file;
    bool is_read = dom_load_resource(engine->job, state->access, state->document->location, url, rule->place,
                                     &bytes, &file);
    const text_face *face = is_read ? face_of(engine, state, rule, &file, &bytes) : NULL;
    arena_release(&bytes);
    return face;
}

/* Several rules often name one variable font. */
static const text_face *load_once(text_engine *engine, const layout_state *state, const css_font_face *rule,
                                  const char *url) {
    engine->key.count = 0;
    TEXT_KEY_ADD(engine, state->cascade);
    text_key_add(engine, url, strlen(url));
    size_t count_before = engine->web_files.count;
    map_entry *entry = text_key_entry(engine, &engine->web_files);
    if (entry && engine->web_files.count > count_before)
        entry->constant = load_file(engine, state, rule, url);
    return entry ? entry->constant : NULL;
}

const text_face *text_web_face_load(text_engine *engine, const layout_state *state, text_web_face *web) {
    const css_font_face *rule = web->rule;
    for (size_t i = 0; !web->was_tried && !web->face && i < rule->source_count && job_continue(engine->job);
         i++) {
        css_font_source source = rule->sources[i];
        web->face = source.url ? load_once(engine, state, rule, source.url)
                               : text_fonts_find(engine->job, engine->fonts,
                                                 (css_family){source.local, false}, TEXT_REGULAR);
    }
    web->was_tried = true;
    return web->face;
}
