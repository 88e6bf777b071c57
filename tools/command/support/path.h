/* path.h: takes file names apart and puts them together, without touching the disk.
 * The caller frees each result that is not const. */
#pragma once

#include <stdbool.h>

/* What follows the last slash. */
const char *path_name(const char *path);
/* From the name's last dot on, or "" if it has none. */
const char *path_extension(const char *path);
/* Ignores case; `extension` includes the dot. */
bool path_has_extension(const char *path, const char *extension);
/* Whether it ends in .svg or .svgz. */
bool path_is_svg(const char *path);

char *path_with_extension(const char *path, const char *extension);
/* "." if the path has no slash. */
char *path_folder(const char *path);
/* `name` alone if it is absolute, or if `folder` is "" or ".". */
char *path_join(const char *folder, const char *name);
/* Drops "." and empty segments, and resolves ".." where a segment precedes it. */
char *path_normalize(const char *path);
/* Whether a normalized path leads out of the folder that it is joined to. */
bool path_leaves_folder(const char *path);

/* Decodes a URL's %XX escapes. NULL if one of them is NUL. */
char *path_unescape(const char *url_path);
/* NULL unless `uri` is a file: URI on this host. */
char *path_from_uri(const char *uri);
/* Escapes an absolute path just as GLib does, since thumbnail caches are keyed by that spelling. */
char *path_to_uri(const char *path);
