#include "lib/base/job.h"

#include <criterion/criterion.h>
#include <stdio.h>
#include <string.h>

static job_context job;
static struct {
    int count;
    job_code code;
    job_setting setting;
    job_place place;
    char message[JOB_MESSAGE_SIZE];
} heard;

static void hear(void *user, const job_message *message) {
    (void)user;
    heard.count++;
    heard.code = message->code;
    heard.setting = message->setting;
    heard.place = message->place;
    snprintf(heard.message, sizeof heard.message, "%s", message->text);
}

static void begin(void) {
    job_init(&job);
    job.report = hear;
    job.file = "in.svg";
}

static void end(void) {
    job_release(&job);
}

TestSuite(job, .init = begin, .fini = end);

Test(job, only_the_first_failure_counts) {
    cr_expect_not(job_fail(&job, JOB_ERROR_XML, (job_place){.line = 3}, "bad %s", "tag"));
    job_out_of_memory(&job);
    job_warn(&job, JOB_NOWHERE, "too late");
    cr_expect(job_status(&job) == JOB_ERROR_XML && heard.count == 1 && heard.place.line == 3);
    cr_expect_str_eq(heard.message, "bad tag");
    cr_expect_str_eq(heard.place.file, "in.svg");
    cr_expect_not(job_continue(&job));
}

Test(job, a_message_comes_once_and_a_format_eight_times) {
    for (int i = 0; i < 100; i++) {
        job_warn(&job, JOB_NOWHERE, "font %d is missing", i / 2);
        cr_assert_eq(heard.count, i < 16 ? i / 2 + 1 : 8);
    }
    cr_expect(job_ok(&job) && heard.code == JOB_OK);
}

Test(job, messages_are_printable) {
    job_warn(&job, JOB_NOWHERE, "%s", "\x1B[2J \xC2\x9B \xC3\xA9 \xFF \xE2\x82");
    cr_expect_str_eq(heard.message, " [2J ?? \xC3\xA9 ? ??");
}

Test(job, stops_at_the_deadline) {
    job.deadline = clock_now() + 1e6;
    cr_expect(job_continue(&job));
    job.deadline = clock_now() / 2;
    cr_expect_not(job_continue(&job));
    cr_expect_eq(job_status(&job), JOB_ERROR_TIMEOUT);
}

Test(job, stops_when_cancelled) {
    static atomic_bool cancel;
    job.cancel = &cancel;
    cr_expect(job_continue(&job));
    cancel = true;
    cr_expect_not(job_continue(&job));
    cr_expect_eq(job_status(&job), JOB_ERROR_CANCELLED);
}

Test(job, nesting_has_a_limit) {
    cr_expect(job_may_descend(&job, 1024, JOB_NOWHERE));
    cr_expect_not(job_may_descend(&job, 1025, JOB_NOWHERE));
    cr_expect(heard.code == JOB_ERROR_LIMIT && heard.setting == JOB_MAX_DEPTH);
}

static size_t descend(size_t depth) {
    volatile char frame[1024] = {0};
    return job_may_descend(&job, depth, JOB_NOWHERE) ? descend(depth + 1) + (size_t)frame[depth % 1024]
                                                     : depth;
}

static void *descend_from_top(void *reached) {
    *(size_t *)reached = descend(0);
    return NULL;
}

Test(job, nesting_stops_before_the_stack_ends) {
    pthread_attr_t attributes;
    pthread_t thread;
    size_t reached = 0;
    job.limits.depth = UINT64_MAX;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 256 << 10);
    cr_assert_eq(pthread_create(&thread, &attributes, descend_from_top, &reached), 0);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    cr_expect_gt(reached, 20);
    cr_expect(heard.code == JOB_ERROR_LIMIT && strstr(heard.message, "stack"));
}

Test(job, bad_data_in_an_attempt_is_a_warning) {
    job_context attempt;
    job_begin_attempt(&attempt, &job);
    job_fail(&attempt, JOB_ERROR_FORMAT, JOB_NOWHERE, "cut short");
    cr_expect_not(job_end_attempt(&attempt, (job_place){.line = 7}, "a.png"));
    cr_expect(job_ok(&job) && heard.code == JOB_OK && heard.place.line == 7);
    cr_expect_str_eq(heard.message, "a.png: cut short");
}

Test(job, a_limit_in_an_attempt_fails_its_parent) {
    job_context attempt;
    job_begin_attempt(&attempt, &job);
    job_fail(&attempt, JOB_ERROR_LIMIT, JOB_NOWHERE, "too large");
    cr_expect_not(job_end_attempt(&attempt, JOB_NOWHERE, "a.png"));
    cr_expect(job_status(&job) == JOB_ERROR_LIMIT && heard.count == 1);
}
