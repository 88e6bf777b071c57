#include "lib/dom/xml/builder.h"

#include "lib/dom/xml/markup.h"

enum { FREE_EXPANSION = 8 << 20, EXPANSION_FACTOR = 100 };

uint64_t dom_expansion_limit(const job_context *job, size_t input_length) {
    if (job->limits.input_bytes == UINT64_MAX)
        return UINT64_MAX;
    uint64_t limit = (uint64_t)input_length * EXPANSION_FACTOR;
    if (limit < FREE_EXPANSION)
        limit = FREE_EXPANSION;
    return limit < job->limits.input_bytes ? limit : job->limits.input_bytes;
}

bool dom_fail_expansion(job_context *job, job_place place) {
    return job_exceed(job, JOB_MAX_INPUT_BYTES, place,
                      "entities expand past the limit of %d times the input, or %llu bytes", EXPANSION_FACTOR,
                      (unsigned long long)job->limits.input_bytes);
}

static bool spend(dom_builder *builder, size_t bytes, job_place place) {
    if (bytes > builder->budget)
        return dom_fail_expansion(builder->job, place);
    builder->budget -= bytes;
    return true;
}

bool dom_builder_begin(dom_builder *builder, job_context *job, const char *name, size_t input_length) {
    dom_document *document = calloc(1, sizeof *document);
    *builder = (dom_builder){.job = job,
                             .document = document,
                             .spaces = {.job = job, .document = document, .scratch = {.job = job}},
                             .budget = dom_expansion_limit(job, input_length)};
    if (!document)
        return job_out_of_memory(job);
    document->memory.job = job;
    document->assets = (asset_cache){.lock = THREAD_MUTEX_INIT};
    return !name || (document->name = arena_string(&document->memory, name, strlen(name)));
}

static dom_open_element *innermost(const dom_builder *builder) {
    return builder->open.count ? &builder->open.items[builder->open.count - 1] : NULL;
}

static dom_node *append_node(dom_builder *builder, dom_tag tag, job_place place) {
    dom_node *node = arena_take(&builder->document->memory, 1, sizeof *node);
    if (!node)
        return NULL;
    *node = (dom_node){.tag = tag, .line = place.line, .column = place.column, .document = builder->document};
    dom_open_element *parent = innermost(builder);
    if (!parent)
        return builder->document->top = node;
    node->parent = parent->element;
    node->previous = parent->last_child;
    *(parent->last_child ? &parent->last_child->next : &parent->element->first_child) = node;
    return parent->last_child = node;
}

/* Text has the place of the element that holds it. */
static bool flush_text(dom_builder *builder) {
    size_t length = builder->text.count;
    if (!length)
        return true;
    builder->text.count = 0;
    const dom_open_element *parent = innermost(builder);
    const char *text = builder->text.items;
    if (!parent->keeps_space && scan_finished((scan_cursor){text, text + length}))
        return true;
    dom_node *node = append_node(builder, DOM_TEXT_NODE, dom_place(parent->element));
    if (!node)
        return false;
    node->text_length = length;
    return (node->text = arena_string(&builder->document->memory, text, length)) != NULL;
}

bool dom_builder_text(dom_builder *builder, scan_cursor text) {
    const dom_open_element *parent = innermost(builder);
    return !parent || (spend(builder, scan_length(text), dom_place(parent->element)) &&
                       vector_append(builder->job, &builder->text, text.at, scan_length(text)));
}

static bool keeps_space(const dom_node *element, const dom_open_element *parent) {
    if (element->tag == DOM_TEXT || element->tag == DOM_FLOW_ROOT || element->tag == DOM_FOREIGN_OBJECT ||
        element->tag == DOM_STYLE)
        return true;
    return element->tag != DOM_SVG && parent && parent->keeps_space;
}

/* Fills `builder->names`, and lets the declarations among them take effect. */
static bool read_names(dom_builder *builder, const dom_written_attribute *attributes, size_t count,
                       job_place place) {
    if (!budget_may_have(builder->job, BUDGET_ATTRIBUTES, builder->attribute_count += count, place) ||
        !VECTOR_RESERVE(builder->job, &builder->names, count))
        return false;
    for (size_t i = 0; i < count; i++) {
        size_t written = scan_length(attributes[i].name) + scan_length(attributes[i].value) + strlen(" =''");
        if (!spend(builder, written, place) || (i % 1024 == 1023 && !job_continue(builder->job)))
            return false;
        dom_written_name *name = dom_namespaces_read(&builder->spaces, attributes[i].name);
        if (!name ||
            (name->declares && !dom_namespaces_declare(&builder->spaces, name, attributes[i].value, place)))
            return false;
        builder->names.items[i] = name;
    }
    return true;
}

static bool index_id(dom_builder *builder, dom_node *element, const dom_attribute *id) {
    map_entry *entry = map_key_entry(builder->job, &builder->document->ids, id->value, id->length);
    if (!entry)
        return job_out_of_memory(builder->job);
    if (!entry->value)
        entry->value = element;
    return true;
}

static bool is_lasting(const dom_builder *builder, const char *text) {
    return (uintptr_t)text - (uintptr_t)builder->lasting.at < scan_length(builder->lasting);
}

static const char *keep_value(dom_builder *builder, scan_cursor value) {
    return is_lasting(builder, value.at)
               ? value.at
               : arena_string(&builder->document->memory, value.at, scan_length(value));
}

