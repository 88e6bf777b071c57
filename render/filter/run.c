/* run.c: propagates the needed area backwards from the result, computes the stored steps in order, frees each
 * after its last reader, and writes the result. */
#include "render/filter/run.h"

#include "render/filter/color.h"

/* A shorter run of opaque pixels is not worth breaking a span for. */
enum { SHORTEST_COVER = 32 };

static bool run_open(filter_run *run, const filter_plan *plan, const filter_host *host) {
    int deepest = 0;
    for (int i = 0; i <= plan->result; i++)
        deepest = int_max(deepest, plan->steps.items[i].depth);
    *run = (filter_run){plan, host, calloc(plan->steps.count, sizeof *run->slots),
                        calloc((size_t)(FILTER_OUTER_SPANS + deepest) * FILTER_SPAN_FLOATS, sizeof(float))};
    if (run->slots && run->spans)
        return true;
    free(run->slots);
    free(run->spans);
    job_out_of_memory(host->job);
    return false;
}

static void run_close(filter_run *run) {
    const filter_host *host = run->host;
    for (filter_slot *slot = run->slots; slot <= &run->slots[run->plan->result]; slot++) {
        if (slot->shared)
            host->unshare(host->user, slot->shared);
        else if (slot->planes.bitmap.data && !slot->is_borrowed)
            host->release(host->user, &slot->planes.bitmap);
    }
    free(run->slots);
    free(run->spans);
}

/* ---- Demand ---- */

static void ask(filter_run *run, int index, geom_box area, bool has_color, int reader) {
    const filter_step *step = &run->plan->steps.items[index];
    filter_slot *slot = &run->slots[index];
    area = filter_overlap(area, step->extent);
    if (!geom_box_exists(area))
        return;
    slot->need = geom_box_union(slot->need, area);
    slot->window = filter_window_of(slot->need);
    slot->has_color |= has_color && !step->coloring.is_tinted;
    slot->last_reader = int_max(slot->last_reader, reader);
}

/* Marks `area` of the step `goal` as needed, and propagates that to its inputs. Borrowed steps are already
 * computed, so it stops at them. */
static void demand(filter_run *run, int goal, geom_box area, bool has_color) {
    int after_all = run->plan->result + 1;
    for (int i = 0; i < after_all; i++)
        run->slots[i].need = GEOM_NO_BOX;
    ask(run, goal, area, has_color, after_all);
    for (int i = goal; i > FILTER_NOTHING; i--) {
        const filter_step *step = &run->plan->steps.items[i];
        filter_slot *slot = &run->slots[i];
        if (!geom_box_exists(slot->need) || slot->is_borrowed)
            continue;
        if (slot->last_reader < after_all) {
            slot->next_expiring = run->slots[slot->last_reader].first_expiring;
            run->slots[slot->last_reader].first_expiring = i;
        }
        int reader = step->is_stored ? i : slot->last_reader;
        ask(run, step->in, filter_input_need(step, slot->need),
            filter_reads_color(run->plan, step, slot->has_color), reader);
        ask(run, step->in2, slot->need, filter_reads_second_color(step, slot->has_color), reader);
    }
}

/* ---- Stored steps ---- */

static filter_planes planes_for(const filter_run *run, int index) {
    const filter_step *step = &run->plan->steps.items[index];
    const filter_slot *slot = &run->slots[index];
    return filter_planes_for(step->op == FILTER_BLUR ? step->blur.grid : (filter_grid){0}, slot->need,
                             slot->has_color);
}

static void store_rows(filter_run *run, int index, const filter_planes *out) {
    float *span = filter_run_span(run, 0);
    for (int y = out->cells.y0; y < out->cells.y1 && job_continue(run->host->job); y++) {
        for (int x = out->cells.x0; x < out->cells.x1; x += FILTER_SPAN_PIXELS) {
            filter_row row = {x, y, int_min(FILTER_SPAN_PIXELS, out->cells.x1 - x), out->has_color};
            filter_compute(run, index, row, span);
            for (int channel = filter_first_channel(row.has_color); channel < 4; channel++)
                filter_copy(filter_cell(out, channel, x, y), span + channel * FILTER_STRIDE, row.count);
        }
    }
}

static void store(filter_run *run, int index, const filter_planes *out) {
    const filter_step *step = &run->plan->steps.items[index];
    if (step->op == FILTER_BLUR)
        filter_blur_into(run, &step->blur, step->in, out);
    else if (step->op == FILTER_MORPHOLOGY)
        filter_morphology_into(run, &step->morphology, step->in, out);
    else
        store_rows(run, index, out);
}

static void paint_image(filter_run *run, int index) {
    const filter_host *host = run->host;
    filter_planes *pixels = &run->slots[index].planes;
    filter_window area = pixels->cells = run->slots[index].window;
    if (host->create(host->user, area.x1 - area.x0, area.y1 - area.y0, &pixels->bitmap))
        host->paint(host->user, &run->plan->steps.items[index].content, &pixels->bitmap, area.x0, area.y0);
}

/* Makes a needed step ready to be pulled from. */
static void prepare(filter_run *run, int index) {
    const filter_step *step = &run->plan->steps.items[index];
    filter_slot *slot = &run->slots[index];
    if (step->op == FILTER_IMAGE) {
        paint_image(run, index);
    } else if (step->is_stored) {
        slot->planes = planes_for(run, index);
        if (filter_run_allocate(run, &slot->planes))
            store(run, index, &slot->planes);
    }
    for (int spent = slot->first_expiring; spent; spent = run->slots[spent].next_expiring) {
        image_bitmap *bitmap = &run->slots[spent].planes.bitmap;
        if (bitmap->data)
            run->host->release(run->host->user, bitmap);
        bitmap->data = NULL;
    }
}

