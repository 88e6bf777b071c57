#include "lib/dom/xml/namespaces.h"

#include "lib/base/number.h"

/* The entry under a lasting copy of `key`. */
static map_entry *lasting_entry(dom_namespaces *spaces, map *table, arena *memory, scan_cursor key) {
    map_entry *entry = map_find(table, key.at, scan_length(key));
    if (entry)
        return entry;
    const char *copy = arena_string(memory, key.at, scan_length(key));
    if (!copy || !(entry = map_key_entry(spaces->job, table, copy, scan_length(key))))
        job_out_of_memory(spaces->job);
    return entry;
}

static dom_binding *binding_of(dom_namespaces *spaces, scan_cursor prefix) {
    map_entry *entry = lasting_entry(spaces, &spaces->prefixes, &spaces->scratch, prefix);
    if (entry && !entry->value) {
        dom_binding *binding = entry->value = ARENA_NEW(&spaces->scratch, dom_binding);
        if (binding && scan_equals(prefix, "xml"))
            binding->scope = dom_known_scope(DOM_NS_XML);
    }
    return entry ? entry->value : NULL;
}

static dom_written_name *split_name(dom_namespaces *spaces, const char *text, size_t length) {
    dom_written_name *name = ARENA_NEW(&spaces->scratch, dom_written_name);
    if (!name)
        return NULL;
    *name = (dom_written_name){.text = text, .length = length, .local = {text, text + length}};
    const char *colon = memchr(text, ':', length);
    if (colon) {
        scan_cursor prefix = {text, colon};
        name->local.at = colon + 1;
        name->prefix = binding_of(spaces, prefix);
        if (scan_equals(prefix, "xmlns"))
            name->declares = binding_of(spaces, name->local);
    } else if (scan_equals(name->local, "xmlns")) {
        name->declares = &spaces->unprefixed;
    }
    return job_ok(spaces->job) ? name : NULL;
}

dom_written_name *dom_namespaces_read(dom_namespaces *spaces, scan_cursor text) {
    size_t length = scan_length(text);
    const unsigned char *bytes = (const unsigned char *)text.at;
    size_t hash = bytes[0] * 37U + bytes[length / 2] * 11U + bytes[length - 1] * 5U + length * 59;
    dom_written_name **recent = &spaces->recent[hash % COUNT_OF(spaces->recent)];
    if (*recent && (*recent)->length == length && memcmp((*recent)->text, text.at, length) == 0)
        return *recent;

    map_entry *entry = lasting_entry(spaces, &spaces->written, &spaces->scratch, text);
    if (entry && !entry->value)
        entry->value = split_name(spaces, entry->key, length);
    return *recent = entry ? entry->value : NULL;
}

static bool bind(dom_namespaces *spaces, dom_binding *binding, dom_binding value) {
    if (!VECTOR_PUSH(spaces->job, &spaces->shadowed, (dom_shadowed_binding){binding, *binding}))
        return false;
    *binding = value;
    return true;
}

void dom_namespaces_return_to(dom_namespaces *spaces, size_t mark) {
    while (spaces->shadowed.count > mark) {
        const dom_shadowed_binding *shadowed = &spaces->shadowed.items[--spaces->shadowed.count];
        *shadowed->binding = shadowed->before;
    }
}

/* Recognises variants of the standard namespace URIs. Sites that move to HTTPS often rewrite them along with
 * their links, and HTML parsers ignore them anyway. */
static dom_namespace misspelled_namespace(scan_cursor uri) {
    uri = scan_trim(uri);
    if (!scan_word_any_case(&uri, "https:"))
        scan_word_any_case(&uri, "http:");
    scan_word(&uri, "//");
    scan_word_any_case(&uri, "www.");
    if (uri.at < uri.end && uri.end[-1] == '/')
        uri.end--;
    int index = scan_keyword_any_case(uri, "w3.org/2000/svg w3.org/1999/xhtml w3.org/1999/xlink");
    return index < 0 ? DOM_NS_OTHER : (dom_namespace)(DOM_NS_SVG + index);
}

bool dom_namespaces_declare(dom_namespaces *spaces, const dom_written_name *name, scan_cursor uri,
                            job_place place) {
    dom_namespace space = dom_namespace_of(uri);
    if (space == DOM_NS_OTHER && (space = misspelled_namespace(uri)) != DOM_NS_OTHER)
        job_warn(spaces->job, place, "%s is misspelled, and is read as \"%s\"; write that", name->text,
                 dom_known_scope(space).uri);
    if (space != DOM_NS_OTHER)
        return bind(spaces, name->declares, (dom_binding){.scope = dom_known_scope(space)});
    const map_entry *entry = lasting_entry(spaces, &spaces->uris, &spaces->document->memory, uri);
    return entry && bind(spaces, name->declares, (dom_binding){.scope = {entry->key, DOM_NS_OTHER}});
}

/* Resolves a prefix. If undeclared, svg, xhtml and xlink get their usual namespaces, and any other is taken
 * to be an editor's private one. */
static dom_binding prefixed_binding(dom_namespaces *spaces, const dom_written_name *name, job_place place) {
    if (name->prefix->scope.uri)
        return *name->prefix;
    int index = scan_keyword_any_case((scan_cursor){name->text, name->local.at - 1}, "svg xhtml xlink");
    if (index < 0)
        return (dom_binding){.scope = {"undeclared", DOM_NS_OTHER}};
    dom_scope scope = dom_known_scope((dom_namespace)(DOM_NS_SVG + index));
    job_warn(spaces->job, place,
             "the prefix of %s is not declared, and is read as usual; add xmlns:%.*s=\"%s\"", name->text,
             (int)(name->local.at - 1 - name->text), name->text, scope.uri);
    *name->prefix = (dom_binding){.scope = scope};
    return *name->prefix;
}

