sources = files(
  'basics.c',
  'call.c',
  'document.c',
  'element.c',
  'fonts.c',
  'maps.c',
  'picture.c',
  'render.c',
  'transform.c',
  'transform_attribute.c',
  'transform_list.c',
  'view.c',
)
uses = [rooms['text'], rooms['paint'], rooms['geo']]
unit_tests = files(
  'picture_test.c',
  'properties_test.c',
)
