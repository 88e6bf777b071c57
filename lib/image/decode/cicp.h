/* cicp.h: the colour spaces that ITU-T H.273 gives numbers to, as PNG's cICP chunk names them. */
#pragma once

#include "lib/image/decode/reader.h"

/* `codes` are the primaries, the transfer function, the matrix and the range. sRGB gives no calibration.
 * Returns false, and leaves `*out` alone, for HDR, a narrow range and anything unknown. */
bool image_cicp_calibration(const uint8_t *codes, size_t length, image_calibration *out);
