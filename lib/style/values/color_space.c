#include "lib/style/values/color_space.h"

/* The spaces form a tree whose root is XYZ with a D65 white. A colour climbs to the space that it has in
 * common with its goal, and descends from there. Constants are those of CSS Color 4 §10 and §18. */

#define LAB_KAPPA (24389.0 / 27)
#define LAB_EPSILON (216.0 / 24389)
#define REC2020_ALPHA 1.09929682680944
#define REC2020_BETA 0.018053968510807

typedef double matrix[3][3];

static const matrix rgb_to_xyz[] = {
    [CSS_SPACE_LINEAR_SRGB] = {{0.4123907992659595, 0.3575843393838780, 0.1804807884018343},
                               {0.2126390058715104, 0.7151686787677559, 0.0721923153607337},
                               {0.0193308187155918, 0.1191947797946260, 0.9505321522496606}},
    [CSS_SPACE_DISPLAY_P3] = {{0.4865709486482162, 0.2656676931690931, 0.1982172852343625},
                              {0.2289745640697488, 0.6917385218365064, 0.0792869140937450},
                              {0, 0.0451133818589026, 1.0439443689009760}},
    [CSS_SPACE_A98] = {{0.5766690429101305, 0.1855582379065463, 0.1882286462349947},
                       {0.2973449752505361, 0.6273635662554661, 0.0752914584939979},
                       {0.0270313613864123, 0.0706888525358272, 0.9913375368376388}},
    [CSS_SPACE_PROPHOTO] = {{0.7977666449006423, 0.1351812974005331, 0.0313477341283922},
                            {0.2880748288194013, 0.7118352342418730, 0.0000899369387256},
                            {0, 0, 0.8251046025104602}},
    [CSS_SPACE_REC2020] = {{0.6369580483012914, 0.1446169035862083, 0.1688809751641721},
                           {0.2627002120112671, 0.6779980715188708, 0.0593017164698620},
                           {0, 0.0280726930490874, 1.0609850577107910}},
};
static const matrix d50_to_d65 = {{0.9554734214880750, -0.0230984549487647, 0.0632592432005707},
                                  {-0.0283697093338637, 1.0099953980813041, 0.0210414411919173},
                                  {0.0123140148644820, -0.0205076492988990, 1.3303659262421240}};
static const matrix xyz_to_lms = {{0.8190224379967030, 0.3619062600528904, -0.1288737815209879},
                                  {0.0329836539323885, 0.9292868615863434, 0.0361446663506424},
                                  {0.0481771893596242, 0.2642395317527308, 0.6335478284694309}};
static const matrix lms_to_oklab = {{0.2104542683093140, 0.7936177747023054, -0.0040720430116193},
                                    {1.9779985324311684, -2.4285922420485799, 0.4505937096174110},
                                    {0.0259040424655478, 0.7827717124575296, -0.8086757549230774}};
static const double d50_white[3] = {0.3457 / 0.3585, 1, (1 - 0.3457 - 0.3585) / 0.3585};

static void multiply(const matrix m, double v[3]) {
    double x = v[0], y = v[1], z = v[2];
    for (int i = 0; i < 3; i++)
        v[i] = m[i][0] * x + m[i][1] * y + m[i][2] * z;
}

/* Multiplies by the inverse, which is the transposed cofactors over the determinant. */
static void divide(const matrix m, double v[3]) {
    double result[3] = {0}, determinant = 0;
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 3; column++) {
            int r1 = (row + 1) % 3, r2 = (row + 2) % 3, c1 = (column + 1) % 3, c2 = (column + 2) % 3;
            double cofactor = m[r1][c1] * m[r2][c2] - m[r1][c2] * m[r2][c1];
            result[column] += cofactor * v[row];
            determinant += row == 0 ? cofactor * m[0][column] : 0;
        }
    }
    for (int i = 0; i < 3; i++)
        v[i] = result[i] / determinant;
}

static double to_linear(css_space space, double v) {
    switch (space) {
    case CSS_SPACE_A98: return pow(v, 563.0 / 256);
    case CSS_SPACE_PROPHOTO: return v <= 1.0 / 32 ? v / 16 : pow(v, 1.8);
    case CSS_SPACE_REC2020:
        return v < REC2020_BETA * 4.5 ? v / 4.5 : pow((v + REC2020_ALPHA - 1) / REC2020_ALPHA, 1 / 0.45);
    default: return number_srgb_to_linear(v);
    }
}

static double from_linear(css_space space, double v) {
    switch (space) {
    case CSS_SPACE_A98: return pow(v, 256.0 / 563);
    case CSS_SPACE_PROPHOTO: return v < 1.0 / 512 ? v * 16 : pow(v, 1 / 1.8);
    case CSS_SPACE_REC2020:
        return v < REC2020_BETA ? v * 4.5 : REC2020_ALPHA * pow(v, 0.45) - (REC2020_ALPHA - 1);
    default: return number_linear_to_srgb(v);
    }
}

