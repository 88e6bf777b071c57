#include "lib/dom/links/resource.h"

#include "lib/base/platform/confined.h"
#include "lib/base/platform/file.h"
#include "lib/dom/input.h"
#include "lib/dom/links/url.h"

#include <stdio.h>
#include <stdlib.h>

enum { SHOWN_LENGTH = 120 };

typedef struct {
    job_context *job; /* An attempt. */
    const dom_access *access;
    const char *base;
    job_place place;
    arena *memory;
} request;

/* The length of the part of `path` that names its folder, with the slash. */
static size_t folder_length(const char *path) {
    const char *slash = path ? strrchr(path, '/') : NULL;
    return slash ? (size_t)(slash - path) + 1 : 0;
}

static bool has_drive_letter(const char *path) {
    path += *path == '/';
    return scan_is_letter(path[0]) && (path[1] == ':' || path[1] == '|') && path[2] == '/';
}

/* The path that a link names, with slashes for backslashes; NULL on failure. */
static char *path_of(const request *r, scan_cursor url, bool is_escaped) {
    if (scan_word_any_case(&url, "file:") && !scan_word_any_case(&url, "//localhost"))
        scan_word(&url, "//");
    if (is_escaped) {
        const char *query = memchr(url.at, '?', scan_length(url));
        url = dom_url_decode(r->memory, (scan_cursor){url.at, query ? query : url.end});
    }
    char *path = url.at ? arena_string(r->memory, url.at, scan_length(url)) : NULL;
    if (!path) {
        job_out_of_memory(r->job);
        return NULL;
    }
    if (strlen(path) != scan_length(url)) {
        job_fail(r->job, JOB_ERROR_IO, JOB_NOWHERE, "its name holds a NUL");
        return NULL;
    }
    for (char *at = path; (at = strchr(at, '\\'));)
        *at = '/';
    return path;
}

/* Opens a guessed spelling of a path, without reporting a failure. */
static int open_quietly(const request *r, const char *start, const char *path, const char **location) {
    job_context quiet;
    job_begin_attempt(&quiet, r->job);
    int file = confined_open(&quiet, r->access->folder, start, path, r->memory, location);
    job_release(&quiet);
    return file;
}

static int open_link(const request *r, scan_cursor url, const char **location) {
    size_t length = folder_length(r->base);
    const char *start = !r->base ? r->access->folder
                        : length ? arena_string(r->memory, r->base, length)
                                 : ".";
    const char *path = path_of(r, url, true), *literal = path_of(r, url, false);
    if (!start || !path || !literal)
        return -1;

    /* Editors write "100%25.png" and "what?.png" without escaping them. */
    int file = -1;
    if (strcmp(path, literal) != 0 && ((file = open_quietly(r, start, path, location)) >= 0 ||
                                       (file = open_quietly(r, start, literal, location)) >= 0))
        return file;
    const char *name = path + folder_length(path);
    if (has_drive_letter(path) && (file = open_quietly(r, start, name, location)) >= 0) {
        job_warn(r->job, r->place, "\"%.120s\" is a path on another computer; \"%.120s\" is used instead",
                 path, name);
        return file;
    }
    return confined_open(r->job, r->access->folder, start, path, r->memory, location);
}

static bool load_file(const request *r, scan_cursor url, scan_cursor *bytes, const char **location) {
    scan_cursor scheme = dom_url_scheme(url), rest = url;
    if (scheme.at < scheme.end ? !scan_equals_any_case(scheme, "file") : scan_word(&rest, "//"))
        return job_fail(r->job, JOB_ERROR_IO, JOB_NOWHERE,
                        "nothing is fetched from a network; save it beside the drawing, or embed it");
    if (!r->access->folder)
        return job_fail_by(r->job, JOB_RESOURCES_DIR, JOB_ERROR_IO, JOB_NOWHERE,
                           "linked files are not allowed here");
    int file = open_link(r, url, location);
    if (file < 0)
        return false;
    char *buffer = dom_input_read(r->job, file, r->place, bytes);
    file_close(file);
    return buffer && (arena_adopt(r->memory, buffer, budget_free) || job_out_of_memory(r->job));
}

/* What a resolver will be given as the base of the links inside its answer. */
static const char *resolved_location(const request *r, const char *url) {
    scan_cursor scheme = dom_url_scheme(scan_string(url));
    size_t kept = scheme.at < scheme.end || *url == '/' ? 0 : folder_length(r->base), length = strlen(url);
    char *location = arena_take(r->memory, kept + length + 1, 1);
    if (location) {
        memcpy(location, kept ? r->base : "", kept);
        memcpy(location + kept, url, length + 1);
    }
    return location;
}

static bool load_link(const request *r, scan_cursor url, scan_cursor *bytes, const char **location) {
    if (!r->access->resolve)
        return load_file(r, url, bytes, location);
    const char *text = arena_string(r->memory, url.at, scan_length(url));
    if (!text)
        return job_out_of_memory(r->job);
    dom_resource reply = {0};
    dom_resolution resolution = r->access->resolve(r->access->user, text, r->base, r->memory, &reply);
    if (resolution == DOM_RESOLVE_BY_DEFAULT)
        return load_file(r, url, bytes, location);
    if (resolution == DOM_RESOLVE_REFUSED)
        return job_fail(r->job, JOB_ERROR_IO, JOB_NOWHERE, "the application refused it");
    if (!dom_input_fits(r->job, reply.length, r->place))
        return false;
    const char *copy = arena_string(r->memory, (const char *)reply.data, reply.length); /* For the NUL. */
    if (!copy || !(*location = resolved_location(r, text)))
        return job_out_of_memory(r->job);
    *bytes = (scan_cursor){copy, copy + reply.length};
    return true;
}

bool dom_load_resource(job_context *job, const dom_access *access, const char *base, const char *url,
                       job_place place, arena *memory, dom_resource *out) {
    scan_cursor link = scan_trim(scan_string(url)), bytes = {0};
    link.end = dom_url_fragment(link);
    bool is_data = scan_equals_any_case(dom_url_scheme(link), "data");
    size_t shown = scan_length(link) < SHOWN_LENGTH ? scan_length(link) : SHOWN_LENGTH;
    *out = (dom_resource){.name = is_data ? "data: URL" : arena_string(memory, link.at, shown)};
    if (!out->name)
        return job_out_of_memory(job);

    job_context attempt;
    job_begin_attempt(&attempt, job);
    request r = {&attempt, access, base, place, memory};
    bool ok = is_data ? dom_url_read_data(&attempt, link, memory, &bytes)
                      : load_link(&r, link, &bytes, &out->location);
    char what[SHOWN_LENGTH + 32] = "a data: URL is not loaded";
    if (!ok && !is_data)
        snprintf(what, sizeof what, "\"%s\" is not loaded", out->name);
    if (!job_end_attempt(&attempt, place, what) || !ok)
        return false;
    out->data = (const unsigned char *)bytes.at;
    out->length = scan_length(bytes);
    return true;
}
