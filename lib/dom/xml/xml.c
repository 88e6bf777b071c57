#include "lib/dom/xml/xml.h"

#include "lib/base/number.h"
#include "lib/dom/xml/builder.h"
#include "lib/dom/xml/markup.h"
#include "lib/dom/xml/names.h"
#include "lib/dom/xml/position.h"

#define XML_DTD /* Declares the calls that limit entity expansion. */
#include <expat.h>
#include <stdio.h>

enum {
    LARGEST_BUFFER = 1 << 29, /* expat counts bytes in an int. */
    NESTING_ENTITIES = 200,   /* Before 2.7, expat recurses for each entity inside another. */
    SHORT_TAG = 1 << 16,
};

/* Replaces the file's own XML declaration. Without standalone="yes", expat assumes that the unread DTD
 * defines every unknown entity, and silently drops them from attribute values. */
static const char declaration[] = "<?xml version=\"1.0\" standalone=\"yes\"?>";
/* A standalone file may not declare entities inside parameter entities. This is as long as the other. */
static const char dependent_declaration[sizeof declaration] = "<?xml version=\"1.0\" standalone=\"no\" ?>";

typedef struct {
    bool is_standalone, has_escaped_names;
} dialect;

typedef struct {
    XML_Parser parser;
    dom_builder builder;
    scan_cursor body; /* What follows the file's declaration. */
    dom_position position;
    VECTOR(dom_written_attribute) attributes;
    size_t nesting_entities;
    dialect dialect;
    vector_bytes names; /* Of one tag, unescaped. */
} reader;

static const char *current_byte(const reader *r) {
    XML_Index index = XML_GetCurrentByteIndex(r->parser) - (XML_Index)strlen(declaration);
    return index < 0 || (size_t)index > scan_length(r->body) ? r->body.end : r->body.at + index;
}

static job_place current_place(reader *r) {
    return dom_position_of(&r->position, current_byte(r));
}

static void stop_unless(reader *r, bool ok) {
    if (!ok)
        XML_StopParser(r->parser, XML_FALSE);
}

static bool unescape_names(reader *r, scan_cursor *element) {
    size_t length = scan_length(*element);
    for (size_t i = 0; i < r->attributes.count; i++)
        length += scan_length(r->attributes.items[i].name);
    r->names.count = 0;
    if (!VECTOR_RESERVE(r->builder.job, &r->names, length))
        return false;
    *element = dom_unescape_name(&r->names, *element);
    for (size_t i = 0; i < r->attributes.count; i++)
        r->attributes.items[i].name = dom_unescape_name(&r->names, r->attributes.items[i].name);
    return true;
}

static void on_start(void *user, const char *name, const char **pairs) {
    reader *r = user;
    job_context *job = r->builder.job;
    r->attributes.count = 0;
    for (; *pairs && job_ok(job); pairs += 2)
        (void)VECTOR_PUSH(job, &r->attributes,
                          (dom_written_attribute){scan_string(pairs[0]), scan_string(pairs[1])});
    scan_cursor element = scan_string(name);
    stop_unless(r, job_ok(job) && (!r->dialect.has_escaped_names || unescape_names(r, &element)) &&
                       dom_builder_open(&r->builder, element, r->attributes.items, r->attributes.count,
                                        current_place(r)));
}

/* Even after it was stopped, expat reports the end of an empty element. */
static void on_end(void *user, const char *name) {
    (void)name;
    reader *r = user;
    stop_unless(r, job_ok(r->builder.job) && dom_builder_close(&r->builder));
}

static void on_text(void *user, const char *text, int length) {
    reader *r = user;
    stop_unless(r, job_continue(r->builder.job) &&
                       dom_builder_text(&r->builder, (scan_cursor){text, text + length}));
}

static void on_instruction(void *user, const char *target, const char *data) {
    reader *r = user;
    stop_unless(
        r, dom_builder_instruction(&r->builder, scan_string(target), scan_string(data), current_place(r)));
}

