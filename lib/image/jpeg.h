/* jpeg.h: what reading and writing JPEG share: libjpeg-turbo, which can report an error only by a long
 * jump. */
#pragma once

#include "lib/base/platform/library.h"

#include <setjmp.h>
#include <stdio.h> /* jpeglib.h needs FILE. */

#include <jpeglib.h>

typedef struct {
    struct jpeg_error_mgr manager; /* First, so that callbacks can find the rest. */
    job_context *job;
    jmp_buf escape; /* Set by whoever calls the library. */
    bool ran_out;   /* The data ended without its end marker. */
} image_jpeg_errors;

/* Takes errors whose manager jpeg_std_error() has filled, and makes them fail the job instead of printing. */
void image_jpeg_catch(image_jpeg_errors *errors, job_context *job);

static inline image_jpeg_errors *image_jpeg_errors_of(j_common_ptr codec) {
    return (image_jpeg_errors *)(void *)codec->err;
}
