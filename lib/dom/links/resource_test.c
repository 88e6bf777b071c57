#include "lib/dom/links/resource.h"
#include "lib/dom/testing.h"

#include <fcntl.h>
#include <ftw.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static char top[] = "/tmp/reticle-links-XXXXXX";
static const dom_access site = {.folder = "site"};

static void save(const char *path) {
    FILE *file = fopen(path, "w");
    cr_assert(file && fputs(path, file) >= 0 && fclose(file) == 0);
}

/* Each file holds its own path. */
static void make_site(void) {
    cr_assert(mkdtemp(top) && chdir(top) == 0);
    cr_assert(mkdir("site", 0700) == 0 && mkdir("site/sub", 0700) == 0 && mkdir("site2", 0700) == 0);
    static const char *const files[] = {"site/a.png", "site/sub/dé jà.png", "site/100%25.png", "site2/b.png"};
    for (size_t i = 0; i < COUNT_OF(files); i++)
        save(files[i]);
    cr_assert(symlink("../a.png", "site/sub/in.png") == 0 && symlink("../site2", "site/out") == 0);
    cr_assert(symlink("loop", "site/loop") == 0 && mkfifo("site/pipe", 0600) == 0);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static void remove_site(void) {
    nftw(top, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
}

TestSuite(dom_links, .init = make_site, .fini = remove_site);

static void expect_load(const dom_access *access, const char *base, const char *url, const char *content,
                        const char *warning) {
    job_context job;
    outcome result;
    begin_recording(&job, &result);
    arena memory = {.job = &job};
    dom_resource resource;
    if (dom_load_resource(&job, access, base, url, JOB_NOWHERE, &memory, &resource)) {
        APPEND(result.tree, "%s", (const char *)resource.data);
        cr_expect_eq(resource.length, strlen(content));
    }
    cr_expect(job_ok(&job));
    expect_outcome(&result, content, warning);
    arena_release(&memory);
    job_release(&job);
}

Test(dom_links, load_in_each_spelling) {
    static const char *const spellings[] = {"sub/dé jà.png", " sub/d%C3%A9%20j%C3%A0.png?v=2#f ",
                                            ".\\sub\\dé jà.png", "../site/x/../sub//dé jà.png",
                                            "file:sub/dé jà.png"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        expect_load(&site, "site/page.svg", spellings[i], "site/sub/dé jà.png", NULL);
    char url[128];
    snprintf(url, sizeof url, "file://localhost%s/site/a.png", top);
    expect_load(&site, NULL, url, "site/a.png", NULL);
    expect_load(&site, "site/sub/page.svg", "in.png", "site/a.png", NULL);
    expect_load(&site, NULL, "100%25.png", "site/100%25.png", NULL);
    expect_load(&site, NULL, "C:\\Users\\me\\a.png", "site/a.png", "another computer");
    expect_load(&(dom_access){.folder = "/"}, "page.svg", "site2/b.png", "site2/b.png", NULL);
}

Test(dom_links, never_leave_the_folder_nor_tell_what_is_outside) {
    char absolute[128];
    snprintf(absolute, sizeof absolute, "%s/site2/b.png", top);
    const char *const ways[] = {"../site2/b.png", "..%2Fsite2/b.png", "..\\site2\\b.png", "out/b.png",
                                absolute,         "../missing.png",   "out/missing.png"};
    for (size_t i = 0; i < COUNT_OF(ways); i++)
        expect_load(&site, "site/page.svg", ways[i], "", "outside the folder");
}

Test(dom_links, warn_of_all_that_is_not_a_readable_file) {
    expect_load(&site, NULL, "pipe", "", "not a regular file");
    expect_load(&site, NULL, "sub", "", "not a regular file");
    expect_load(&site, NULL, "loop", "", "cannot read it");
    expect_load(&site, NULL, "none.png", "", "\"none.png\" is not loaded: there is no such file");
    expect_load(&site, NULL, "a.png%00.txt", "", "NUL");
    expect_load(&site, NULL, "https://example.invalid/a.png", "", "network");
    expect_load(&site, NULL, "//example.invalid/a.png", "", "network");
    expect_load(&(dom_access){0}, "site/page.svg", "a.png", "", "not allowed");
    expect_load(&(dom_access){.folder = "none"}, NULL, "a.png", "", "by resources_dir");
}

static dom_resolution resolve(void *user, const char *url, const char *base, arena *memory,
                              dom_resource *out) {
    (void)user, (void)memory;
    *out = (dom_resource){.data = (const unsigned char *)base, .length = 4};
    return *url == 'a' ? DOM_RESOLVE_BY_DEFAULT : *url == 'b' ? DOM_RESOLVED : DOM_RESOLVE_REFUSED;
}

Test(dom_links, ask_the_resolver_first) {
    const dom_access access = {"site", resolve, NULL};
    expect_load(&access, "site/page.svg", "a.png", "site/a.png", NULL);
    expect_load(&access, "site/page.svg", "b.png", "site", NULL);
    expect_load(&access, "site/page.svg", "c.png", "", "refused");
    expect_load(&access, "site/page.svg", "data:,d", "d", NULL);
}

/* The base64 is RFC 4648's own example, and longer for the loop that takes eight digits at once. */
Test(dom_data_urls, decode_as_people_write_them) {
    static const char *const cases[][2] = {
        {"data:;base64,Zg==", "f"},
        {"data:;base64,Zm8", "fo"},
        {"DATA:image/png; BASE64 ;x=y,Zm9vYmFyZm9vYmFyZm9v", "foobarfoobarfoo"},
        {"data:;base64,Zm9\n vYmFyZm9vYmFy%0AZg%3D%3D#f", "foobarfoobarf"},
        {"data:;base64,Pz8_Pj4-Pz8/Pj4+", "??\?>>>??\?>>>"},
        {"data:image/svg+xml;utf8,%3Cg a='100%' b='#f00'%3E#view", "<g a='100%' b='#f00'>"},
        {"data:,<g b='#f00'>", "<g b='#f00'>"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_load(&(dom_access){0}, NULL, cases[i][0], cases[i][1], NULL);
    expect_load(&(dom_access){0}, NULL, "data:;base64,Zm9vYmF*Zm9v", "", "base64 is damaged");
    expect_load(&(dom_access){0}, NULL, "data:image/png", "", "no comma");
}

Test(dom_urls, split_at_the_fragment) {
    arena memory = {0};
    dom_url url;
    cr_assert(dom_split_url(&memory, " a%20b.svg#c%20d ", &url));
    cr_expect(strcmp(url.file, "a%20b.svg") == 0 && strcmp(url.fragment, "c d") == 0);
    cr_assert(dom_split_url(&memory, "#c", &url));
    cr_expect(!*url.file && strcmp(url.fragment, "c") == 0);
    cr_assert(dom_split_url(&memory, "a ", &url));
    cr_expect(strcmp(url.file, "a") == 0 && !url.fragment);
    arena_release(&memory);
}

static void *keep_swapping(void *must_stop) {
    while (!atomic_load((atomic_bool *)must_stop))
        renameat2(AT_FDCWD, "site/sub", AT_FDCWD, "site/out", RENAME_EXCHANGE);
    return NULL;
}

Test(dom_links, a_link_swapped_in_after_the_check_leads_nowhere) {
    save("site/sub/b.png");
    atomic_bool must_stop = false;
    pthread_t swapper;
    cr_assert_eq(pthread_create(&swapper, NULL, keep_swapping, &must_stop), 0);
    int escapes = 0;
    for (int i = 0; i < 20000; i++) {
        job_context job;
        job_init(&job);
        arena memory = {.job = &job};
        dom_resource resource;
        if (dom_load_resource(&job, &site, NULL, "sub/b.png", JOB_NOWHERE, &memory, &resource))
            escapes += strcmp((const char *)resource.data, "site/sub/b.png") != 0;
        arena_release(&memory);
        job_release(&job);
    }
    atomic_store(&must_stop, true);
    pthread_join(swapper, NULL);
    cr_expect_eq(escapes, 0);
}
