#include "tools/command/input.h"

#include "tools/command/console.h"
#include "tools/command/files.h"
#include "tools/command/path.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static input_name split_at(const char *operand, const char *hash) {
    return (input_name){string_copy_part(operand, (size_t)(hash - operand)),
                        *hash && hash[1] ? string_copy(hash + 1) : NULL};
}

static input_name parse_uri(const char *operand) {
    input_name name = split_at(operand, operand + strcspn(operand, "#"));
    char *uri = name.path;
    name.path = path_from_uri(uri);
    free(uri);
    return name;
}

input_name input_parse(const char *operand) {
    if (!operand || strcmp(operand, "-") == 0)
        return (input_name){0};
    input_name name = parse_uri(operand);
    if (name.path)
        return name;
    input_release(&name);
    const char *hash = strrchr(path_name(operand), '#');
    return split_at(operand, hash && !files_exists(operand) ? hash : operand + strlen(operand));
}

void input_release(input_name *name) {
    free(name->path);
    free(name->fragment);
    *name = (input_name){0};
}

bool input_check_spared(const char *operand, const char *output) {
    struct stat source, target;
    if (!output || stat(output, &target) != 0 || !S_ISREG(target.st_mode))
        return true;
    input_name name = input_parse(operand);
    bool is_same = name.path && stat(name.path, &source) == 0 && source.st_dev == target.st_dev &&
                   source.st_ino == target.st_ino;
    input_release(&name);
    return !is_same || console_error("%s is both the input and the output; name another output", output);
}