static void apply_curve(double (*curve)(css_space, double), css_space space, double v[3]) {
    for (int i = 0; i < 3; i++)
        v[i] = copysign(curve(space, fabs(v[i])), v[i]);
}

static double wrap_hue(double degrees) {
    return fmod(fmod(degrees, 360) + 360, 360);
}

static void hsl_to_rgb(double v[3]) {
    double hue = wrap_hue(v[0]), lightness = v[2] / 100;
    double reach = v[1] / 100 * number_min(lightness, 1 - lightness);
    for (int i = 0; i < 3; i++) {
        double k = fmod(12 - 4 * i + hue / 30, 12);
        v[i] = lightness - reach * number_clamp(number_min(k - 3, 9 - k), -1, 1);
    }
}

static void hwb_to_rgb(double v[3]) {
    double total = number_max(v[1] + v[2], 100), white = v[1] / total, black = v[2] / total;
    v[1] = 100, v[2] = 50;
    hsl_to_rgb(v);
    for (int i = 0; i < 3; i++)
        v[i] = v[i] * (1 - white - black) + white;
}

static void rgb_to_cylinder(css_space space, double v[3]) {
    double high = number_max(v[0], number_max(v[1], v[2])), low = number_min(v[0], number_min(v[1], v[2]));
    double range = high - low, lightness = (high + low) / 2, reach = number_min(lightness, 1 - lightness);
    int top = high == v[0] ? 0 : high == v[1] ? 1 : 2;
    v[0] = range > 0 ? wrap_hue(60 * (2 * top + (v[(top + 1) % 3] - v[(top + 2) % 3]) / range)) : 0;
    v[1] = 100 * (space == CSS_SPACE_HWB ? low : reach != 0 ? range / 2 / reach : 0);
    v[2] = 100 * (space == CSS_SPACE_HWB ? 1 - high : lightness);
}

static void lab_to_xyz(double v[3]) {
    double y = (v[0] + 16) / 116;
    const double f[3] = {y + v[1] / 500, y, y - v[2] / 200};
    for (int i = 0; i < 3; i++) {
        double cube = f[i] * f[i] * f[i];
        v[i] = d50_white[i] * (cube > LAB_EPSILON ? cube : (116 * f[i] - 16) / LAB_KAPPA);
    }
}

static void xyz_to_lab(double v[3]) {
    double f[3];
    for (int i = 0; i < 3; i++) {
        double relative = v[i] / d50_white[i];
        f[i] = relative > LAB_EPSILON ? cbrt(relative) : (LAB_KAPPA * relative + 16) / 116;
    }
    v[0] = 116 * f[1] - 16, v[1] = 500 * (f[0] - f[1]), v[2] = 200 * (f[1] - f[2]);
}

static css_space parent_of(css_space space) {
    switch (space) {
    case CSS_SPACE_HSL:
    case CSS_SPACE_HWB: return CSS_SPACE_SRGB;
    case CSS_SPACE_SRGB: return CSS_SPACE_LINEAR_SRGB;
    case CSS_SPACE_LCH: return CSS_SPACE_LAB;
    case CSS_SPACE_OKLCH: return CSS_SPACE_OKLAB;
    case CSS_SPACE_LAB:
    case CSS_SPACE_PROPHOTO: return CSS_SPACE_XYZ_D50;
    default: return CSS_SPACE_XYZ_D65;
    }
}

static void climb(css_space space, double v[3]) {
    switch (space) {
    case CSS_SPACE_HSL: hsl_to_rgb(v); break;
    case CSS_SPACE_HWB: hwb_to_rgb(v); break;
    case CSS_SPACE_SRGB: apply_curve(to_linear, space, v); break;
    case CSS_SPACE_LAB: lab_to_xyz(v); break;
    case CSS_SPACE_XYZ_D50: multiply(d50_to_d65, v); break;
    case CSS_SPACE_XYZ_D65: break;
    case CSS_SPACE_LCH:
    case CSS_SPACE_OKLCH: {
        double chroma = v[1], angle = number_radians(v[2]);
        v[1] = chroma * cos(angle), v[2] = chroma * sin(angle);
        break;
    }
    case CSS_SPACE_OKLAB:
        divide(lms_to_oklab, v);
        for (int i = 0; i < 3; i++)
            v[i] *= v[i] * v[i];
        divide(xyz_to_lms, v);
        break;
    case CSS_SPACE_LINEAR_SRGB: multiply(rgb_to_xyz[space], v); break;
    case CSS_SPACE_DISPLAY_P3:
    case CSS_SPACE_A98:
    case CSS_SPACE_PROPHOTO:
    case CSS_SPACE_REC2020: apply_curve(to_linear, space, v); multiply(rgb_to_xyz[space], v);
    }
}