/* Prepares every step before `end` that is needed and not borrowed. */
static bool prepare_steps(filter_run *run, int end) {
    for (int i = FILTER_NOTHING + 1; i < end && job_continue(run->host->job); i++)
        if (geom_box_exists(run->slots[i].need) && !run->slots[i].is_borrowed)
            prepare(run, i);
    return job_ok(run->host->job);
}

/* ---- Steps that the host keeps for all of its window ---- */

typedef struct {
    const filter_run *band;
    const filter_run *whole; /* Holds the needs for the window. */
    int index;
} sharing_task;

static bool is_wide(const filter_run *run, int index) {
    const filter_step *step = &run->plan->steps.items[index];
    return step->is_stored && step->overlap > run->host->shared_reach && geom_box_has_area(run->host->window);
}

static void make_shared(void *user, const image_bitmap *bitmap) {
    const sharing_task *task = user;
    const filter_slot *wanted = &task->whole->slots[task->index];
    filter_run run;
    if (!run_open(&run, task->band->plan, task->band->host))
        return;
    for (int i = 0; i < task->index; i++)
        if (task->band->slots[i].shared)
            run.slots[i] = (filter_slot){.planes = task->band->slots[i].planes, .is_borrowed = true};
    demand(&run, task->index, wanted->need, wanted->has_color);
    filter_planes planes = planes_for(&run, task->index);
    planes.bitmap = *bitmap;
    if (prepare_steps(&run, task->index))
        store(&run, task->index, &planes);
    run_close(&run);
}

static void borrow_wide_steps(filter_run *run) {
    const filter_host *host = run->host;
    filter_run whole;
    if (!geom_box_has_area(host->window) || !run_open(&whole, run->plan, host))
        return;
    demand(&whole, run->plan->result, host->window, true);
    for (int i = 0; i <= run->plan->result && job_ok(host->job); i++) {
        filter_slot *slot = &run->slots[i];
        if (!slot->is_borrowed || !geom_box_exists(slot->need))
            continue;
        sharing_task task = {run, &whole, i};
        slot->planes = planes_for(&whole, i);
        image_bitmap size = slot->planes.bitmap;
        slot->shared = host->share(host->user, i, size.width, size.height, make_shared, &task);
        if (slot->shared)
            slot->planes.bitmap = *slot->shared;
    }
    run_close(&whole);
}

/* ---- The result ---- */

/* `pixels` is the target at (x, y). */
static void write_computed(filter_run *run, int x, int end, int y, uint32_t *pixels) {
    float *span = filter_run_span(run, 0);
    for (; x < end; x += FILTER_SPAN_PIXELS, pixels += FILTER_SPAN_PIXELS) {
        filter_row row = {x, y, int_min(FILTER_SPAN_PIXELS, end - x), true};
        filter_pull(run, run->plan->result, row, span);
        filter_pack_over(run->plan->uses_avx2, span, row.count, pixels);
    }
}

/* Where pixels of `plan->cover` can be copied straight to the result: the intersection of the steps between
 * them. It is empty if one of those steps is stored. */
static filter_window covered_window(const filter_run *run) {
    const filter_plan *plan = run->plan;
    geom_box box = run->slots[plan->cover].need;
    for (int i = plan->result; plan->cover && i != plan->cover; i = plan->steps.items[i].in)
        box = plan->steps.items[i].is_stored ? GEOM_NO_BOX : filter_overlap(box, run->slots[i].need);
    return filter_window_of(box);
}

static bool are_opaque(const uint32_t *pixels) {
    uint32_t common = UINT32_MAX;
    for (int i = 0; i < FILTER_LANES; i++)
        common &= pixels[i];
    return common >> 24 == 255;
}

/* Copies long opaque runs of the cover, and computes what lies between. `pixels` is the target at `left`. */
static void write_row(filter_run *run, filter_window covered, int left, int right, int y, uint32_t *pixels) {
    const filter_planes *cover = &run->slots[run->plan->cover].planes;
    int done = left;
    for (int x = covered.x0; y >= covered.y0 && y < covered.y1 && x < covered.x1; x += FILTER_LANES) {
        const uint32_t *own = image_row(&cover->bitmap, y - cover->cells.y0) + (x - cover->cells.x0);
        int count = 0;
        while (x + count + FILTER_LANES <= covered.x1 && are_opaque(own + count))
            count += FILTER_LANES;
        if (count >= SHORTEST_COVER) {
            write_computed(run, done, x, y, pixels + (done - left));
            memcpy(pixels + (x - left), own, (size_t)count * sizeof *own);
            done = x + count;
        }
        x += count;
    }
    write_computed(run, done, right, y, pixels + (done - left));
}

void filter_render(const filter_plan *plan, const filter_host *host, const image_bitmap *target, int x,
                   int y) {
    filter_run run;
    if (!run_open(&run, plan, host))
        return;
    for (int i = 0; i <= plan->result; i++)
        run.slots[i].is_borrowed = is_wide(&run, i);
    demand(&run, plan->result, geom_box_of((geom_rect){x, y, target->width, target->height}), true);
    borrow_wide_steps(&run);
    if (prepare_steps(&run, plan->result + 1)) {
        filter_window area = run.slots[plan->result].window, covered = covered_window(&run);
        for (int row = area.y0; row < area.y1 && job_continue(host->job); row++)
            write_row(&run, covered, area.x0, area.x1, row, image_row(target, row - y) + (area.x0 - x));
    }
    run_close(&run);
}
