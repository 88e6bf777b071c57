/* budget.h: the memory and work that one job may use. A stage charges them before it spends them, and
 * whatever passes a limit fails the job. */
#pragma once

#include "lib/base/place.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct job_context job_context;

/* Kinds of memory that a small file can ask for in any amount. Each may reach `limits.layer_bytes`. */
typedef enum { BUDGET_LAYERS, BUDGET_IMAGES, BUDGET_FONTS, BUDGET_ACCOUNTS } budget_account;

typedef struct {
    uint64_t elements, steps;
} budget_work;

typedef struct { /* Private. Zero is an unspent budget. */
    struct budget_meter *_Atomic meter;
    _Atomic uint64_t held[BUDGET_ACCOUNTS];
    budget_work spent;
} job_budget;

void budget_release(job_budget *budget);

/* ---- Memory. Any thread may call these. ---- */

/* Like realloc(), calloc() and free(), but the bytes count against `limits.memory_bytes` until they are
 * freed, which may be after the job has ended. With a NULL `job`, they count against nothing. */
void *budget_resize(job_context *job, void *block, size_t size);
void *budget_zeroed(job_context *job, size_t count, size_t size);
void budget_free(void *block);
/* Stops counting a block, and returns its first `length` bytes in memory to release with plain free().
 * Returns NULL for NULL. */
void *budget_hand_over(void *block, size_t length);
/* The bytes that count at this moment. */
uint64_t budget_allocated(const job_context *job);

/* Charges an account until budget_give_back(), or until the job ends. Past the limit both return false, but
 * budget_try_hold() does not fail the job, so the caller can free something and retry. */
bool budget_try_hold(job_context *job, budget_account account, uint64_t bytes);
bool budget_hold(job_context *job, budget_account account, uint64_t bytes, job_place place);
void budget_give_back(job_context *job, budget_account account, uint64_t bytes);
/* What the account can still take. */
uint64_t budget_room(const job_context *job, budget_account account);

/* ---- Work. One thread at a time. ---- */

/* The cost, in steps, of each kind of work that a file can repeat without bound. A step is about one CSS
 * selector test. A job may spend `limits.elements` * BUDGET_STEPS_PER_ELEMENT steps. */
enum { BUDGET_STEPS_PER_ELEMENT = 128 };
typedef enum {
    BUDGET_STYLE_STEP = 1,
    BUDGET_PAINTED_POINT = 1,
    BUDGET_PARSED_NUMBER = 4,
    BUDGET_BUILT_POINT = 4,
    BUDGET_MEASURED_SEGMENT = 8,
    BUDGET_LIST_BYTE = 16,
    BUDGET_PROJECTED_POINT = 16,
    BUDGET_ATTRIBUTE = 32,
    BUDGET_DASH = 32,
    BUDGET_UNDERLINE_SEGMENT = 32,
    BUDGET_ITEM = 128, /* A character, gradient stop, mask layer, table cell, or the like. */
    BUDGET_FILTER_PRIMITIVE = 4 * BUDGET_ITEM,
    BUDGET_CLIP = 16 * BUDGET_ITEM,
    BUDGET_LAYER = 32 * BUDGET_ITEM, /* A shadow or an `feImage`: its nodes, and painting them apart. */
} budget_price;

bool budget_spend(job_context *job, budget_work work, job_place place);
void budget_refund(job_context *job, budget_work work);
/* Fails the job now if so many more elements would pass the limit. Charges nothing. */
bool budget_expect(job_context *job, uint64_t elements, job_place place);

static inline budget_work budget_cost(budget_price price, uint64_t count) {
    return (budget_work){.steps = price * count};
}

/* ---- Limits on how many items may be in memory at once. They scale with `limits.elements`. ---- */

typedef enum {
    BUDGET_ATTRIBUTES,
    BUDGET_ATTRIBUTES_IN_TAG,
    BUDGET_POINTS,
    BUDGET_POINTS_IN_PATH,
    BUDGET_STYLE_BYTES,
    BUDGET_DECLARATIONS_IN_BLOCK,
    BUDGET_ITEMS_IN_LIST,
    BUDGET_CHARACTERS_IN_PARAGRAPH,
    BUDGET_HTML_BOXES,
} budget_part;

bool budget_may_have(job_context *job, budget_part part, uint64_t count, job_place place);