/* Overwrites each value's closing quote with a NUL. This is done last, because the input must stay intact for
 * expat if the fast parser gives up. */
static void terminate_values(const dom_builder *builder) {
    for (const dom_node *node = builder->document->top; node; node = dom_following(node, NULL))
        for (size_t i = 0; dom_is_element(node) && i < node->attribute_count; i++)
            ((char *)node->attributes[i].value)[node->attributes[i].length] = '\0';
}

static bool add_attributes(dom_builder *builder, dom_node *element, const dom_written_attribute *attributes,
                           size_t count) {
    arena *memory = &builder->document->memory;
    if (count && !(element->attributes = arena_take(memory, count, sizeof *element->attributes)))
        return false;
    for (size_t i = 0; i < count; i++) {
        dom_written_name *name = builder->names.items[i];
        if (name->declares)
            continue;
        const dom_meaning *meaning = dom_namespaces_attribute(&builder->spaces, name, dom_place(element));
        size_t length = scan_length(attributes[i].value);
        const char *value = meaning ? keep_value(builder, attributes[i].value) : NULL;
        if (!value)
            return false;
        dom_attribute *attribute = &element->attributes[element->attribute_count++];
        *attribute = (dom_attribute){meaning->name, value, length};
        if (meaning->is_id && length && !index_id(builder, element, attribute))
            return false;
    }
    return true;
}

static bool may_add_element(dom_builder *builder, job_place place) {
    job_context *job = builder->job;
    size_t count = builder->document->element_count;
    if (builder->open.count >= job->limits.depth)
        return job_may_descend(job, builder->open.count + 1, place);
    if (count >= job->limits.elements || count == UINT32_MAX)
        return job_exceed(job, JOB_MAX_ELEMENTS, place, "there are more elements than the limit of %zu",
                          count);
    return count % 64 != 0 || job_continue(job);
}

bool dom_builder_open(dom_builder *builder, scan_cursor name, const dom_written_attribute *attributes,
                      size_t count, job_place place) {
    size_t mark = builder->spaces.shadowed.count;
    if (!flush_text(builder) || !may_add_element(builder, place) ||
        !read_names(builder, attributes, count, place))
        return false;
    const dom_open_element *parent = innermost(builder);
    dom_written_name *written = dom_namespaces_read(&builder->spaces, name);
    const dom_meaning *meaning =
        written ? dom_namespaces_element(&builder->spaces, written, parent ? parent->element : NULL, place)
                : NULL;
    dom_node *element = meaning ? append_node(builder, meaning->tag, place) : NULL;
    if (!element)
        return false;

    dom_document *document = builder->document;
    element->name = meaning->name;
    element->index = (uint32_t)document->element_count++;
    if (!document->root && element->tag == DOM_SVG)
        document->root = element;
    dom_open_element opened = {element, NULL, mark, keeps_space(element, parent)};
    return add_attributes(builder, element, attributes, count) &&
           VECTOR_PUSH(builder->job, &builder->open, opened);
}

bool dom_builder_close(dom_builder *builder) {
    if (!flush_text(builder))
        return false;
    dom_namespaces_return_to(&builder->spaces, innermost(builder)->namespace_mark);
    builder->open.count--;
    return true;
}

static const char *keep_pseudo_attribute(dom_builder *builder, scan_cursor data, const char *name) {
    scan_cursor value;
    if (!dom_markup_pseudo_attribute(data, name, &value))
        return NULL;
    char *copy = arena_string(&builder->document->memory, value.at, scan_length(value)), *to = copy;
    while (copy && value.at < value.end)
        *to++ = (char)(scan_word(&value, "&amp;") ? '&' : *value.at++);
    if (copy)
        *to = '\0';
    return copy;
}

/* Associating Style Sheets with XML documents 1.0: only the prolog's instructions count. */
bool dom_builder_instruction(dom_builder *builder, scan_cursor target, scan_cursor data, job_place place) {
    scan_cursor value;
    if (builder->document->top || !scan_equals(target, "xml-stylesheet") ||
        (dom_markup_pseudo_attribute(data, "type", &value) && !scan_equals_any_case(value, "text/css")) ||
        (dom_markup_pseudo_attribute(data, "alternate", &value) && scan_equals(value, "yes")))
        return true;
    dom_sheet_link link = {keep_pseudo_attribute(builder, data, "href"),
                           keep_pseudo_attribute(builder, data, "media"), place};
    return job_ok(builder->job) && (!link.href || VECTOR_PUSH(builder->job, &builder->sheet_links, link));
}

dom_document *dom_builder_end(dom_builder *builder, bool is_complete) {
    dom_document *document = builder->document;
    if (document) {
        document->sheet_link_count = builder->sheet_links.count;
        document->sheet_links = arena_copy(&document->memory, builder->sheet_links.items,
                                           builder->sheet_links.count, sizeof(dom_sheet_link));
        document->memory.job = NULL; /* The document outlives it. */
    }
    dom_namespaces_release(&builder->spaces);
    VECTOR_RELEASE(&builder->open);
    VECTOR_RELEASE(&builder->names);
    VECTOR_RELEASE(&builder->sheet_links);
    VECTOR_RELEASE(&builder->text);
    if (!is_complete || !job_ok(builder->job)) {
        dom_free(document);
        return NULL;
    }
    if (builder->lasting.at)
        terminate_values(builder);
    return document;
}
