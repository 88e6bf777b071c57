#include "lib/style/syntax/sheet.h"

#include "lib/style/property_table.h"
#include "lib/style/syntax/font_face.h"
#include "lib/style/variables.h"

enum { MOST_LINKED_SHEETS = 1024 };

typedef struct {
    css_store *store; /* Its own, which the result takes over. */
    const dom_document *document;
    css_sheets *out;
    css_declarations pending; /* Of the rule being read. */
    size_t linked_bytes;
} sheet_reader;

typedef struct file_chain file_chain;
struct file_chain { /* The linked sheets that are being read, innermost first. */
    const char *location;
    const file_chain *outer;
};

typedef struct { /* Where a rule stands. It is copied on the way into a block. */
    sheet_reader *sheets;
    const css_source *source;
    css_namespaces *namespaces;
    const file_chain *files;
    css_origin origin;
    css_layer *layer;
    const css_media *media;
    const css_selector_list *selectors; /* Of the enclosing style rule, or NULL. */
    size_t depth;
    bool has_rules; /* After which @import and @namespace no longer count. */
} rule_scope;

static void read_block(rule_scope scope, scan_cursor in);

static job_place place_of(const rule_scope *scope, const char *at) {
    return css_place_in(scope->sheets->store, scope->source, at);
}

static css_reader reader_for(const rule_scope *scope) {
    css_reader reader = css_plain_reader(scope->sheets->store);
    reader.base = scope->source->base;
    return reader;
}

static bool enter_media(rule_scope *scope, scan_cursor queries) {
    css_store *store = scope->sheets->store;
    if (css_at_end(queries))
        return true;
    css_media *media = ARENA_NEW(&store->memory, css_media);
    if (!media)
        return false;
    *media = (css_media){.queries = queries, .outer = scope->media};

    scope->media = media;
    return true;
}

static bool enter_layer(rule_scope *scope, scan_cursor name) {
    return (scope->layer =
                css_declare_layer(scope->sheets->store, &scope->sheets->out->layers, scope->layer, name));
}

static void read_sheet(rule_scope scope, css_source source) {
    css_namespaces namespaces = {0};
    scan_word(&source.text, "\xEF\xBB\xBF");
    scope.source = arena_copy(&scope.sheets->store->memory, &source, 1, sizeof source);
    scope.namespaces = &namespaces;
    if (scope.source)
        read_block(scope, source.text);
    map_release(&namespaces.prefixes);
}

/* ---- Linked sheets ---- */

static bool is_being_read(const file_chain *files, const char *location) {
    for (; files && location; files = files->outer)
        if (files->location && strcmp(files->location, location) == 0)
            return true;
    return false;
}

static bool count_linked_sheet(sheet_reader *sheets, size_t length, job_place place) {
    job_context *job = sheets->store->job;
    sheets->linked_bytes += length;
    if (sheets->out->links.count > MOST_LINKED_SHEETS)
        return job_fail(job, JOB_ERROR_LIMIT, place, "more style sheets are linked than the limit of %d",
                        MOST_LINKED_SHEETS);
    return sheets->linked_bytes <= job->limits.input_bytes ||
           job_exceed(job, JOB_MAX_INPUT_BYTES, place, "linked style sheets pass the limit on input");
}

/* `url` is relative to the document. */
static void read_linked_sheet(rule_scope scope, const char *url, job_place place) {
    css_store *store = scope.sheets->store;
    css_sheet_link link = {.url = css_intern(store, url, strlen(url)), .place = place};
    job_log *log = store->job->log; /* Do not cache load warnings: every picture loads the link again. */
    store->job->log = NULL;
    link.is_loaded =
        link.url && dom_load_resource(store->job, store->environment.access, scope.sheets->document->location,
                                      url, place, &store->memory, &link.file);
    store->job->log = log;
    dom_resource file = link.file;
    if (!VECTOR_PUSH(store->job, &scope.sheets->out->links, link) || !link.is_loaded ||
        is_being_read(scope.files, file.location) || !count_linked_sheet(scope.sheets, file.length, place))
        return;
    const char *text = (const char *)file.data, *slash = file.location ? strrchr(url, '/') : NULL;
    file_chain files = {file.location, scope.files};
    scope.files = &files;
    read_sheet(scope, (css_source){.text = {text, text + file.length},
                                   .place = {file.name, 1, 1},
                                   .base = slash ? css_intern(store, url, (size_t)(slash + 1 - url)) : NULL});
}

static bool read_address(css_reader *reader, scan_cursor *in, const char **out) {
    if (css_peek(*in).kind != CSS_TOKEN_STRING)
        return css_read_url(reader, in, out);
    css_token string = css_next(in);
    return (*out = css_intern_url(reader, &string));
}

