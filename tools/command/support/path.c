#include "tools/command/support/path.h"

#include "tools/command/support/string_tools.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_extension(const char *path) {
    const char *name = path_name(path), *dot = strrchr(name, '.');
    return dot && dot != name ? dot : name + strlen(name);
}

bool path_has_extension(const char *path, const char *extension) {
    return strcasecmp(path_extension(path), extension) == 0;
}

bool path_is_svg(const char *path) {
    return path_has_extension(path, ".svg") || path_has_extension(path, ".svgz");
}

char *path_with_extension(const char *path, const char *extension) {
    return string_format("%.*s%s", (int)(path_extension(path) - path), path, extension);
}

char *path_folder(const char *path) {
    const char *slash = strrchr(path, '/');
    if (!slash)
        return string_copy(".");
    return string_copy_part(path, slash == path ? 1 : (size_t)(slash - path));
}

char *path_join(const char *folder, const char *name) {
    if (*name == '/' || !*folder || strcmp(folder, ".") == 0)
        return string_copy(name);
    return string_format("%s%s%s", folder, string_ends_with(folder, "/") ? "" : "/", name);
}

char *path_normalize(const char *path) {
    char *result = string_copy(path);
    size_t root = *path == '/', end = root, removable = 0;
    for (size_t length; *(path += strspn(path, "/")); path += length) {
        length = strcspn(path, "/");
        bool is_parent = length == 2 && string_starts_with(path, "..");
        if (is_parent && removable > 0) {
            while (end > root && result[--end] != '/')
                continue;
            removable--;
        } else if (!(length == 1 && *path == '.') && !(is_parent && root)) {
            if (end > root)
                result[end++] = '/';
            memcpy(result + end, path, length);
            end += length;
            removable += !is_parent;
        }
    }
    result[end] = 0;
    return result;
}

bool path_leaves_folder(const char *path) {
    return *path == '/' || strcmp(path, "..") == 0 || string_starts_with(path, "../");
}

char *path_unescape(const char *url_path) {
    char *path = string_copy(url_path), *end = path;
    for (const char *at = url_path; *at; at++, end++) {
        *end = *at;
        if (*at == '%' && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2])) {
            *end = (char)strtol((char[]){at[1], at[2], 0}, NULL, 16);
            at += 2;
        }
        if (!*end) {
            free(path);
            return NULL;
        }
    }
    *end = 0;
    return path;
}

char *path_from_uri(const char *uri) {
    static const char *const local_prefixes[] = {"file://localhost/", "file:///", "file:/"};
    for (size_t i = 0; i < COUNT_OF(local_prefixes); i++) {
        size_t length = strlen(local_prefixes[i]);
        if (strncasecmp(uri, local_prefixes[i], length) == 0 && uri[length] != '/')
            return path_unescape(uri + length - 1);
    }
    return NULL;
}

char *path_to_uri(const char *path) {
    string_builder uri;
    FILE *out = string_begin(&uri);
    fputs("file://", out);
    for (const unsigned char *at = (const unsigned char *)path; *at; at++) {
        if (isalnum(*at) || strchr("!$&'()*+,-./:=@_~", *at))
            fputc(*at, out);
        else
            fprintf(out, "%%%02X", *at);
    }
    return string_end(&uri);
}
