#include "lib/style/compute.h"

#include "lib/style/variables.h"

enum { STORAGES = CSS_IN_BOX + 1, STEPS_PER_TRANSFORM = 4 };

typedef struct {
    css_computer *computer;
    const css_declaration *declarations;
    size_t count;
    const dom_node *element;
    const css_style *parent;
    css_style *style;
    css_reader reader;
    char *drafts[STORAGES];           /* Writable copies of the interned structs; NULL until changed. */
    const css_declaration *font_size; /* The one that decides it, or NULL. */
    bool is_decided[CSS_LONGHANDS_END];
} computation;

/* ---- Storage ---- */

static const void *part_of(const css_style *style, css_storage storage) {
    const void *const parts[STORAGES] = {style, style->effects, style->text, style->box};
    return parts[storage];
}

static const void *field_of(const css_style *style, const css_longhand *row) {
    return (const char *)part_of(style, row->storage) + row->offset;
}

static char *start_draft(computation *work, css_storage storage) {
    css_computer *computer = work->computer;
    void *const drafts[STORAGES] = {work->style, &computer->effects, &computer->text, &computer->box};
    static const size_t sizes[STORAGES] = {0, sizeof(css_effects), sizeof(css_text), sizeof(css_box)};
    if (!work->drafts[storage])
        work->drafts[storage] = memcpy(drafts[storage], part_of(work->style, storage), sizes[storage]);
    return work->drafts[storage];
}

/* Copy on write. Editors write many values that change nothing, and those leave the interned struct in
 * use. */
static void store_value(computation *work, const css_longhand *row, const void *value) {
    if (work->drafts[row->storage] || memcmp(field_of(work->style, row), value, row->size) != 0)
        memcpy(start_draft(work, row->storage) + row->offset, value, row->size);
}

static const void *finish_draft(computation *work, css_storage storage, size_t size) {
    const void *shared =
        work->drafts[storage] ? css_intern(work->computer->store, work->drafts[storage], size) : NULL;
    work->drafts[storage] = NULL;
    return shared ? shared : part_of(work->style, storage);
}

/* ---- One declaration ---- */

static job_place place_of(const computation *work, const css_declaration *declaration) {
    return declaration->source
               ? css_place_in(work->computer->store, declaration->source, declaration->name.at)
               : dom_place(work->element);
}

static void warn_invalid(const computation *work, const css_declaration *declaration) {
    scan_cursor name = declaration->name, value = declaration->value;
    job_context *job = work->computer->store->job;
    if (declaration->has_variables)
        job_warn(job, place_of(work, declaration),
                 "\"%.*s\" gives no valid %.*s and counts as unset; define the variable or give a fallback",
                 css_quoted_length(value), value.at, css_quoted_length(name), name.at);
    else if (!css_at_end(value)) /* Tools write an empty value where they mean none. */
        job_warn(job, place_of(work, declaration),
                 "\"%.*s\" is an invalid or unsupported value of %.*s and is ignored; correct it",
                 css_quoted_length(value), value.at, css_quoted_length(name), name.at);
}

static bool is_fresh(const computation *work, const css_memo *memo) {
    const css_reader *reader = &work->reader;
    return memo->outcome != CSS_UNREAD &&
           (!memo->is_relative || (memo->font == reader->font && memo->variables == work->style->variables &&
                                   memo->screen_age == reader->store->screen_age &&
                                   memcmp(&memo->color, &reader->color, sizeof(css_color)) == 0));
}

static css_outcome evaluate(computation *work, const css_declaration *declaration, css_value *out) {
    css_reader *reader = &work->reader;
    css_property property = declaration->property;
    bool sizes_root = (property == CSS_ID_width || property == CSS_ID_height) &&
                      work->element == work->element->document->root;
    css_memo *memo = sizes_root || !reader->store->root_font ? NULL : declaration->memo;
    if (memo && is_fresh(work, memo)) {
        *out = memo->value;
        return memo->outcome;
    }
    reader->guesses_font_units = sizes_root;
    reader->store->steps +=
        property == CSS_ID_d && !declaration->memo ? 0 : scan_length(declaration->value) / 2;
    css_outcome outcome = css_evaluate(reader, declaration, work->style->variables, out);
    if (outcome == CSS_IS_INVALID)
        warn_invalid(work, declaration);
    if (sizes_root)
        work->computer->root_follows_screen[property == CSS_ID_height] =
            outcome == CSS_IS_VALUE && reader->measures_screen;
    if (memo)
        *memo = (css_memo){outcome,       reader->is_relative, reader->store->screen_age,
                           reader->color, reader->font,        work->style->variables,
                           *out};
    return outcome;
}