static void read_import(rule_scope scope, scan_cursor in) {
    css_store *store = scope.sheets->store;
    css_reader reader = reader_for(&scope);
    const char *url, *start = in.at;
    scan_cursor inside = {0};
    if (!read_address(&reader, &in, &url))
        return;
    if ((css_take(&in, "layer") || css_take_function(&in, "layer", &inside) == 0) &&
        !enter_layer(&scope, inside))
        return;
    if (css_take_function(&in, "supports", &inside) == 0 && !css_supports_declaration(store, inside) &&
        !css_supports(store, scope.namespaces, inside))
        return;
    if (enter_media(&scope, in))
        read_linked_sheet(scope, url, place_of(&scope, start));
}

/* ---- Other at-rules ---- */

static void read_namespace(const rule_scope *scope, scan_cursor in) {
    css_reader reader = css_plain_reader(scope->sheets->store);
    css_token prefix = css_peek(in).kind == CSS_TOKEN_IDENT ? css_next(&in) : (css_token){0};
    const char *uri, *name;
    if (!read_address(&reader, &in, &uri) || !css_at_end(in))
        return;
    if (prefix.kind != CSS_TOKEN_IDENT) {
        scope->namespaces->default_uri = uri;
    } else if ((name = css_intern_text(reader.store, &prefix))) {
        map_entry *entry = map_key_entry(reader.store->job, &scope->namespaces->prefixes, name, strlen(name));
        if (entry)
            entry->constant = uri;
        else
            job_out_of_memory(reader.store->job);
    }
}

static void read_font_face(const rule_scope *scope, scan_cursor block) {
    css_reader reader = reader_for(scope);
    css_font_face face = {0};
    if (!css_read_font_face(&reader, block, &face))
        return;
    face.place = place_of(scope, block.at);
    (void)VECTOR_PUSH(reader.store->job, &scope->sheets->out->font_rules,
                      (css_font_rule){face, scope->media});
}

static void read_statement(const rule_scope *scope, const css_token *name, scan_cursor prelude) {
    sheet_reader *sheets = scope->sheets;
    if (css_match(name, "layer") == 0) {
        do
            css_declare_layer(sheets->store, &sheets->out->layers, scope->layer, css_until(&prelude, ","));
        while (scan_char(&prelude, ','));
    } else if (!scope->has_rules && css_match(name, "import") == 0) {
        read_import(*scope, prelude);
    } else if (!scope->has_rules && css_match(name, "namespace") == 0) {
        read_namespace(scope, prelude);
    }
}

static void read_at_rule(rule_scope scope, const css_token *name, scan_cursor prelude, scan_cursor block) {
    enum { MEDIA, SUPPORTS, LAYER, FONT_FACE, PROPERTY, CONTAINER, SCOPE };
    css_store *store = scope.sheets->store;
    int kind = css_match(name, "media supports layer font-face property container scope");
    if ((kind == MEDIA && enter_media(&scope, prelude)) || (kind == LAYER && enter_layer(&scope, prelude)) ||
        (kind == SUPPORTS && css_supports(store, scope.namespaces, prelude)))
        read_block(scope, block);
    else if (kind == FONT_FACE)
        read_font_face(&scope, block);
    else if (kind == PROPERTY)
        css_register_variable(store, &scope.sheets->out->registered, prelude, block);
    else if (kind == CONTAINER || kind == SCOPE)
        job_warn(store->job, place_of(&scope, name->text.at),
                 "@%.*s is not supported, so its rules are ignored; move them out of it",
                 css_quoted_length(name->text), name->text.at);
}

/* ---- Style rules ---- */

/* Makes rules of the declarations read so far. Those after a nested rule make rules of their own, which keeps
 * their order (CSS Nesting 1 §3.2). */
static void flush_declarations(const rule_scope *scope) {
    sheet_reader *sheets = scope->sheets;
    css_rule rule = {.origin = scope->origin, .layer = scope->layer, .media = scope->media};
    if (sheets->pending.count &&
        css_keep_block(sheets->store, sheets->pending.items, sheets->pending.count, &rule.block)) {
        for (size_t i = 0; i < scope->selectors->count; i++) {
            rule.selector = &scope->selectors->items[i];
            if (!css_add_rule(sheets->store, &sheets->out->rules[rule.selector->pseudo_element], rule))
                break;
        }
    }
    sheets->pending.count = 0;
}

static void read_style_rule(rule_scope scope, scan_cursor prelude, scan_cursor block) {
    css_store *store = scope.sheets->store;
    css_selector_list selectors;
    prelude = scan_trim(prelude);
    if (css_parse_selectors(store, scope.namespaces, scope.selectors, prelude, &selectors)) {
        scope.selectors = &selectors;
        read_block(scope, block);
    } else if (!memmem(prelude.at, scan_length(prelude), ":-", 2)) { /* No warning for vendor prefixes. */
        job_warn(store->job, place_of(&scope, prelude.at),
                 "the selector \"%.*s\" is not valid, so its rule is ignored; correct it",
                 css_quoted_length(prelude), prelude.at);
    }
}

