#include "lib/dom/encoding/charset.h"

#include "lib/base/number.h"
#include "lib/dom/input.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>

enum { STEP = 1 << 20, MOST_GROWTH = 4 };

uint32_t dom_charset_western(unsigned char byte) {
    static const uint16_t from_0x80[] = {0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021,
                                         0x2C6,  0x2030, 0x160,  0x2039, 0x152,  0x8D,   0x17D,  0x8F,
                                         0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                         0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
    return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

static bool open_converter(job_context *job, const char *charset, iconv_t *converter) {
    *converter = iconv_open("UTF-8", charset);
    if ((intptr_t)*converter != -1)
        return true;
    return errno == ENOMEM && job_out_of_memory(job);
}

/* Files that claim a standard are in Microsoft's superset of it (WHATWG Encoding §4.2). */
static const char *superset_of(scan_cursor key) {
    static const struct {
        const char *keys, *charset;
    } aliases[] = {
        {"iso88591 latin1 l1 isolatin1 88591 ansi western", "windows-1252"},
        {"iso88599 latin5", "windows-1254"},
        {"iso885911 tis620 windows874", "CP874"},
        {"shiftjis sjis mskanji ms932 windows31j cp932 windows932", "CP932"},
        {"gbk gb2312 gb231280 gb18030 euccn cp936 ms936 windows936 chinese", "GB18030"},
        {"euckr ksc5601 ksc56011987 ms949 windows949 korean", "CP949"},
        {"big5 big5hkscs cp950 ms950 windows950", "BIG5"},
        {"eucjp", "EUC-JP"},
        {"iso2022jp csiso2022jp", "ISO-2022-JP-2"},
        {"koi8r koi8", "KOI8-R"},
        {"macroman macintosh mac", "MACINTOSH"},
        {"iso88598i", "ISO-8859-8"},
    };
    for (size_t i = 0; i < COUNT_OF(aliases); i++)
        if (scan_keyword(key, aliases[i].keys) >= 0)
            return aliases[i].charset;
    return NULL;
}

bool dom_charset_of_label(scan_cursor label, char charset[DOM_CHARSET_SIZE]) {
    char letters[DOM_CHARSET_SIZE / 2] = {0};
    size_t length = 0;
    label = scan_trim(label);
    scan_word_any_case(&label, "x-");
    for (; label.at < label.end && length + 1 < sizeof letters; label.at++)
        if (scan_is_letter(*label.at) || scan_is_digit(*label.at))
            letters[length++] = scan_lower(*label.at);
    scan_cursor key = {letters, letters + length};
    const char *superset = superset_of(key);
    if (superset)
        snprintf(charset, DOM_CHARSET_SIZE, "%s", superset);
    else if (!length || scan_word(&key, "utf") || scan_word(&key, "ucs") || scan_word(&key, "unicode") ||
             scan_keyword(key, "ascii usascii ansix341968 iso10646ucs2 iso10646ucs4") >= 0)
        return false;
    else if (scan_word(&key, "windows125") || scan_word(&key, "win125") || scan_word(&key, "cp125") ||
             scan_word(&key, "ansi125") || scan_word(&key, "125"))
        snprintf(charset, DOM_CHARSET_SIZE, "windows-125%s", key.at);
    else if (scan_word(&key, "iso8859"))
        snprintf(charset, DOM_CHARSET_SIZE, "ISO-8859-%s", key.at);
    else if (scan_word(&key, "iso2022"))
        snprintf(charset, DOM_CHARSET_SIZE, "ISO-2022-%s", key.at);
    else
        snprintf(charset, DOM_CHARSET_SIZE, "%s", letters);
    iconv_t converter;
    return open_converter(NULL, charset, &converter) && iconv_close(converter) == 0;
}

typedef struct {
    iconv_t main, supplement;
    bool has_supplement, has_pairs;
    size_t unit; /* The bytes of its smallest character. */
} decoder;

/* The Encoding Standard gives these sets more characters than iconv's table of the same name has. */
static const char *supplement_of(const char *charset) {
    static const char *const names[] = {"BIG5-HKSCS", "EUC-JP-MS", "GBK"};
    int index = scan_keyword(scan_string(charset), "BIG5 EUC-JP GB18030");
    return index < 0 ? NULL : names[index];
}

static bool convert_by_supplement(const decoder *d, scan_cursor *bytes, vector_bytes *out) {
    enum { LONGEST_CHARACTER = 3, ROOM = 2 * MOST_GROWTH };
    for (size_t length = 1; d->has_supplement && length <= size_min(LONGEST_CHARACTER, scan_length(*bytes));
         length++) {
        char *from = (char *)bytes->at, *to = out->items + out->count;
        size_t left = length, room = ROOM;
        if (iconv(d->supplement, &from, &left, &to, &room) != (size_t)-1 &&
            iconv(d->supplement, NULL, NULL, &to, &room) != (size_t)-1) {
            out->count = (size_t)(to - out->items);
            bytes->at = from;
            return true;
        }
    }
    return false;
}

/* An unknown pair goes as a whole, or its second byte would spoil the next character. ASCII is never lost. */
static size_t bad_length(const decoder *d, scan_cursor bytes) {
    bool is_pair = d->has_pairs && scan_length(bytes) >= 2 && (uint8_t)bytes.at[0] > 0x80 &&
                   (uint8_t)bytes.at[0] < 0xFF && (uint8_t)bytes.at[1] >= 0x80;
    return is_pair ? 2 : size_min(d->unit, scan_length(bytes));
}

/* Converts one step's worth; with no bytes left, it writes what iconv holds back for combining marks. */
static bool convert_some(job_context *job, const decoder *d, scan_cursor *bytes, vector_bytes *out,
                         size_t *errors) {
    size_t given = scan_length(*bytes) < STEP ? scan_length(*bytes) : STEP, left = given;
    if (!job_continue(job) || !dom_input_fits(job, out->count, JOB_NOWHERE) ||
        !VECTOR_RESERVE(job, out, (given + 4) * MOST_GROWTH))
        return false;
    char *from = (char *)bytes->at, *to = out->items + out->count;
    size_t room = out->capacity - out->count;
    bool is_stuck = iconv(d->main, given ? &from : NULL, &left, &to, &room) == (size_t)-1 &&
                    (errno == EILSEQ || left == given);
    out->count = (size_t)(to - out->items);
    bytes->at = from;
    if (!is_stuck || convert_by_supplement(d, bytes, out))
        return true;
    bytes->at += bad_length(d, *bytes);
    ++*errors;
    return vector_append(job, out, "\xEF\xBF\xBD", 3);
}

bool dom_charset_decode(job_context *job, const char *charset, scan_cursor bytes, vector_bytes *out,
                        size_t *errors) {
    decoder d = {.has_pairs = scan_keyword(scan_string(charset), "BIG5 EUC-JP GB18030 CP932 CP949") >= 0,
                 .unit = strstr(charset, "UTF-16")   ? 2
                         : strstr(charset, "UTF-32") ? 4
                                                     : 1};
    if (!open_converter(job, charset, &d.main))
        return false;
    d.has_supplement = supplement_of(charset) && open_converter(job, supplement_of(charset), &d.supplement);
    bool ok = true;
    *errors = 0;
    for (bool is_last = false; ok && !is_last;) {
        is_last = bytes.at == bytes.end;
        ok = convert_some(job, &d, &bytes, out, errors);
    }
    if (d.has_supplement)
        iconv_close(d.supplement);
    iconv_close(d.main);
    return ok;
}
