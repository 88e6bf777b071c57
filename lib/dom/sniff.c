#include "lib/dom/sniff.h"

#include "lib/base/number.h"
#include "lib/dom/xml/markup.h"

static const char html_page[] = "an HTML page, perhaps a server's error or a page about the drawing";

const char *dom_sniff_binary(scan_cursor bytes) {
#define MARK(offset, text) offset, sizeof(text) - 1, text
    static const struct {
        size_t offset, length;
        const char *mark, *kind;
    } formats[] = {
        {MARK(0, "\x89PNG"), "a PNG image"},
        {MARK(0, "\xFF\xD8\xFF"), "a JPEG image"},
        {MARK(0, "GIF8"), "a GIF image"},
        {MARK(8, "WEBPVP8"), "a WebP image"},
        {MARK(4, "ftypavif"), "an AVIF image"},
        {MARK(0, "BM"), "a BMP image"},
        {MARK(0, "II*\0"), "a TIFF image"},
        {MARK(0, "MM\0*"), "a TIFF image"},
        {MARK(0, "\0\0\1\0"), "an ICO image"},
        {MARK(0, "8BPS"), "a Photoshop image"},
        {MARK(0, "\1\0\0\0"), "an EMF drawing"},
        {MARK(0, "\xD7\xCD\xC6\x9A"), "a WMF drawing"},
        {MARK(0, "%PDF"), "a PDF or Illustrator file"},
        {MARK(0, "%!PS"), "a PostScript file"},
        {MARK(0, "\xC5\xD0\xD3\xC6"), "a PostScript file"},
        {MARK(0, "PK\3\4"), "a ZIP archive or an office document"},
        {MARK(0, "\xFD"
                 "7zXZ"),
         "an xz archive"},
        {MARK(0, "BZh"), "a bzip2 archive"},
        {MARK(0, "\x28\xB5\x2F\xFD"), "a Zstandard archive"},
        {MARK(0, "\0\5\x16\7"), "the metadata that macOS keeps beside a file"},
    };
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (scan_length(bytes) >= formats[i].offset + formats[i].length &&
            memcmp(bytes.at + formats[i].offset, formats[i].mark, formats[i].length) == 0)
            return formats[i].kind;
    enum { LOOKED_AT = 256, BEFORE_FIRST_TAG = 32 };
    size_t controls = 0, length = scan_length(bytes) < LOOKED_AT ? scan_length(bytes) : LOOKED_AT;
    for (size_t i = 0; i < length; i++)
        controls += bytes.at[i] > 0 && bytes.at[i] < '\t';
    return controls > 2 && !memchr(bytes.at, '<', length < BEFORE_FIRST_TAG ? length : BEFORE_FIRST_TAG)
               ? "binary data"
               : NULL;
}

static const char *sniff_markup(scan_cursor text) {
    while (dom_markup_skip_past(&text, "<")) {
        if (scan_word(&text, "!--"))
            dom_markup_skip_past(&text, "-->");
        scan_cursor name = dom_markup_name(&text), uri;
        if (name.at == name.end)
            continue;
        bool is_html = scan_keyword_any_case(name, "html head body meta title h1 br") >= 0;
        bool may_be_parent =
            dom_markup_pseudo_attribute(text, "xmlns", &uri) && dom_markup_skip_past(&text, "svg");
        return is_html && !may_be_parent ? html_page : NULL;
    }
    return NULL;
}

const char *dom_sniff_text(scan_cursor text) {
    static const struct {
        const char *start, *kind;
    } starts[] = {
        {"{\\rtf", "rich text (RTF)"},
        {"{", "JSON, perhaps a server's error"},
        {"version https://git-lfs", "a Git LFS pointer that `git lfs pull` would replace"},
        {"data:", "a data: URL"},
        {"PHN2Zy", "base64"},
        {"PD94bW", "base64"},
        {"&lt;", "markup that was escaped for HTML"},
        {"%3C", "markup that was escaped for a URL"},
        {"```", "Markdown"},
    };
    scan_spaces(&text);
    if (text.at == text.end)
        return "empty";
    if (*text.at == '<')
        return sniff_markup(text);
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        if (scan_word_any_case(&text, starts[i].start))
            return starts[i].kind;
    return dom_markup_skip_past(&text, "<svg") ? NULL : "plain text";
}

bool dom_refuse(job_context *job, const char *name, const char *kind) {
    return job_fail(job, JOB_ERROR_NOT_SVG, (job_place){.file = name},
                    "the input is %s, not an SVG; check where it came from", kind);
}

void dom_refuse_document(job_context *job, const dom_document *document) {
    const dom_name *top = document->top->name;
    if (top->space == DOM_NS_XHTML)
        dom_refuse(job, document->name, html_page);
    else if (strcmp(top->local, "svg") == 0)
        job_fail(job, JOB_ERROR_NOT_SVG, dom_place(document->top),
                 "<svg> is in the namespace \"%.80s\"; write xmlns=\"http://www.w3.org/2000/svg\"", top->uri);
    else
        job_fail(job, JOB_ERROR_NOT_SVG, dom_place(document->top),
                 "the input is XML that starts with <%.40s> and has no <svg> element; export it as SVG",
                 top->local);
}