/* Reads a declaration, an at-rule or a style rule, recovering from errors as CSS Syntax 3 §5.5 does. */
static void read_item(rule_scope *scope, scan_cursor *in) {
    sheet_reader *sheets = scope->sheets;
    bool is_at_rule = scan_peek(in) == '@';
    bool is_variable = scope->selectors && scan_word(&(scan_cursor){in->at, in->end}, "--");
    css_token name = is_at_rule ? css_next(in) : (css_token){0};
    scan_cursor prelude = css_until(in, is_variable ? ";" : is_at_rule || scope->selectors ? ";{" : "{");
    if (scan_peek(in) != '{') {
        scan_char(in, ';');
        if (is_at_rule)
            read_statement(scope, &name, prelude);
        else if (scope->selectors)
            css_parse_declaration(sheets->store, prelude, scope->source, CSS_FROM_SHEET, &sheets->pending);
        return;
    }
    scan_cursor block = css_next(in).inside;
    if (scope->selectors)
        flush_declarations(scope);
    scope->has_rules = true;
    if (is_at_rule)
        read_at_rule(*scope, &name, prelude, block);
    else
        read_style_rule(*scope, prelude, block);
}

static void read_block(rule_scope scope, scan_cursor in) {
    css_store *store = scope.sheets->store;
    if (!css_may_nest(store, scope.depth++)) {
        job_warn(store->job, place_of(&scope, in.at), "rules nested deeper than the limit of %d are ignored",
                 CSS_DEEPEST);
        return;
    }
    for (css_skip_blanks(&in); in.at < in.end && css_spend(store, 1); css_skip_blanks(&in))
        if (scope.selectors || (!scan_word(&in, "<!--") && !scan_word(&in, "-->")))
            read_item(&scope, &in);
    if (scope.selectors)
        flush_declarations(&scope);
}

/* ---- Where sheets come from ---- */

static rule_scope top_scope(sheet_reader *sheets, css_origin origin, const char *media) {
    rule_scope scope = {.sheets = sheets, .origin = origin, .layer = &sheets->out->layers.top};
    if (media)
        enter_media(&scope, scan_string(media));
    return scope;
}

static void add_sheet(sheet_reader *sheets, css_source source, css_origin origin, const char *media) {
    read_sheet(top_scope(sheets, origin, media), source);
}

static bool holds_css(const dom_node *element) {
    const char *type = dom_get(element, "type");
    return !type || !*type || scan_equals_any_case(scan_trim(scan_string(type)), "text/css");
}

static void add_style_element(sheet_reader *sheets, const dom_node *element) {
    if (!element->first_child || !holds_css(element))
        return;
    const char *text = dom_text_content(&sheets->store->memory, element);
    job_place place = dom_place(element->first_child->line ? element->first_child : element);
    if (text)
        add_sheet(sheets, (css_source){.text = scan_string(text), .place = place}, CSS_BY_AUTHOR,
                  dom_get(element, "media"));
}

static void add_link_element(sheet_reader *sheets, const dom_node *element) {
    const char *relation = dom_get(element, "rel"), *url = dom_get(element, "href");
    if (relation && url && scan_equals_any_case(scan_trim(scan_string(relation)), "stylesheet") &&
        holds_css(element))
        read_linked_sheet(top_scope(sheets, CSS_BY_AUTHOR, dom_get(element, "media")), url,
                          dom_place(element));
}

static void add_document_sheets(sheet_reader *sheets) {
    const dom_document *document = sheets->document;
    for (size_t i = 0; i < document->sheet_link_count; i++) {
        const dom_sheet_link *link = &document->sheet_links[i];
        if (*link->href != '#') /* That names a `style` element, which is read anyway. */
            read_linked_sheet(top_scope(sheets, CSS_BY_AUTHOR, link->media), link->href, link->place);
    }
    for (const dom_node *node = document->top; node; node = dom_following(node, document->top)) {
        bool is_html = node->tag == DOM_FOREIGN && node->name->space == DOM_NS_XHTML;
        if (node->tag == DOM_STYLE || (is_html && strcmp(node->name->local, "style") == 0))
            add_style_element(sheets, node);
        else if (is_html && strcmp(node->name->local, "link") == 0)
            add_link_element(sheets, node);
    }
}

void css_read_sheets(css_store *store, const dom_document *document, const css_source *source,
                     css_origin origin, css_sheets *out) {
    sheet_reader sheets = {.store = store, .document = document, .out = out};
    if (source)
        add_sheet(&sheets, *source, origin, NULL);
    else
        add_document_sheets(&sheets);
    css_rank_layers(&out->layers);
    VECTOR_RELEASE(&sheets.pending);
}

void css_sheets_release(css_sheets *sheets) {
    for (size_t pseudo_element = 0; pseudo_element < CSS_PSEUDO_KINDS; pseudo_element++)
        css_rules_release(&sheets->rules[pseudo_element]);
    map_release(&sheets->layers.by_name);
    map_release(&sheets->registered);
    VECTOR_RELEASE(&sheets->font_rules);
    VECTOR_RELEASE(&sheets->links);
}