/* The strongest declaration of the same property that `revert` or `revert-layer` rolls back to, or NULL. */
static const css_declaration *roll_back(const computation *work, const css_declaration *from,
                                        css_outcome how) {
    css_origin origin = from->level >> CSS_ORIGIN_SHIFT;
    for (const css_declaration *other = from;
         other > work->declarations && css_spend(work->computer->store, 1);) {
        css_origin other_origin = (--other)->level >> CSS_ORIGIN_SHIFT;
        bool is_below =
            how == CSS_IS_REVERT_LAYER
                ? other->level != from->level
                : other_origin < origin && (other_origin == CSS_BY_DEFAULT || other_origin == CSS_BY_USER);
        if (is_below && other->property == from->property)
            return other;
    }
    return NULL;
}

/* Returns whether the declaration decides its property. */
static bool apply_longhand(computation *work, const css_declaration *declaration) {
    const css_longhand *row = &css_longhands[declaration->property];
    css_value value;
    css_outcome outcome = evaluate(work, declaration, &value);
    if (outcome == CSS_IS_INVALID && !declaration->has_variables)
        return false;
    while (outcome >= CSS_IS_REVERT && (declaration = roll_back(work, declaration, outcome)))
        outcome = evaluate(work, declaration, &value);
    if (row == &css_longhands[CSS_ID_font_size])
        work->font_size = declaration;
    bool inherits = outcome == CSS_IS_INHERIT || (outcome != CSS_IS_INITIAL && row->is_inherited);
    store_value(work, row,
                outcome == CSS_IS_VALUE ? &value
                                        : field_of(inherits ? work->parent : &css_initial_style, row));
    return true;
}

static bool has_box(const dom_node *element) {
    return element->tag == DOM_FOREIGN || element->tag == DOM_SVG || element->tag == DOM_FOREIGN_OBJECT;
}

/* Handles a declaration that sets no longhand: notes an animation, or warns once if it is unsupported or
 * invalid. */
static void note_other(computation *work, const css_declaration *declaration) {
    if (declaration->property == CSS_ID_CUSTOM ||
        (declaration->property == CSS_ID_UNSUPPORTED_IN_HTML && work->element->tag != DOM_FOREIGN) ||
        (declaration->memo && declaration->memo->outcome != CSS_UNREAD))
        return;
    if (declaration->memo)
        declaration->memo->outcome = CSS_IS_INVALID;
    if (declaration->property == CSS_ID_ANIMATION)
        work->computer->has_animation = true;
    else if (declaration->property >= CSS_ID_UNSUPPORTED_IN_HTML)
        job_warn(work->computer->store->job, place_of(work, declaration),
                 "the property %.*s is not supported and is ignored; draw its effect in another way",
                 css_quoted_length(declaration->name), declaration->name.at);
    else if (has_box(work->element) || !css_has_trait(declaration->property, CSS_OF_BOXES))
        warn_invalid(work, declaration);
}

/* ---- What follows from several properties ---- */

static css_keyword combine_white_space(const css_text *text) {
    bool wraps = text->text_wrap_mode == CSS_WRAP;
    switch (text->white_space_collapse) {
    case CSS_COLLAPSE: return wraps ? CSS_NORMAL : CSS_NOWRAP;
    case CSS_PRESERVE: return wraps ? CSS_PRE_WRAP : CSS_PRE;
    case CSS_PRESERVE_BREAKS: return CSS_PRE_LINE;
    default: return text->white_space_collapse;
    }
}

static double default_size_factor(const css_text *text) {
    const css_family_list *list = &text->font_family;
    bool is_monospace =
        list->count == 1 && list->items->is_generic && strcmp(list->items->name, "monospace") == 0;
    return is_monospace && !text->has_own_size ? 13.0 / 16 : 1;
}

