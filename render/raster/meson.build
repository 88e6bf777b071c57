sources = files(
  'area.c',
  'area_sweep.c',
  'clip.c',
  'coverage.c',
  'glyph_cache.c',
  'index.c',
  'node.c',
  'shape.c',
)
uses = [rooms['canvas'], rooms['cairo']]
unit_tests = files(
  'area_test.c',
  'raster_test.c',
)
