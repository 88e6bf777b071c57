#include "render/filter/turbulence.h"

enum {
    LATTICE_SIZE = 256,
    LATTICE_OFFSET = 4096, /* The specification's PerlinN. */
    MOST_OCTAVES = 10,     /* All later ones together come to less than half an 8-bit level. */
};

/* Lattice positions stay exact, and within an int64_t, through every octave. */
#define FARTHEST_POSITION 1e12

typedef float channels __attribute__((vector_size(16), aligned(4))); /* Red, green, blue and alpha. */
typedef int32_t channel_bits __attribute__((vector_size(16)));

typedef struct {
    double origin, per_pixel; /* The pixel at which the lattice starts, and the cells in one pixel. */
    int64_t period, wrap;     /* For stitching, in the first octave; the period is 0 without it. */
} noise_axis;

struct filter_noise {
    channels gradient_x[LATTICE_SIZE], gradient_y[LATTICE_SIZE];
    uint8_t selector[LATTICE_SIZE];
    noise_axis x, y;
    int octaves;
    bool is_fractal;
};

/* Park and Miller's generator. */
static int next_random(int64_t *state) {
    *state = *state * 16807 % INT32_MAX;
    return (int)*state;
}

static double random_component(int64_t *state) {
    return (double)(next_random(state) % (2 * LATTICE_SIZE) - LATTICE_SIZE) / LATTICE_SIZE;
}

static void fill_lattice(filter_noise *noise, int64_t seed) {
    if (seed <= 0)
        seed = -(seed % (INT32_MAX - 1)) + 1;
    seed = seed > INT32_MAX - 1 ? INT32_MAX - 1 : seed;
    for (int channel = 0; channel < 4; channel++) {
        for (int i = 0; i < LATTICE_SIZE; i++) {
            double x = random_component(&seed), y = random_component(&seed);
            double length = number_max(geom_norm((geom_point){x, y}), 1e-9);
            noise->gradient_x[i][channel] = (float)(x / length);
            noise->gradient_y[i][channel] = (float)(y / length);
            noise->selector[i] = (uint8_t)i;
        }
    }
    for (int i = LATTICE_SIZE - 1; i > 0; i--) {
        int j = next_random(&seed) % LATTICE_SIZE;
        uint8_t held = noise->selector[i];
        noise->selector[i] = noise->selector[j];
        noise->selector[j] = held;
    }
}

static double bounded(double position) {
    return number_clamp(position, -FARTHEST_POSITION, FARTHEST_POSITION);
}

/* Stitching moves the frequency to the nearer one at which the tile holds whole cells. */
static noise_axis make_axis(double frequency, bool stitches, double tile_start, double tile_size,
                            double scale, double origin) {
    noise_axis axis = {.origin = origin};
    if (stitches && frequency > 0) {
        double cells = bounded(tile_size * frequency), fewer = floor(cells), more = ceil(cells);
        double period = cells * cells < fewer * more ? fewer : more;
        frequency = period / tile_size;
        axis.period = (int64_t)period;
        axis.wrap = (int64_t)floor(bounded(tile_start * frequency)) + axis.period;
    }
    axis.per_pixel = frequency / scale;
    return axis;
}

const filter_noise *filter_noise_create(arena *memory, const scene_turbulence *turbulence, geom_box tile,
                                        geom_matrix to_pixels) {
    filter_noise *noise = arena_take(memory, 1, sizeof *noise);
    if (!noise)
        return NULL;
    fill_lattice(noise, turbulence->seed);
    noise->x = make_axis(turbulence->frequency.x, turbulence->stitches, tile.x0, tile.x1 - tile.x0,
                         to_pixels.a, to_pixels.e);
    noise->y = make_axis(turbulence->frequency.y, turbulence->stitches, tile.y0, tile.y1 - tile.y0,
                         to_pixels.d, to_pixels.f);
    noise->octaves = int_min(turbulence->octaves, MOST_OCTAVES);
    noise->is_fractal = turbulence->is_fractal;
    return noise;
}

SIMD_INLINE double position_at(const noise_axis *axis, int pixel) {
    return bounded((pixel - axis->origin) * axis->per_pixel);
}

