/* SVG 2 §8.14, through the public header alone. */
#include "render/api/reticle.h"

#include <criterion/criterion.h>
#include <math.h>

static reticle_document *document;
static reticle_element *shape;
static reticle_transform_list *list, *animated;

static void load(void) {
    const char svg[] = "<svg xmlns='http://www.w3.org/2000/svg' width='4' height='1' viewBox='0 0 4 1'>a\n"
                       "<rect id='r' width='1' height='1' transform='translate(1) scale(2,3)'/>"
                       "<pattern id='p' patternTransform='bad'/></svg>";
    cr_assert_eq(reticle_document_load(svg, strlen(svg), NULL, NULL, &document), RETICLE_OK);
    shape = reticle_document_find(document, "r");
    cr_assert_eq(reticle_element_get_transforms(shape, RETICLE_BASE_VALUE, &list), RETICLE_OK);
    cr_assert_eq(reticle_element_get_transforms(shape, RETICLE_ANIMATED_VALUE, &animated), RETICLE_OK);
}

static void unload(void) {
    reticle_document_free(document);
}

TestSuite(transforms, .init = load, .fini = unload);
TestSuite(elements, .init = load, .fini = unload);

static void expect_attribute(reticle_status status, const char *text) {
    cr_expect_eq(status, RETICLE_OK);
    cr_expect_str_eq(reticle_element_get_attribute(shape, "transform"), text);
}

Test(transforms, setters_rewrite_the_attribute) {
    reticle_transform *first = reticle_transform_list_get(list, 0);
    cr_expect_eq(reticle_transform_get_type(first), RETICLE_TRANSFORM_TRANSLATE);
    expect_attribute(reticle_transform_set_rotate(first, 90, 1, 0), "rotate(90 1 0) scale(2 3)");
    reticle_matrix4 turn = reticle_transform_get_matrix(first);
    cr_expect(turn.m[1] == 1 && turn.m[12] == 1 && turn.m[13] == -1 &&
              reticle_transform_get_angle(first) == 90);
    expect_attribute(reticle_transform_set_rotate(first, 0.1, 0, 0), "rotate(0.1) scale(2 3)");
    expect_attribute(reticle_transform_set_skew_x(first, 5), "skewX(5) scale(2 3)");
    expect_attribute(reticle_transform_set_skew_y(first, 6), "skewY(6) scale(2 3)");
    expect_attribute(reticle_transform_set_scale(first, 7, 8), "scale(7 8) scale(2 3)");
    cr_expect_eq(reticle_transform_get_angle(first), 0);
    expect_attribute(reticle_transform_set_matrix(first, &turn), "matrix(0 1 -1 0 1 -1) scale(2 3)");
    turn.m[14] = 5;
    expect_attribute(reticle_transform_set_matrix(first, &turn),
                     "matrix3d(0 1 0 0 -1 0 0 0 0 0 1 0 1 -1 5 1) scale(2 3)");
    cr_expect_eq(reticle_transform_get_type(first), RETICLE_TRANSFORM_UNKNOWN);
    cr_expect_eq(reticle_transform_set_translate(first, NAN, 0), RETICLE_ERROR_ARGUMENT);
}

Test(transforms, list_operations_copy_in_and_hand_out) {
    reticle_transform *own, *removed;
    cr_assert_eq(reticle_transform_create(NULL, &own), RETICLE_OK);
    cr_assert_eq(reticle_transform_set_skew_x(own, 1), RETICLE_OK);
    expect_attribute(reticle_transform_list_insert(list, 1, own), "translate(1 0) skewX(1) scale(2 3)");
    expect_attribute(reticle_transform_list_remove(list, 0, &removed), "skewX(1) scale(2 3)");
    expect_attribute(reticle_transform_set_translate(removed, 4, 5), "skewX(1) scale(2 3)");
    expect_attribute(reticle_transform_list_replace(list, 1, removed), "skewX(1) translate(4 5)");
    expect_attribute(reticle_transform_list_initialize(list, reticle_transform_list_get(list, 1)),
                     "translate(4 5)");
    expect_attribute(reticle_transform_list_append(list, own), "translate(4 5) skewX(1)");
    cr_expect_eq(reticle_transform_list_replace(list, 2, own), RETICLE_ERROR_ARGUMENT);
    reticle_transform_free(reticle_transform_list_get(list, 0)); /* Not the caller's, so nothing happens. */
    expect_attribute(reticle_transform_list_clear(list), "none");
    expect_attribute(reticle_transform_list_consolidate(list), "none");
    cr_expect_null(reticle_transform_list_get(list, 0));
    reticle_transform_free(own);
    reticle_transform_free(removed);
}

