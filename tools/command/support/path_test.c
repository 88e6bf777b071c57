#include "tools/command/support/path.h"

#include <criterion/criterion.h>

#define EXPECT_OWNED(call, expected)        \
    do {                                    \
        char *result = (call);              \
        cr_expect_str_eq(result, expected); \
        free(result);                       \
    } while (0)

Test(command_path, the_extension_belongs_to_the_last_name) {
    cr_expect_str_eq(path_extension("a.b/c.tar.svg"), ".svg");
    cr_expect_str_eq(path_extension("a.b/c"), "");
    cr_expect_str_eq(path_extension("a/.hidden"), "");
    cr_expect(path_is_svg("LOGO.SVGZ"));
    EXPECT_OWNED(path_with_extension("a.b/c", ".png"), "a.b/c.png");
}

Test(command_path, folders_split_and_join) {
    EXPECT_OWNED(path_folder("a"), ".");
    EXPECT_OWNED(path_folder("/a"), "/");
    EXPECT_OWNED(path_folder("a/b/c"), "a/b");
    EXPECT_OWNED(path_join("a/", "b"), "a/b");
    EXPECT_OWNED(path_join("a", "/b"), "/b");
}

Test(command_path, normalizing_keeps_only_leading_parents) {
    EXPECT_OWNED(path_normalize("./a//b/../c/"), "a/c");
    EXPECT_OWNED(path_normalize("a/../../b"), "../b");
    EXPECT_OWNED(path_normalize("../../a/.."), "../..");
    EXPECT_OWNED(path_normalize("/../a/../b"), "/b");
    cr_expect(path_leaves_folder("../b") && path_leaves_folder("/b") && !path_leaves_folder("..b"));
}

/* RFC 8089 §2. */
Test(command_path, only_local_file_uris_are_paths) {
    EXPECT_OWNED(path_from_uri("file:///a%20b/%C3%A9%.svg"), "/a b/\xC3\xA9%.svg");
    EXPECT_OWNED(path_from_uri("FILE://localhost/a"), "/a");
    EXPECT_OWNED(path_from_uri("file:/a"), "/a");
    cr_expect_null(path_from_uri("file://elsewhere/a"));
    cr_expect_null(path_from_uri("file:///a%00b"));
    cr_expect_null(path_from_uri("/a"));
}

Test(command_path, uris_are_spelled_as_in_glib) {
    EXPECT_OWNED(path_to_uri("/a b/(c)+d,e;f#g?\xC3\xA9"), "file:///a%20b/(c)+d,e%3Bf%23g%3F%C3%A9");
}