SIMD_INLINE int64_t cell_at(double position) {
    int64_t whole = (int64_t)position;
    return whole - ((double)whole > position);
}

SIMD_INLINE uint8_t lattice_index(const noise_axis *axis, int64_t cell, int64_t scale) {
    if (cell >= axis->wrap * scale)
        cell -= axis->period * scale;
    return (uint8_t)(cell + LATTICE_OFFSET);
}

SIMD_INLINE float s_curve(float t) {
    return t * t * (3 - 2 * t);
}

typedef struct { /* Where a row of pixels lies between two rows of the lattice. */
    uint8_t upper, lower;
    float offset, weight;
} lattice_row;

typedef struct { /* What one column of the lattice gives along a row: slope times distance, plus level. */
    channels slope, level;
} lattice_line;

SIMD_INLINE lattice_line line_at(const filter_noise *noise, lattice_row row, int64_t cell, int64_t scale) {
    int column = noise->selector[lattice_index(&noise->x, cell, scale)];
    int upper = noise->selector[(uint8_t)(column + row.upper)];
    int lower = noise->selector[(uint8_t)(column + row.lower)];
    float above = 1 - row.weight, below = row.weight;
    return (lattice_line){noise->gradient_x[upper] * above + noise->gradient_x[lower] * below,
                          noise->gradient_y[upper] * (row.offset * above) +
                              noise->gradient_y[lower] * ((row.offset - 1) * below)};
}

SIMD_INLINE void add_octave(const filter_noise *noise, filter_row row, const double *positions, int octave,
                            channels *sums) {
    int64_t scale = (int64_t)1 << octave;
    double y = position_at(&noise->y, row.y) * (double)scale, start = INFINITY;
    int64_t cell_y = cell_at(y);
    float offset = (float)(y - (double)cell_y), amplitude = 1 / (float)scale;
    lattice_row between = {lattice_index(&noise->y, cell_y, scale),
                           lattice_index(&noise->y, cell_y + 1, scale), offset, s_curve(offset)};
    int32_t kept_bits = noise->is_fractal ? -1 : INT32_MAX; /* Turbulence sums absolute values. */
    lattice_line left = {0}, right = {0};
    for (int i = 0; i < row.count; i++) {
        double x = positions[i] * (double)scale;
        if (i == 0 || x >= start + 1) {
            int64_t cell = cell_at(x);
            start = (double)cell;
            left = line_at(noise, between, cell, scale);
            right = line_at(noise, between, cell + 1, scale);
        }
        float t = (float)(x - start);
        channels from_left = left.slope * t + left.level, from_right = right.slope * (t - 1) + right.level;
        channels value = from_left + (from_right - from_left) * s_curve(t);
        sums[i] += (channels)((channel_bits)value & kept_bits) * amplitude;
    }
}

SIMD_INLINE void generate(const filter_noise *noise, filter_row row, float *restrict span) {
    channels sums[FILTER_SPAN_PIXELS];
    double positions[FILTER_SPAN_PIXELS];
    for (int i = 0; i < row.count; i++) {
        sums[i] = (channels){0};
        positions[i] = position_at(&noise->x, row.x + i);
    }
    for (int octave = 0; octave < noise->octaves; octave++)
        add_octave(noise, row, positions, octave, sums);
    float factor = noise->is_fractal ? .5f : 1, middle = noise->is_fractal ? .5f : 0;
    for (int i = 0; i < row.count; i++) {
        float alpha = filter_unit(sums[i][3] * factor + middle);
        for (int channel = 0; channel < 3; channel++)
            span[channel * FILTER_STRIDE + i] = filter_unit(sums[i][channel] * factor + middle) * alpha;
        span[FILTER_ALPHA + i] = alpha;
    }
}
FILTER_KERNEL(generate, (const filter_noise *noise, filter_row row, float *restrict span), (noise, row, span))

void filter_noise_read(bool avx2, const filter_noise *noise, filter_row row, float *span) {
    FILTER_CALL(avx2, generate)(noise, row, span);
}
