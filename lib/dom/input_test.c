#include "lib/dom/testing.h"

#include <unistd.h>
#define ZLIB_CONST
#include <zlib.h>

enum { ROOM = 1024 };

static size_t gzip(const void *data, size_t length, unsigned char *out) {
    z_stream stream = {.next_in = data, .avail_in = (uInt)length, .next_out = out, .avail_out = ROOM / 2};
    cr_assert_eq(deflateInit2(&stream, 9, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY), Z_OK);
    cr_assert_eq(deflate(&stream, Z_FINISH), Z_STREAM_END);
    deflateEnd(&stream);
    return stream.total_out;
}

Test(dom_input, unpacks_gzip_in_members_in_layers_and_with_padding) {
    const char text[] = SVG("<g/>");
    unsigned char packed[ROOM] = {0}, twice[ROOM];
    size_t length = gzip(text, 20, packed);
    length += gzip(text + 20, strlen(text) - 20, packed + length);
    const outcome results[] = {parse_bytes(packed, length), parse_bytes(packed, length + 9),
                               parse_bytes(twice, gzip(packed, length, twice))};
    for (size_t i = 0; i < COUNT_OF(results); i++)
        expect_outcome(&results[i], "svg(g)", NULL);
}

Test(dom_input, refuses_gzip_that_is_cut_damaged_or_too_large) {
    static const char zeros[100000];
    unsigned char packed[ROOM];
    size_t length = gzip(zeros, sizeof zeros, packed);
    outcome result = parse_limited(packed, length, (job_limits){.input_bytes = sizeof zeros - 1});
    cr_expect_eq(result.code, JOB_ERROR_LIMIT);
    result = parse_bytes(packed, length - 12);
    cr_expect_not_null(strstr(result.messages, "cut short"));
    packed[length - 5] ^= 1;
    result = parse_bytes(packed, length);
    cr_expect_not_null(strstr(result.messages, "damaged"));
}

static outcome parse_path(const char *path, double seconds) {
    job_context job;
    outcome result;
    begin_recording(&job, &result);
    job.deadline = clock_now() + seconds;
    dom_document *document = dom_parse_file(&job, path);
    if (document)
        show_node(&result, document->top);
    result.code = job_status(&job);
    dom_free(document);
    job_release(&job);
    return result;
}

Test(dom_input, reads_a_pipe_that_the_user_names_but_not_past_the_deadline) {
    const char text[] = SVG("<g a='1' b='&lt;'/>");
    int ends[2];
    char path[32];
    cr_assert_eq(pipe(ends), 0);
    snprintf(path, sizeof path, "/dev/fd/%d", ends[0]);
    cr_expect_eq(parse_path(path, 0.01).code, JOB_ERROR_TIMEOUT);
    cr_assert_eq(write(ends[1], text, strlen(text)), (ssize_t)strlen(text));
    close(ends[1]);
    outcome result = parse_path(path, 600);
    expect_outcome(&result, "svg(g[a=1][b=<])", NULL);
    close(ends[0]);
}

Test(dom_input, reports_a_missing_file_and_a_folder) {
    cr_expect_eq(parse_path("no such file.svg", 600).code, JOB_ERROR_IO);
    cr_expect_eq(parse_path(".", 600).code, JOB_ERROR_IO);
}
