#include "lib/base/arena.h"
#include "lib/base/vector.h"

#include <criterion/criterion.h>

static job_context job;

static void begin(void) {
    job_init(&job);
}

static void end(void) {
    job_release(&job);
}

TestSuite(budget, .init = begin, .fini = end);

Test(budget, arenas_vectors_and_maps_charge_it_until_they_are_released) {
    arena memory = {.job = &job};
    vector_bytes bytes = {0};
    map table = {0};
    cr_assert(arena_take(&memory, 100000, 1));
    cr_expect_geq(budget_allocated(&job), 100000);
    cr_assert(VECTOR_RESERVE(&job, &bytes, 200000));
    cr_expect_geq(budget_allocated(&job), 300000);
    for (uint64_t i = 0; i < 10000; i++)
        cr_assert(map_number_entry(&job, &table, i));
    cr_expect_geq(budget_allocated(&job), 300000 + 10000 * sizeof(map_entry));
    arena_release(&memory);
    VECTOR_RELEASE(&bytes);
    map_release(&table);
    cr_expect_eq(budget_allocated(&job), 0);
}

Test(budget, memory_past_the_limit_is_refused_before_it_is_taken) {
    job.limits.memory_bytes = 1000;
    void *block = budget_zeroed(&job, 600, 1);
    cr_expect_null(budget_zeroed(&job, 600, 1));
    cr_expect_eq(job_status(&job), JOB_ERROR_LIMIT);
    cr_expect_lt(budget_allocated(&job), 1000);
    budget_free(block);
}

Test(budget, a_block_may_outlive_its_job_and_grow_in_another) {
    job_context earlier;
    job_init(&earlier);
    char *block = budget_zeroed(&earlier, 10, 1);
    block[9] = 'x';
    job_release(&earlier);
    block = budget_resize(&job, block, 5000);
    cr_expect_geq(budget_allocated(&job), 5000);
    block = budget_hand_over(block, 10);
    cr_expect_eq(block[9], 'x');
    cr_expect_eq(budget_allocated(&job), 0);
    free(block);
}

Test(budget, an_attempt_spends_its_parents) {
    job_context attempt;
    job.limits.layer_bytes = 100;
    job_begin_attempt(&attempt, &job);
    cr_assert(budget_hold(&attempt, BUDGET_IMAGES, 60, JOB_NOWHERE));
    job_end_attempt(&attempt, JOB_NOWHERE, "");
    cr_expect_eq(budget_room(&job, BUDGET_IMAGES), 40);
    cr_expect_eq(budget_room(&job, BUDGET_FONTS), 100);
    cr_expect_not(budget_try_hold(&job, BUDGET_IMAGES, 41));
    budget_give_back(&job, BUDGET_IMAGES, 60);
    cr_expect(budget_try_hold(&job, BUDGET_IMAGES, 100) && job_ok(&job));
}

Test(budget, every_kind_of_work_comes_out_of_one_allowance) {
    job.limits.elements = 10;
    cr_assert(budget_spend(&job, (budget_work){.elements = 10}, JOB_NOWHERE));
    cr_assert(budget_spend(&job, budget_cost(BUDGET_FILTER_PRIMITIVE, 2), JOB_NOWHERE));
    cr_assert(budget_spend(&job, budget_cost(BUDGET_STYLE_STEP, 256), JOB_NOWHERE));
    cr_expect_not(budget_spend(&job, budget_cost(BUDGET_ITEM, 1), JOB_NOWHERE));
    cr_expect_eq(job.failure.setting, JOB_MAX_ELEMENTS);
}
