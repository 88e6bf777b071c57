sources = files(
  'basics.c',
  'call.c',
  'document.c',
  'fonts.c',
  'picture.c',
  'render.c',
  'view.c',
)
uses = [rooms['text'], rooms['paint'], rooms['geo']]
unit_tests = files(
  'picture_test.c',
  'properties_test.c',
)
