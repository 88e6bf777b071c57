sources = files(
  'export.c',
  'filter.c',
  'opacity.c',
  'scene.c',
)
uses = [rooms['geom'], rooms['image']]
unit_tests = files(
)