static void on_entity_declaration(void *user, const char *name, int is_parameter, const char *value,
                                  int length, const char *base, const char *system_id, const char *public_id,
                                  const char *notation) {
    (void)name, (void)base, (void)system_id, (void)public_id, (void)notation;
    reader *r = user;
    job_context *job = r->builder.job;
    bool nests =
        value && (memchr(value, '&', (size_t)length) || (is_parameter && memchr(value, '%', (size_t)length)));
    if (nests && ++r->nesting_entities > NESTING_ENTITIES)
        job_fail(job, JOB_ERROR_LIMIT, current_place(r),
                 "more entities than the limit of %d refer to other entities", NESTING_ENTITIES);
    stop_unless(r, job_continue(job));
}

static int on_external_entity(XML_Parser parser, const char *context, const char *base, const char *system_id,
                              const char *public_id) {
    (void)base, (void)public_id;
    reader *r = XML_GetUserData(parser);
    if (context) /* Else it is a DTD, which most files name and few need. */
        job_warn(r->builder.job, current_place(r),
                 "the external entity \"%.100s\" is never read; put its content in the file", system_id);
    return XML_STATUS_OK;
}

static void on_skipped_entity(void *user, const char *name, int is_parameter) {
    reader *r = user;
    if (!is_parameter)
        job_warn(r->builder.job, current_place(r), "the entity &%.40s; is not declared, and is left out",
                 name);
}

static void set_up(reader *r) {
    XML_SetUserData(r->parser, r);
    XML_SetElementHandler(r->parser, on_start, on_end);
    XML_SetCharacterDataHandler(r->parser, on_text);
    XML_SetProcessingInstructionHandler(r->parser, on_instruction);
    XML_SetEntityDeclHandler(r->parser, on_entity_declaration);
    XML_SetExternalEntityRefHandler(r->parser, on_external_entity);
    XML_SetSkippedEntityHandler(r->parser, on_skipped_entity);
    XML_SetParamEntityParsing(r->parser, XML_PARAM_ENTITY_PARSING_ALWAYS);
    /* With a maximum amplification of 1, expat's activation threshold acts as a hard limit on expansion. */
    uint64_t limit = r->builder.budget;
    XML_SetBillionLaughsAttackProtectionMaximumAmplification(r->parser, 1);
    XML_SetBillionLaughsAttackProtectionActivationThreshold(
        r->parser, limit > UINT64_MAX / 2 ? limit : limit + sizeof declaration);
}

static size_t count_attributes(scan_cursor tag) {
    size_t count = 0;
    while ((tag.at = memchr(tag.at, '=', scan_length(tag)))) {
        tag.at++;
        scan_spaces(&tag);
        count += scan_peek(&tag) == '"' || scan_peek(&tag) == '\'';
    }
    return count;
}

/* Checks the number of attributes per tag up front, because expat stores them all before it reports any. A
 * tag cannot contain "<", so it ends before the next one. */
static bool tags_fit(const reader *r) {
    dom_position position = r->position;
    job_context *job = r->builder.job;
    for (const char *at = r->body.at, *end = r->body.end; end - at > SHORT_TAG && job_continue(job);) {
        const char *last = memrchr(at + 1, '<', SHORT_TAG);
        const char *next = last ? last : memchr(at + 1, '<', (size_t)(end - at - 1));
        scan_cursor tag = {at, next ? next : end};
        if (!last)
            budget_may_have(job, BUDGET_ATTRIBUTES_IN_TAG, count_attributes(tag),
                            dom_position_of(&position, at));
        at = tag.end;
    }
    return job_ok(job);
}

