/* driver.c: joins a target, named by --target=NAME, to libFuzzer. Flipping bytes mostly makes malformed XML,
 * so most mutations here move whole numbers, attributes and elements. */
#include "lib/base/number.h"
#include "tools/fuzz/targets.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const char *data, size_t size);
size_t LLVMFuzzerMutate(char *data, size_t size, size_t capacity);
size_t LLVMFuzzerCustomMutator(char *data, size_t size, size_t capacity, unsigned seed);
size_t LLVMFuzzerCustomCrossOver(const char *data, size_t size, const char *other, size_t other_size,
                                 char *out, size_t capacity, unsigned seed);

static const fuzz_target *target;

int LLVMFuzzerInitialize(int *argc, char ***argv) {
    for (int i = 1; i < *argc; i++) {
        scan_cursor argument = scan_string((*argv)[i]);
        if (scan_word(&argument, "--target="))
            target = fuzz_find_target(argument.at);
    }
    if (!target) {
        fputs("name a target with --target=NAME\n", stderr);
        exit(2);
    }
    return 0;
}

int LLVMFuzzerTestOneInput(const char *data, size_t size) {
    target->run((scan_cursor){data, data + size});
    return 0;
}

static size_t choose(unsigned *seed, size_t count) {
    return (size_t)rand_r(seed) % count;
}

/* Each finder gives the first such part of the text; if there is none, an empty one at its end. */
typedef scan_cursor part_finder(scan_cursor text);

static scan_cursor find_number(scan_cursor text) {
    for (double unused; text.at < text.end; text.at++) {
        scan_cursor rest = text;
        if (scan_number(&rest, &unused))
            return (scan_cursor){text.at, rest.at};
    }
    return text;
}

static const char *find_text(scan_cursor text, const char *wanted) {
    const char *found = memmem(text.at, scan_length(text), wanted, strlen(wanted));
    return found ? found : text.end;
}

static scan_cursor find_value(scan_cursor text) {
    text.at = find_text(text, "=\"");
    scan_word(&text, "=\"");
    return (scan_cursor){text.at, find_text(text, "\"")};
}

static scan_cursor find_attribute(scan_cursor text) {
    scan_cursor part = find_value(text);
    if (part.end == text.end)
        return (scan_cursor){text.end, text.end};
    while (part.at > text.at && !scan_is_space(*part.at))
        part.at--;
    return (scan_cursor){part.at, part.end + 1};
}

static scan_cursor find_element(scan_cursor text) {
    const char *start = text.at = find_text(text, "<");
    for (int depth = 0; text.at < text.end; text.at = find_text(text, "<")) {
        bool is_end_tag = scan_word(&text, "</");
        text.at = find_text(text, ">");
        depth += is_end_tag ? -1 : text.at[-1] != '/';
        if (depth <= 0 && scan_char(&text, '>'))
            return (scan_cursor){depth == 0 ? start : text.at, text.at};
    }
    return text;
}

static scan_cursor random_part(part_finder *find, const char *data, size_t size, unsigned *seed) {
    return find((scan_cursor){data + choose(seed, size + 1), data + size});
}

/* Returns the new size. `part` lies in `data`, and `with` does not. */
static size_t replace(char *data, size_t size, size_t capacity, scan_cursor part, scan_cursor with) {
    size_t start = (size_t)(part.at - data), tail = size - start - scan_length(part);
    if (start + scan_length(with) + tail > capacity)
        return size;
    memmove(data + start + scan_length(with), part.end, tail);
    memcpy(data + start, with.at, scan_length(with));
    return start + scan_length(with) + tail;
}

size_t LLVMFuzzerCustomMutator(char *data, size_t size, size_t capacity, unsigned seed) {
    static const char *const extremes[] = {"0",          "-1",   "1e-7", "1e-40", "1e-160", "1e-320",
                                           ".01",        "90",   "999",  "32768", "1e6",    "-1e7",
                                           "2147483648", "1e19", "3e38", "1e160", "1e308",  "-1e308"};
    size_t choice = choose(&seed, target->takes_markup ? 4 : 8);
    if (choice < 2)
        return replace(data, size, capacity, random_part(find_number, data, size, &seed),
                       scan_string(extremes[choose(&seed, COUNT_OF(extremes))]));
    char value[512];
    scan_cursor part = random_part(find_value, data, size, &seed);
    if (choice > 2 || !target->takes_markup || scan_length(part) > sizeof value)
        return LLVMFuzzerMutate(data, size, capacity);
    memcpy(value, part.at, scan_length(part));
    size_t length = LLVMFuzzerMutate(value, scan_length(part), sizeof value);
    return replace(data, size, capacity, part, (scan_cursor){value, value + length});
}

static scan_cursor find_bytes(scan_cursor text) {
    return (scan_cursor){text.at, text.at + scan_length(text) % 61};
}

/* Puts a part of the other input in the place of one of the same kind, or before it. */
size_t LLVMFuzzerCustomCrossOver(const char *data, size_t size, const char *other, size_t other_size,
                                 char *out, size_t capacity, unsigned seed) {
    static part_finder *const finders[] = {find_value, find_attribute, find_attribute, find_element,
                                           find_element};
    if (size > capacity)
        return 0;
    memcpy(out, data, size);
    part_finder *find = target->takes_markup ? finders[choose(&seed, COUNT_OF(finders))] : find_bytes;
    scan_cursor place = random_part(find, out, size, &seed);
    if (find != find_value && choose(&seed, 4))
        place.end = place.at;
    return replace(out, size, capacity, place, random_part(find, other, other_size, &seed));
}
