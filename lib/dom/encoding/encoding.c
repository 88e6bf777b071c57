#include "lib/dom/encoding/encoding.h"

#include "lib/base/number.h"
#include "lib/base/utf8.h"
#include "lib/dom/encoding/charset.h"
#include "lib/dom/input.h"
#include "lib/dom/xml/markup.h"
#include "lib/dom/xml/position.h"

typedef struct {
    job_context *job;
    const char *name;
    scan_cursor text;
    vector_bytes *converted;
} decoder;

typedef struct { /* Of a text read as UTF-8. */
    size_t valid, invalid;
    bool has_long_sequence;
    const char *first_invalid;
} census;

static void skip_ascii(scan_cursor *text) {
    for (uint64_t words[4]; scan_length(*text) >= sizeof words; text->at += sizeof words) {
        memcpy(words, text->at, sizeof words);
        if ((words[0] | words[1] | words[2] | words[3]) & UINT64_C(0x8080808080808080))
            break;
    }
    while (text->at < text->end && !(*text->at & 0x80))
        text->at++;
}

static census take_census(job_context *job, scan_cursor text) {
    census result = {0};
    for (skip_ascii(&text); text.at < text.end; skip_ascii(&text)) {
        const char *at = text.at;
        uint32_t c;
        if (utf8_next(&text, &c)) {
            result.valid++;
            result.has_long_sequence |= c >= 0x800;
        } else if (result.invalid++ == 0) {
            result.first_invalid = at;
        }
        if ((result.valid + result.invalid) % 65536 == 0 && !job_continue(job))
            break;
    }
    return result;
}

static job_place place_of(const decoder *d, const char *byte) {
    dom_position position = dom_position_start(d->text, d->name);
    return dom_position_of(&position, byte);
}

static void use_converted(decoder *d) {
    if (d->converted->items)
        d->text = (scan_cursor){d->converted->items, d->converted->items + d->converted->count};
}

/* Needs no iconv, whose tables a small system may lack. */
static void decode_western(decoder *d, bool keeps_utf8) {
    for (scan_cursor rest = d->text;
         rest.at < rest.end && job_continue(d->job) &&
         dom_input_fits(d->job, d->converted->count, (job_place){.file = d->name});) {
        const char *start = rest.at;
        skip_ascii(&rest);
        vector_append(d->job, d->converted, start, (size_t)(rest.at - start));
        if (rest.at == rest.end)
            break;
        uint32_t c;
        scan_cursor ahead = rest;
        if (keeps_utf8 && utf8_next(&ahead, &c))
            rest = ahead;
        else
            c = dom_charset_western((unsigned char)*rest.at++);
        char bytes[UTF8_LONGEST];
        vector_append(d->job, d->converted, bytes, utf8_encode(c, bytes));
    }
    use_converted(d);
}

static void decode_as(decoder *d, const char *charset) {
    size_t errors = 0;
    if (strcmp(charset, "windows-1252") == 0)
        decode_western(d, false);
    else if (dom_charset_decode(d->job, charset, d->text, d->converted, &errors))
        use_converted(d);
    else
        job_fail(d->job, JOB_ERROR_XML, place_of(d, d->text.at),
                 "this system's iconv cannot read %s; save the file as UTF-8", charset);
    const char *first = errors ? memmem(d->text.at, scan_length(d->text), "\xEF\xBF\xBD", 3) : NULL;
    if (first)
        job_warn(d->job, place_of(d, first),
                 "bytes that mean nothing in %s are replaced; save the file as UTF-8", charset);
}

/* By the byte-order mark, or by the zero bytes round a first character that is ASCII (XML 1.0 §F.1). */
static const char *wide_charset(scan_cursor text) {
    const unsigned char *b = (const unsigned char *)text.at;
    if (scan_length(text) < 2)
        return NULL;
    bool is_little = (b[0] == 0xFF && b[1] == 0xFE) || (b[0] && !b[1]);
    bool is_big = (b[0] == 0xFE && b[1] == 0xFF) || (!b[0] && b[1]);
    if (scan_length(text) >= 4 && is_little && !b[2] && !b[3])
        return "UTF-32LE";
    if (scan_length(text) >= 4 && !b[0] && !b[1] && b[3])
        return "UTF-32BE";
    return is_little ? "UTF-16LE" : is_big ? "UTF-16BE" : NULL;
}

static scan_cursor declared_label(scan_cursor text) {
    scan_cursor data, label = scan_string("");
    if (dom_markup_declaration(&text, &data))
        dom_markup_pseudo_attribute(data, "encoding", &label);
    return label;
}

static bool is_double_byte(const char *charset) {
    return scan_keyword(scan_string(charset), "CP932 GB18030 CP949 BIG5 EUC-JP") >= 0;
}

static void decode_unlabelled(decoder *d, const census *counts) {
    job_place place = place_of(d, counts->first_invalid);
    /* About a third of the byte pairs of a double-byte encoding are valid UTF-8 by chance, so a majority of
     * valid sequences indicates UTF-8 with some stray bytes. */
    if (counts->valid > counts->invalid || (counts->valid == counts->invalid && counts->has_long_sequence)) {
        job_warn(d->job, place, "bytes that are not UTF-8 are read as windows-1252; save the file as UTF-8");
        decode_western(d, true);
        return;
    }
    const char *charset = dom_charset_guess(d->job, d->text);
    job_warn(
        d->job, place,
        "the text is not UTF-8, and is guessed to be %s; save the file as UTF-8, or declare its encoding",
        charset);
    decode_as(d, charset);
}

static void decode_narrow(decoder *d, bool has_mark) {
    census counts = take_census(d->job, d->text);
    scan_cursor label = has_mark ? scan_string("") : declared_label(d->text), rest = label;
    bool has_escapes = scan_word_any_case(&rest, "ISO-2022");
    char charset[DOM_CHARSET_SIZE];
    if (counts.valid + counts.invalid == 0 && !has_escapes)
        return;
    if (!dom_charset_of_label(label, charset)) {
        if (counts.invalid)
            decode_unlabelled(d, &counts);
        return;
    }
    /* Legacy text is almost never valid UTF-8; only a few double-byte characters can be by chance. */
    if (counts.invalid || !counts.valid || (is_double_byte(charset) && !counts.has_long_sequence))
        decode_as(d, charset);
    else
        job_warn(d->job, place_of(d, label.at), "the text is labelled %.*s but is UTF-8; correct the label",
                 (int)number_min((double)scan_length(label), DOM_CHARSET_SIZE), label.at);
}

static bool skip_marks(scan_cursor *text) {
    const char *start = text->at;
    while (scan_word(text, "\xEF\xBB\xBF")) {
    } /* Some tools prepend another byte-order mark on every save. */
    return text->at > start;
}

bool dom_decode(job_context *job, const char *name, scan_cursor *text, vector_bytes *converted) {
    decoder d = {job, name, *text, converted};
    const char *wide = wide_charset(d.text);
    if (wide) {
        d.text.end -= scan_length(d.text) % 2 && !d.text.end[-1];
        decode_as(&d, wide);
        skip_marks(&d.text);
    } else {
        decode_narrow(&d, skip_marks(&d.text));
    }
    /* C programs write their string's NUL, and DOS its end-of-file mark. */
    const char *end = d.text.end;
    while (end > d.text.at && (!end[-1] || end[-1] == '\x1A' || scan_is_space(end[-1])))
        end--;
    *text = (scan_cursor){d.text.at, end};
    return job_ok(job) && dom_input_fits(job, scan_length(*text), (job_place){.file = name});
}
