sources = files(
  'basics.c',
  'call.c',
  'document.c',
  'element.c',
  'file.c',
  'fonts.c',
  'maps.c',
  'picture.c',
  'query.c',
  'query_crs.c',
  'render.c',
  'settings.c',
  'settings_table.c',
  'transform.c',
  'transform_attribute.c',
  'transform_list.c',
  'view.c',
)
uses = [rooms['text'], rooms['raster'], rooms['cairo'], rooms['geo']]
unit_tests = files(
  'fonts_test.c',
  'maps_test.c',
  'picture_test.c',
  'properties_test.c',
  'transform_test.c',
)
