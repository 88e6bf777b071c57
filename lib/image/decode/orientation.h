/* orientation.h: which way up a photograph was taken, as Exif's Orientation tag says. */
#pragma once

#include "lib/image/bitmap.h"

/* The tag's value, from 1 to 8, in Exif data that starts at its TIFF header; 0 if there is none. */
int image_exif_orientation(const uint8_t *tiff, size_t length);

/* Replaces an IMAGE_ARGB bitmap by its upright form. On failure it stays as it was. */
bool image_turn_upright(job_context *job, image_bitmap *bitmap, int orientation);