static void descend(css_space space, double v[3]) {
    switch (space) {
    case CSS_SPACE_HSL:
    case CSS_SPACE_HWB: rgb_to_cylinder(space, v); break;
    case CSS_SPACE_SRGB: apply_curve(from_linear, space, v); break;
    case CSS_SPACE_LAB: xyz_to_lab(v); break;
    case CSS_SPACE_XYZ_D50: divide(d50_to_d65, v); break;
    case CSS_SPACE_XYZ_D65: break;
    case CSS_SPACE_LCH:
    case CSS_SPACE_OKLCH: {
        double a = v[1], b = v[2];
        v[1] = hypot(a, b), v[2] = wrap_hue(number_degrees(atan2(b, a)));
        break;
    }
    case CSS_SPACE_OKLAB:
        multiply(xyz_to_lms, v);
        for (int i = 0; i < 3; i++)
            v[i] = cbrt(v[i]);
        multiply(lms_to_oklab, v);
        break;
    case CSS_SPACE_LINEAR_SRGB: divide(rgb_to_xyz[space], v); break;
    case CSS_SPACE_DISPLAY_P3:
    case CSS_SPACE_A98:
    case CSS_SPACE_PROPHOTO:
    case CSS_SPACE_REC2020: divide(rgb_to_xyz[space], v); apply_curve(from_linear, space, v);
    }
}

static bool lies_under(css_space space, css_space ancestor) {
    while (space != ancestor && space != CSS_SPACE_XYZ_D65)
        space = parent_of(space);
    return space == ancestor;
}

static void convert(css_space from, css_space to, double v[3]) {
    for (; !lies_under(to, from); from = parent_of(from))
        climb(from, v);
    if (from != to) {
        convert(from, parent_of(to), v);
        descend(to, v);
    }
}

int css_hue_channel(css_space space) {
    return space >= CSS_SPACE_HSL ? 0 : space >= CSS_SPACE_LCH ? 2 : -1;
}

/* Whether the colour is so grey that its hue means nothing (§4.4.1). */
static bool is_grey(const css_wide_color *color) {
    const double *v = color->channels;
    return color->space == CSS_SPACE_HWB ? v[1] + v[2] >= 99.999
                                         : fabs(v[1]) <= (color->space == CSS_SPACE_OKLCH ? 4e-6 : 1.5e-3);
}

css_wide_color css_convert_color(css_wide_color color, css_space space) {
    if (color.space == space)
        return color;
    int old_hue = css_hue_channel(color.space), hue = css_hue_channel(space);
    bool had_no_hue = old_hue >= 0 && color.missing >> old_hue & 1;
    convert(color.space, space, color.channels);
    color.space = space;
    color.missing &= 1u << CSS_ALPHA_CHANNEL;
    if (hue >= 0 && (had_no_hue || is_grey(&color))) {
        color.missing |= 1u << hue;
        color.channels[hue] = 0;
    }
    return color;
}

static double mix_hues(double from, double to, double t, css_mixing mixing) {
    double turn = wrap_hue(to - from);
    bool goes_back = mixing.hue == CSS_HUE_SHORTER  ? turn > 180 || (turn == 180 && to < from)
                     : mixing.hue == CSS_HUE_LONGER ? turn > 0 && turn < 180
                                                    : mixing.hue == CSS_HUE_DECREASING && turn > 0;
    if (mixing.hue == CSS_HUE_LONGER && turn == 0)
        turn = 360;
    return wrap_hue(from + t * (goes_back ? turn - 360 : turn));
}

css_wide_color css_mix_colors(css_wide_color a, css_wide_color b, double t, css_mixing mixing) {
    a = css_convert_color(a, mixing.space);
    b = css_convert_color(b, mixing.space);
    for (int i = 0; i <= CSS_ALPHA_CHANNEL; i++) {
        if (a.missing >> i & 1)
            a.channels[i] = b.channels[i];
        else if (b.missing >> i & 1)
            b.channels[i] = a.channels[i];
    }
    double of_b = b.channels[CSS_ALPHA_CHANNEL] * t, alpha = a.channels[CSS_ALPHA_CHANNEL] * (1 - t) + of_b;
    double share = alpha > 0 ? of_b / alpha : t;
    css_wide_color mix = {mixing.space, a.missing & b.missing, {[CSS_ALPHA_CHANNEL] = alpha}};
    for (int i = 0; i < CSS_ALPHA_CHANNEL; i++)
        mix.channels[i] = i == css_hue_channel(mixing.space)
                              ? mix_hues(a.channels[i], b.channels[i], t, mixing)
                              : a.channels[i] + (b.channels[i] - a.channels[i]) * share;
    return mix;
}

css_wide_color css_widen_color(css_color color) {
    return (css_wide_color){CSS_SPACE_SRGB, 0, {color.red, color.green, color.blue, color.alpha}};
}

css_color css_narrow_color(css_wide_color color) {
    color = css_convert_color(color, CSS_SPACE_SRGB);
    const double *v = color.channels;
    return (css_color){.red = (float)number_clamp(v[0], 0, 1),
                       .green = (float)number_clamp(v[1], 0, 1),
                       .blue = (float)number_clamp(v[2], 0, 1),
                       .alpha = (float)number_clamp(v[CSS_ALPHA_CHANNEL], 0, 1)};
}