/* As HTML's parser does: lower case, but for the names that SVG spells with capitals. */
static scan_cursor folded(dom_namespaces *spaces, scan_cursor local) {
    const char *mixed = dom_mixed_case_name(local);
    if (mixed)
        return scan_string(mixed);
    size_t length = scan_length(local);
    char *lower = arena_string(&spaces->scratch, local.at, length);
    if (!lower)
        return local;
    for (size_t i = 0; i < length; i++)
        lower[i] = scan_lower(lower[i]);
    return (scan_cursor){lower, lower + length};
}

static const dom_meaning *interpret(dom_namespaces *spaces, const dom_written_name *name, dom_binding binding,
                                    dom_meaning *meaning, job_place place) {
    scan_cursor local = binding.is_assumed ? folded(spaces, name->local) : name->local;
    dom_namespace space = binding.scope.space;
    bool is_svg_name = space == DOM_NS_NONE && spaces->unprefixed.scope.space == DOM_NS_SVG;
    const char *proper = is_svg_name || space == DOM_NS_SVG ? dom_mixed_case_name(local) : NULL;
    if (proper && !scan_equals(local, proper))
        job_warn(spaces->job, place, "%s means nothing, because case matters in SVG; write %s", name->text,
                 proper);
    *meaning = (dom_meaning){
        .binding = binding,
        .name = dom_intern(spaces->job, spaces->document, binding.scope, local),
        .tag = space == DOM_NS_SVG ? dom_tag_of(local) : DOM_FOREIGN,
        .is_id = space == DOM_NS_NONE && scan_equals(local, "id"),
    };
    return meaning->name ? meaning : NULL;
}

static inline const dom_meaning *meaning_under(dom_namespaces *spaces, const dom_written_name *name,
                                               dom_binding binding, dom_meaning *last, job_place place) {
    if (last->name && last->binding.scope.uri == binding.scope.uri &&
        last->binding.is_assumed == binding.is_assumed)
        return last;
    return interpret(spaces, name, binding, last, place);
}

/* The namespace that an HTML parser would switch to at this element, or DOM_NS_NONE to stay. */
static dom_namespace namespace_in_a_page(const dom_namespaces *spaces, scan_cursor local,
                                         const dom_node *parent) {
    dom_namespace current = spaces->unprefixed.scope.space;
    if (current == DOM_NS_SVG) {
        bool is_content = parent && parent->tag == DOM_FOREIGN_OBJECT && !scan_equals_any_case(local, "svg");
        return is_content && (spaces->unprefixed.is_assumed || dom_tag_of(local) == DOM_UNKNOWN)
                   ? DOM_NS_XHTML
                   : DOM_NS_NONE;
    }
    bool is_undeclared = !spaces->unprefixed.scope.uri || (!parent && current == DOM_NS_NONE);
    if ((is_undeclared || current == DOM_NS_XHTML) && scan_equals_any_case(local, "svg"))
        return DOM_NS_SVG;
    if (is_undeclared && (parent ? parent->tag == DOM_FOREIGN_OBJECT : scan_equals_any_case(local, "html")))
        return DOM_NS_XHTML;
    return DOM_NS_NONE;
}

const dom_meaning *dom_namespaces_element(dom_namespaces *spaces, dom_written_name *name,
                                          const dom_node *parent, job_place place) {
    if (name->prefix)
        return meaning_under(spaces, name, prefixed_binding(spaces, name, place), &name->as_element, place);
    dom_namespace assumed = namespace_in_a_page(spaces, name->local, parent);
    if (assumed != DOM_NS_NONE) {
        dom_scope scope = dom_known_scope(assumed);
        if (!spaces->unprefixed.is_assumed && (parent || assumed == DOM_NS_SVG))
            job_warn(spaces->job, place,
                     "<%s> lacks its namespace, and is read as in an HTML page; add xmlns=\"%s\"", name->text,
                     scope.uri);
        else if (spaces->unprefixed.is_assumed && !spaces->document->root && assumed == DOM_NS_SVG)
            job_warn(spaces->job, place, "the input is an HTML page; its first <svg> is drawn");
        if (!bind(spaces, &spaces->unprefixed, (dom_binding){scope, true}))
            return NULL;
    }
    dom_binding binding = spaces->unprefixed;
    if (!binding.scope.uri)
        binding.scope = dom_known_scope(DOM_NS_NONE);
    return meaning_under(spaces, name, binding, &name->as_element, place);
}

const dom_meaning *dom_namespaces_attribute(dom_namespaces *spaces, dom_written_name *name, job_place place) {
    dom_binding binding = name->prefix
                              ? prefixed_binding(spaces, name, place)
                              : (dom_binding){dom_known_scope(DOM_NS_NONE), spaces->unprefixed.is_assumed};
    return meaning_under(spaces, name, binding, &name->as_attribute, place);
}

void dom_namespaces_release(dom_namespaces *spaces) {
    arena_release(&spaces->scratch);
    map_release(&spaces->written);
    map_release(&spaces->prefixes);
    map_release(&spaces->uris);
    VECTOR_RELEASE(&spaces->shadowed);
}