/* In browsers `medium` is 13px for the lone family `monospace`, and sizes relative to it follow. */
static void scale_default_size(computation *work) {
    const css_text *parent = work->parent->text;
    css_token size = work->font_size ? css_peek(work->font_size->value) : (css_token){0};
    bool is_relative = size.kind == CSS_TOKEN_END || size.kind == CSS_TOKEN_PERCENTAGE ||
                       css_match(&size, "em ex ch smaller larger inherit unset") >= 0;
    bool has_own_size = is_relative ? parent->has_own_size : size.kind != CSS_TOKEN_IDENT;
    if (!work->drafts[CSS_IN_TEXT] && has_own_size == parent->has_own_size &&
        (is_relative || default_size_factor(parent) == 1))
        return;
    css_text *text = (css_text *)start_draft(work, CSS_IN_TEXT);
    text->has_own_size = has_own_size;
    text->font_size *= default_size_factor(text) / (is_relative ? default_size_factor(parent) : 1);
}

/* The initial colour is CanvasText, which follows the topmost element's scheme (CSS Color Adjust 1 §2.2). */
static void lighten_default_color(const computation *work) {
    if (work->element == work->element->document->top && !work->reader.store->environment.current_color &&
        work->style->text->color_scheme == CSS_DARK && work->parent->text->color_scheme != CSS_DARK)
        work->style->color = (css_color){1, 1, 1, 1, false};
}

/* ---- The element ---- */

/* Goes from the strongest declaration to the weakest, so that those that lose are never read. */
static void apply_phase(computation *work, css_phase phase) {
    for (size_t i = work->count; i-- > 0 && css_spend(work->computer->store, 1);) {
        css_property property = work->declarations[i].property;
        if (css_is_longhand(property) && css_longhands[property].phase == phase &&
            !work->is_decided[property] &&
            (has_box(work->element) || css_longhands[property].storage != CSS_IN_BOX))
            work->is_decided[property] = apply_longhand(work, &work->declarations[i]);
    }
    if (phase == CSS_PHASE_FONT)
        scale_default_size(work);
    if (work->drafts[CSS_IN_TEXT])
        work->computer->text.white_space = combine_white_space(&work->computer->text);
}

/* Returns a bit for each phase that has a declaration. */
static unsigned survey(computation *work) {
    unsigned phases = 0;
    for (size_t i = 0; i < work->count; i++) {
        css_property property = work->declarations[i].property;
        if (css_is_longhand(property))
            phases |= 1u << css_longhands[property].phase;
        else if (property == CSS_ID_CUSTOM)
            phases |= 1u << CSS_PHASE_VARIABLES;
        else
            note_other(work, &work->declarations[i]);
    }
    return phases;
}

void css_inherit(const css_style *parent, css_style *out) {
    size_t inherited = offsetof(css_style, effects);
    memcpy(out, parent, inherited);
    memcpy((char *)out + inherited, (const char *)&css_initial_style + inherited, sizeof *out - inherited);
}

void css_apply(css_computer *computer, const css_gatherer *gathered, const dom_node *element,
               const css_style *parent, css_style *out) {
    computation work = {.computer = computer,
                        .declarations = gathered->declarations.items,
                        .count = gathered->declarations.count,
                        .element = element,
                        .parent = parent,
                        .style = out,
                        .reader = {.store = computer->store, .font = parent->text, .color = parent->color},
                        .drafts[CSS_IN_STYLE] = (char *)out};
    css_inherit(parent, out);
    unsigned phases = survey(&work);
    out->variables =
        phases >> CSS_PHASE_VARIABLES & 1
            ? css_define_variables(computer->store, parent->variables, work.declarations, work.count)
            : css_inherit_variables(parent->variables);
    if (gathered->language)
        ((css_text *)start_draft(&work, CSS_IN_TEXT))->language =
            *gathered->language ? gathered->language : NULL;
    for (int phase = CSS_PHASE_FONT; phase <= CSS_PHASE_REST; phase++) {
        if (phases >> phase & 1)
            apply_phase(&work, (css_phase)phase);
        if (out->color.is_current)
            out->color = parent->color;
        work.reader.font = out->text = finish_draft(&work, CSS_IN_TEXT, sizeof(css_text));
        if (phase == CSS_PHASE_FONT)
            lighten_default_color(&work);
        work.reader.color = out->color;
    }
    /* Charge for multiplying out the transform list, which layout does for every instance. */
    computer->store->steps += out->transform.list.count * STEPS_PER_TRANSFORM;
    if (work.drafts[CSS_IN_BOX] && gathered->pseudo_element == CSS_NO_PSEUDO_ELEMENT) /* CSS 2 §12.2. */
        computer->box.content = (css_content){0};
    out->effects = finish_draft(&work, CSS_IN_EFFECTS, sizeof(css_effects));
    out->box = finish_draft(&work, CSS_IN_BOX, sizeof(css_box));
}