/* One buffer, where it fits: expat starts a long token anew for each buffer that it spans. */
static bool feed(reader *r) {
    if (XML_Parse(r->parser, r->dialect.is_standalone ? declaration : dependent_declaration,
                  (int)strlen(declaration), XML_FALSE) != XML_STATUS_OK)
        return false;
    scan_cursor rest = r->body;
    for (; scan_length(rest) > LARGEST_BUFFER; rest.at += LARGEST_BUFFER)
        if (XML_Parse(r->parser, rest.at, LARGEST_BUFFER, XML_FALSE) != XML_STATUS_OK)
            return false;
    return XML_Parse(r->parser, rest.at, (int)scan_length(rest), XML_TRUE) == XML_STATUS_OK;
}

static void explain(reader *r, dom_xml_error *error) {
    enum XML_Error code = XML_GetErrorCode(r->parser);
    const dom_builder *builder = &r->builder;
    const dom_node *open = builder->open.count ? builder->open.items[builder->open.count - 1].element : NULL;
    bool is_cut_short = code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN ||
                        code == XML_ERROR_PARTIAL_CHAR || code == XML_ERROR_UNCLOSED_CDATA_SECTION;
    scan_cursor rest = {current_byte(r), r->body.end};
    error->place = dom_position_of(&r->position, is_cut_short ? rest.end : rest.at);
    char *message = error->message;
    size_t size = sizeof error->message;

    if (code == XML_ERROR_NO_MEMORY)
        job_out_of_memory(builder->job);
    else if (code == XML_ERROR_AMPLIFICATION_LIMIT_BREACH)
        dom_fail_expansion(builder->job, error->place);
    else if (is_cut_short && open)
        snprintf(message, size,
                 "the file is cut short here, inside the <%.40s> of line %u; save or download it again",
                 open->name->local, open->line);
    else if (is_cut_short)
        snprintf(message, size, "the file is cut short here; save or download it again");
    else if (code == XML_ERROR_TAG_MISMATCH && open)
        snprintf(message, size, "malformed XML: mismatched tag; close the <%.40s> of line %u first",
                 open->name->local, open->line);
    else
        snprintf(message, size, "malformed XML: %s at \"%.*s\"; correct the markup",
                 code == XML_ERROR_INVALID_TOKEN ? "unexpected character" : XML_ErrorString(code),
                 (int)number_min((double)scan_length(rest), 16), rest.at);
}

/* Clears `how->is_standalone` if that is why the text is refused. */
static dom_document *parse(job_context *job, scan_cursor text, const char *name, dialect *how,
                           dom_xml_error *error) {
    reader r = {.parser = XML_ParserCreate("UTF-8"), .body = text, .dialect = *how};
    bool is_complete = false;
    if (dom_builder_begin(&r.builder, job, name, scan_length(text)) && (r.parser || job_out_of_memory(job))) {
        scan_cursor unused;
        dom_markup_declaration(&r.body, &unused);
        r.position = dom_position_start(text, r.builder.document->name);
        set_up(&r);
        if (tags_fit(&r) && !(is_complete = feed(&r)))
            explain(&r, error);
        how->is_standalone &= XML_GetErrorCode(r.parser) != XML_ERROR_ENTITY_DECLARED_IN_PE;
    }
    error->place.file = name;
    XML_ParserFree(r.parser);
    VECTOR_RELEASE(&r.attributes);
    VECTOR_RELEASE(&r.names);
    return dom_builder_end(&r.builder, is_complete);
}

static dom_document *parse_in_either_way(job_context *job, scan_cursor text, const char *name,
                                         bool has_escaped_names, dom_xml_error *error) {
    dialect how = {.is_standalone = true, .has_escaped_names = has_escaped_names};
    dom_document *document = parse(job, text, name, &how, error);
    return how.is_standalone || !job_ok(job) ? document : parse(job, text, name, &how, error);
}

dom_document *dom_parse_xml(job_context *job, scan_cursor text, const char *name, dom_xml_error *error) {
    return parse_in_either_way(job, text, name, false, error);
}

dom_document *dom_parse_repaired_xml(job_context *job, scan_cursor text, const char *name,
                                     dom_xml_error *error) {
    return parse_in_either_way(job, text, name, true, error);
}
