#include "tools/command/input.h"

#include "tools/command/support/console.h"
#include "tools/command/support/path.h"
#include "tools/command/support/save.h"

#include <stdlib.h>
#include <string.h>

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

file_identity input_identify(const char *operand, uint64_t *size) {
    input_name name = input_parse(operand);
    file_identity identity = files_identify(name.path, size);
    input_release(&name);
    return identity;
}

bool input_check_spared(const char *operand, const char *output) {
    file_identity target = save_is_stdout(output) ? (file_identity){0} : files_identify(output, NULL);
    if (!target.inode)
        return true;
    file_identity source = input_identify(operand, NULL);
    return files_compare_identities(&source, &target) != 0 || input_refuse_output(output);
}

bool input_refuse_output(const char *output) {
    return console_error("%s is both the input and the output; name another output", output);
}