Test(transforms, consolidate_multiplies_in_order) {
    expect_attribute(reticle_transform_list_consolidate(list), "matrix(2 0 0 3 1 0)");
    cr_expect_eq(reticle_transform_list_length(animated), 1);
}

Test(transforms, animated_values_follow_but_refuse_changes) {
    cr_assert_eq(reticle_element_set_attribute(shape, "transform", "rotate(30)"), RETICLE_OK);
    reticle_transform *item = reticle_transform_list_get(animated, 0);
    cr_expect_eq(reticle_transform_get_angle(item), 30);
    cr_expect_eq(reticle_transform_set_scale(item, 1, 1), RETICLE_ERROR_READ_ONLY);
    cr_expect_eq(reticle_transform_list_append(animated, item), RETICLE_ERROR_READ_ONLY);
    cr_expect_eq(reticle_transform_list_consolidate(animated), RETICLE_ERROR_READ_ONLY);
}

Test(transforms, a_pattern_reflects_its_own_attribute) {
    reticle_element *pattern = reticle_document_find(document, "p");
    reticle_transform_list *own;
    cr_assert_eq(reticle_element_get_transforms(pattern, RETICLE_BASE_VALUE, &own), RETICLE_OK);
    cr_assert_eq(reticle_transform_list_append(own, reticle_transform_list_get(list, 1)), RETICLE_OK);
    cr_expect_str_eq(reticle_element_get_attribute(pattern, "patternTransform"), "scale(2 3)");
}

Test(transforms, a_change_shows_in_the_next_picture) {
    cr_assert_eq(reticle_transform_set_translate(reticle_transform_list_get(list, 0), 3, 0), RETICLE_OK);
    reticle_picture *picture;
    uint8_t pixels[4][4];
    cr_assert_eq(reticle_picture_create(document, NULL, NULL, &picture), RETICLE_OK);
    cr_assert_eq(reticle_picture_render(picture, pixels, sizeof pixels, RETICLE_RGBA, NULL), RETICLE_OK);
    cr_expect(pixels[2][3] == 0 && pixels[3][3] == 255);
    reticle_picture_free(picture);
}

Test(elements, walk_and_edit) {
    reticle_element *root = reticle_document_root(document);
    cr_expect(reticle_element_next(root) == shape && reticle_element_parent(shape) == root);
    cr_expect(strcmp(reticle_element_tag(shape), "rect") == 0 && reticle_element_line(shape) == 2);
    cr_expect_null(reticle_element_next(reticle_element_next(shape)));
    cr_expect_eq(reticle_element_set_attribute(shape, "xlink:href", "#p"), RETICLE_OK);
    cr_expect_str_eq(reticle_element_get_attribute(shape, "xlink:href"), "#p");
    cr_expect_null(reticle_element_get_attribute(shape, "href"));
    cr_expect_eq(reticle_element_set_attribute(shape, "a b", ""), RETICLE_ERROR_ARGUMENT);
    cr_expect_eq(reticle_element_set_attribute(shape, "a", "\xFF"), RETICLE_ERROR_ARGUMENT);
}

Test(elements, view_box_and_aspect_ratio) {
    reticle_element *root = reticle_document_root(document);
    reticle_rect box;
    cr_expect_eq(reticle_element_get_view_box(shape, &box), RETICLE_ERROR_NOT_FOUND);
    cr_expect_eq(reticle_element_set_view_box(root, (reticle_rect){0, 0, -1, 1}), RETICLE_ERROR_ARGUMENT);
    cr_expect_eq(reticle_element_set_view_box(root, (reticle_rect){6378137.125, -2, 3, 4}), RETICLE_OK);
    cr_expect(reticle_element_get_view_box(root, &box) == RETICLE_OK && box.x == 6378137.125);

    reticle_aspect_ratio ratio = reticle_element_get_aspect_ratio(root);
    cr_expect(ratio.align == RETICLE_ALIGN_XMID_YMID && ratio.fit == RETICLE_FIT_MEET);
    ratio = (reticle_aspect_ratio){RETICLE_ALIGN_XMAX_YMIN, RETICLE_FIT_SLICE};
    cr_expect_eq(reticle_element_set_aspect_ratio(root, ratio), RETICLE_OK);
    cr_expect_eq(reticle_element_set_aspect_ratio(root, (reticle_aspect_ratio){0}), RETICLE_ERROR_ARGUMENT);
    cr_expect_str_eq(reticle_element_get_attribute(root, "preserveAspectRatio"), "xMaxYMin slice");
    cr_expect_eq(reticle_element_get_aspect_ratio(root).align, RETICLE_ALIGN_XMAX_YMIN);
}
