/* profile.c: converts an image's colours to sRGB, through Little CMS where the file describes them. */
#include "lib/base/number.h"
#include "lib/base/platform/library.h"
#include "lib/image/decode/reader.h"

#include <lcms2.h>
#include <string.h>

/* clang-format off */
#define LCMS_FUNCTIONS(X) \
    X(cmsCreateContext) X(cmsDeleteContext) X(cmsOpenProfileFromMemTHR) X(cmsCreate_sRGBProfileTHR) \
    X(cmsCreateRGBProfileTHR) X(cmsBuildParametricToneCurve) X(cmsFreeToneCurve) X(cmsCloseProfile) \
    X(cmsGetColorSpace) X(cmsCreateTransformTHR) X(cmsDoTransform) X(cmsDeleteTransform)
/* clang-format on */

typedef struct {
    LCMS_FUNCTIONS(LIBRARY_POINTER)
} lcms_library;

static cmsHPROFILE open_profile(const lcms_library *lcms, cmsContext context, const image_samples *samples) {
    if (samples->profile.count > 0)
        return lcms->cmsOpenProfileFromMemTHR(context, samples->profile.items,
                                              (cmsUInt32Number)samples->profile.count);
    const image_calibration *c = &samples->calibration;
    cmsCIExyY white = {c->white.x, c->white.y, 1};
    cmsCIExyYTRIPLE primaries = {
        {c->red.x, c->red.y, 1}, {c->green.x, c->green.y, 1}, {c->blue.x, c->blue.y, 1}};
    enum { POWER_CURVE = 1, SRGB_CURVE = 4 };
    static const double srgb[] = {2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045};
    cmsToneCurve *curve = c->has_srgb_curve
                              ? lcms->cmsBuildParametricToneCurve(context, SRGB_CURVE, srgb)
                              : lcms->cmsBuildParametricToneCurve(context, POWER_CURVE, &c->gamma);
    if (!curve)
        return NULL;
    cmsHPROFILE profile =
        lcms->cmsCreateRGBProfileTHR(context, &white, &primaries, (cmsToneCurve *[]){curve, curve, curve});
    lcms->cmsFreeToneCurve(curve);
    return profile;
}

/* Most embedded profiles are sRGB under some name. A few colours show that, and save a pass. */
static bool changes_colors(const lcms_library *lcms, cmsHTRANSFORM transform) {
    static const uint8_t levels[] = {0, 12, 60, 130, 200, 255};
    enum { LEVELS = COUNT_OF(levels), PROBES = LEVELS * LEVELS * LEVELS };
    uint8_t before[PROBES][4], after[PROBES][4];
    for (int i = 0; i < PROBES; i++)
        memcpy(before[i],
               (uint8_t[]){levels[i % LEVELS], levels[i / LEVELS % LEVELS], levels[i / LEVELS / LEVELS], 0},
               4);
    lcms->cmsDoTransform(transform, before, after, PROBES);
    for (int i = 0; i < PROBES; i++)
        for (int channel = 0; channel < 3; channel++)
            if (abs(before[i][channel] - after[i][channel]) > 1)
                return true;
    return false;
}

/* Little CMS leaves each pixel's fourth byte alone. */
static void transform_rows(job_context *job, const lcms_library *lcms, cmsHTRANSFORM transform,
                           image_samples *samples) {
    const image_bitmap *bitmap = &samples->bitmap;
    for (int y = 0; y < bitmap->height && job_continue(job); y++) {
        uint8_t *row = image_row_bytes(bitmap, y);
        lcms->cmsDoTransform(transform, row, row, (cmsUInt32Number)bitmap->width);
        for (size_t x = 0; samples->is_cmyk && x < (size_t)bitmap->width; x++)
            row[4 * x + 3] = 255;
    }
    samples->is_cmyk = samples->is_plain_jpeg = false;
}

/* How Little CMS is to read the samples; 0 if the profile is for other channels. */
static cmsUInt32Number input_layout(cmsColorSpaceSignature space, bool is_cmyk) {
    if (is_cmyk)
        return space == cmsSigCmykData ? TYPE_CMYK_8_REV : 0;
    if (space == cmsSigGrayData)
        return TYPE_GRAY_8 | EXTRA_SH(3); /* Grey comes as three equal channels. */
    return space == cmsSigRgbData ? TYPE_RGBA_8 : 0;
}

static void apply_profile(job_context *job, const lcms_library *lcms, cmsContext context,
                          image_samples *samples) {
    cmsHPROFILE source = open_profile(lcms, context, samples), srgb = lcms->cmsCreate_sRGBProfileTHR(context);
    cmsUInt32Number layout = source ? input_layout(lcms->cmsGetColorSpace(source), samples->is_cmyk) : 0;
    cmsHTRANSFORM transform = NULL;
    if (layout && srgb)
        transform =
            lcms->cmsCreateTransformTHR(context, source, layout, srgb, TYPE_RGBA_8, INTENT_PERCEPTUAL, 0);
    if (!transform)
        job_fail(job, JOB_ERROR_FORMAT, JOB_NOWHERE,
                 "it is damaged or for other channels; save the image as sRGB");
    else if (layout != TYPE_RGBA_8 || changes_colors(lcms, transform))
        transform_rows(job, lcms, transform, samples);
    if (transform)
        lcms->cmsDeleteTransform(transform);
    if (srgb)
        lcms->cmsCloseProfile(srgb);
    if (source)
        lcms->cmsCloseProfile(source);
}

static void manage_colors(job_context *job, image_samples *samples) {
    lcms_library lcms;
    if (!library_load(job, LIBRARY_LCMS, LCMS_FUNCTIONS(LIBRARY_NAME), &lcms))
        return;
    cmsContext context = lcms.cmsCreateContext(NULL, NULL);
    if (!context) {
        job_out_of_memory(job);
        return;
    }
    apply_profile(job, &lcms, context, samples);
    lcms.cmsDeleteContext(context);
}

/* Without a profile, each ink takes its share of the light (CSS Color 5, naive conversion from CMYK). */
static void mix_inks(job_context *job, const image_bitmap *bitmap) {
    for (int y = 0; y < bitmap->height && job_continue(job); y++) {
        uint8_t *pixel = image_row_bytes(bitmap, y);
        for (int x = 0; x < bitmap->width; x++, pixel += 4) {
            for (int channel = 0; channel < 3; channel++)
                pixel[channel] = (uint8_t)((pixel[channel] * pixel[3] + 127) / 255);
            pixel[3] = 255;
        }
    }
}

bool image_convert_to_srgb(job_context *job, image_samples *samples) {
    if (samples->profile.count > 0 || samples->calibration.gamma > 0) {
        job_context attempt;
        job_begin_attempt(&attempt, job);
        manage_colors(&attempt, samples);
        job_end_attempt(&attempt, JOB_NOWHERE, "an image's colour profile is ignored");
    }
    if (samples->is_cmyk)
        mix_inks(job, &samples->bitmap);
    return job_ok(job);
}
