#include "lib/image/jpeg.h"

#include <jerror.h>

static _Noreturn void on_error(j_common_ptr codec) {
    image_jpeg_errors *errors = image_jpeg_errors_of(codec);
    char message[JMSG_LENGTH_MAX];
    codec->err->format_message(codec, message);
    if (codec->err->msg_code == JERR_OUT_OF_MEMORY)
        job_out_of_memory(errors->job);
    else if (codec->is_decompressor)
        job_fail(errors->job, JOB_ERROR_FORMAT, JOB_NOWHERE, "the JPEG is damaged (%s)", message);
    else
        job_fail(errors->job, JOB_ERROR_FORMAT, JOB_NOWHERE, "the JPEG cannot be written (%s)", message);
    longjmp(errors->escape, 1);
}

/* libjpeg only warns about missing data, and makes up the rest of the picture. Its other warnings are about
 * oddities that cost no pixel. */
static void on_message(j_common_ptr codec, int level) {
    int code = codec->err->msg_code;
    if (level < 0 && (code == JWRN_HIT_MARKER || code == JWRN_MUST_RESYNC || code == JWRN_HUFF_BAD_CODE))
        on_error(codec);
    if (level < 0 && code == JWRN_JPEG_EOF)
        image_jpeg_errors_of(codec)->ran_out = true;
}

void image_jpeg_catch(image_jpeg_errors *errors, job_context *job) {
    errors->job = job;
    errors->manager.error_exit = on_error;
    errors->manager.emit_message = on_message;
}
