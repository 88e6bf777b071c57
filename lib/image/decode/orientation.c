#include "lib/image/decode/orientation.h"

#include "lib/base/number.h"

static uint32_t read_number(const uint8_t *at, int size, bool is_big_endian) {
    uint32_t value = 0;
    for (int i = 0; i < size; i++)
        value = value << 8 | at[is_big_endian ? i : size - 1 - i];
    return value;
}

int image_exif_orientation(const uint8_t *tiff, size_t length) {
    enum { HEADER_SIZE = 8, ENTRY_SIZE = 12, TIFF_MAGIC = 42, ORIENTATION_TAG = 0x112, SHORT_TYPE = 3 };
    if (length < HEADER_SIZE || tiff[0] != tiff[1] || (tiff[0] != 'I' && tiff[0] != 'M'))
        return 0;
    bool is_big_endian = tiff[0] == 'M';
    size_t at = read_number(tiff + 4, 4, is_big_endian);
    if (read_number(tiff + 2, 2, is_big_endian) != TIFF_MAGIC || at > length - 2)
        return 0;
    uint32_t entries = read_number(tiff + at, 2, is_big_endian);
    for (at += 2; entries > 0 && length - at >= ENTRY_SIZE; entries--, at += ENTRY_SIZE) {
        if (read_number(tiff + at, 2, is_big_endian) != ORIENTATION_TAG)
            continue;
        uint32_t value = read_number(tiff + at + 8, 2, is_big_endian);
        return read_number(tiff + at + 2, 2, is_big_endian) == SHORT_TYPE && value <= 8 ? (int)value : 0;
    }
    return 0;
}

typedef struct { /* Where the stored pixel (x, y) goes, in pixels: origin + x * per_column + y * per_row. */
    ptrdiff_t origin, per_column, per_row;
} placement;

static placement place(const image_bitmap *upright, int orientation) {
    bool flips_x = orientation % 4 >= 2, flips_y = orientation % 4 == 3 || orientation % 4 == 0;
    ptrdiff_t stride = (ptrdiff_t)(upright->stride / 4);
    ptrdiff_t origin = (flips_x ? upright->width - 1 : 0) + (flips_y ? upright->height - 1 : 0) * stride;
    ptrdiff_t across = flips_x ? -1 : 1, down = flips_y ? -stride : stride;
    return orientation > 4 ? (placement){origin, down, across} : (placement){origin, across, down};
}

bool image_turn_upright(job_context *job, image_bitmap *bitmap, int orientation) {
    enum { STRIP = 16 }; /* Rows that turn together, so that whole cache lines are written. */
    if (orientation < 2)
        return true;
    image_bitmap upright;
    bool transposes = orientation > 4;
    if (!image_bitmap_create(job, transposes ? bitmap->height : bitmap->width,
                             transposes ? bitmap->width : bitmap->height, IMAGE_ARGB, &upright))
        return false;
    placement to = place(&upright, orientation);
    uint32_t *origin = image_row(&upright, 0) + to.origin;
    for (int top = 0; top < bitmap->height && job_continue(job); top += STRIP)
        for (int x = 0; x < bitmap->width; x++)
            for (int y = top; y < int_min(top + STRIP, bitmap->height); y++)
                origin[x * to.per_column + y * to.per_row] = image_row(bitmap, y)[x];
    if (!job_ok(job)) {
        image_bitmap_release(&upright);
        return false;
    }
    upright.is_opaque = bitmap->is_opaque;
    image_bitmap_release(bitmap);
    *bitmap = upright;
    return true;
}
