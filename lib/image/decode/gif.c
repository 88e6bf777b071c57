/* gif.c: reads the first frame of a GIF through giflib. */
#include "lib/base/number.h"
#include "lib/base/platform/library.h"
#include "lib/image/decode/reader.h"

#include <gif_lib.h>
#include <string.h>

/* clang-format off */
#define GIF_FUNCTIONS(X) \
    X(DGifOpen) X(DGifCloseFile) X(DGifGetRecordType) X(DGifGetExtension) X(DGifGetExtensionNext) \
    X(DGifExtensionToGCB) X(DGifGetImageDesc) X(DGifGetLine) X(GifErrorString)
/* clang-format on */

typedef struct {
    struct {
        GIF_FUNCTIONS(LIBRARY_POINTER)
    } call;
    job_context *job;
    GifFileType *file;
    const uint8_t *at, *end;
    GraphicsControlBlock control;
} gif_reader;

static int on_read(GifFileType *file, GifByteType *out, int wanted) {
    gif_reader *reader = file->UserData;
    if (wanted == 1 && reader->at == reader->end) { /* Some files lack the empty block that ends a frame. */
        *out = 0;
        return 1;
    }
    if (wanted < 0 || wanted > reader->end - reader->at || !job_continue(reader->job))
        return 0;
    memcpy(out, reader->at, (size_t)wanted);
    reader->at += wanted;
    return wanted;
}

static bool fail(const gif_reader *r, int error) {
    if (error == D_GIF_ERR_NOT_ENOUGH_MEM)
        return job_out_of_memory(r->job);
    const char *cause = r->call.GifErrorString(error);
    return job_fail(r->job, JOB_ERROR_FORMAT, JOB_NOWHERE, "the GIF is damaged (%s)",
                    cause ? cause : "no frame");
}

static bool read_extension(gif_reader *r) {
    int code;
    GifByteType *block;
    if (!r->call.DGifGetExtension(r->file, &code, &block))
        return false;
    if (code == GRAPHICS_EXT_FUNC_CODE && block)
        r->call.DGifExtensionToGCB(block[0], block + 1, &r->control);
    while (block)
        if (!r->call.DGifGetExtensionNext(r->file, &block))
            return false;
    return true;
}

static bool find_frame(gif_reader *r) {
    GifRecordType type = UNDEFINED_RECORD_TYPE;
    while (r->call.DGifGetRecordType(r->file, &type) && type == EXTENSION_RECORD_TYPE)
        if (!read_extension(r))
            return false;
    return type == IMAGE_DESC_RECORD_TYPE && r->call.DGifGetImageDesc(r->file);
}

/* Indices without a colour stay transparent. */
static void read_palette(const gif_reader *r, uint32_t palette[256]) {
    const ColorMapObject *colors = r->file->Image.ColorMap ? r->file->Image.ColorMap : r->file->SColorMap;
    for (int i = 0; colors && i < int_min(colors->ColorCount, 256); i++) {
        GifColorType color = colors->Colors[i];
        if (i != r->control.TransparentColor)
            memcpy(&palette[i], (uint8_t[]){color.Red, color.Green, color.Blue, 255}, 4);
    }
}

/* The indices are read into the row itself, and widened from its far end. */
static bool read_row(gif_reader *r, const uint32_t *palette, uint32_t *row) {
    int width = r->file->Image.Width;
    GifPixelType *indices = (GifPixelType *)row;
    if (!job_continue(r->job) || !r->call.DGifGetLine(r->file, indices, width))
        return false;
    for (int x = width - 1; x >= 0; x--)
        row[x] = palette[indices[x]];
    return true;
}

static bool read_frame(gif_reader *r, image_samples *out) {
    static const struct {
        int first, step;
    } passes[] = {
        {0, 1}, {0, 8}, {4, 8}, {2, 4}, {1, 2}}; /* In order; then interlaced (GIF89a, appendix E). */
    const GifImageDesc *frame = &r->file->Image;
    /* As in browsers, a first frame that overhangs the screen enlarges it. */
    if (frame->Width == 0 ||
        !image_samples_allocate(r->job, (uint64_t)int_max(r->file->SWidth, frame->Left + frame->Width),
                                (uint64_t)int_max(r->file->SHeight, frame->Top + frame->Height), out))
        return false;
    if (out->wants_header_only)
        return true;
    uint32_t palette[256] = {0};
    read_palette(r, palette);
    for (size_t pass = frame->Interlace; pass < (frame->Interlace ? COUNT_OF(passes) : 1); pass++)
        for (int y = passes[pass].first; y < frame->Height; y += passes[pass].step)
            if (!read_row(r, palette, image_row(&out->bitmap, frame->Top + y) + frame->Left))
                return false;
    return true;
}

bool image_read_gif(job_context *job, const uint8_t *data, size_t length, image_samples *out) {
    gif_reader reader = {
        .job = job, .at = data, .end = data + length, .control.TransparentColor = NO_TRANSPARENT_COLOR};
    if (!library_load(job, LIBRARY_GIF, GIF_FUNCTIONS(LIBRARY_NAME), &reader.call))
        return false;
    int error = 0;
    reader.file = reader.call.DGifOpen(&reader, on_read, &error);
    if (!reader.file)
        return fail(&reader, error);
    bool ok = (find_frame(&reader) && read_frame(&reader, out)) || fail(&reader, reader.file->Error);
    reader.call.DGifCloseFile(reader.file, &error);
    return ok;
}
