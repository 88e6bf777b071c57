sources = files(
  'area.c',
  'area_sweep.c',
  'boundary.c',
  'clip.c',
  'coverage.c',
  'edges.c',
  'glyph_cache.c',
  'index.c',
  'neighbours.c',
  'node.c',
  'scanline.c',
  'shape.c',
)
uses = [rooms['canvas'], rooms['cairo']]
unit_tests = files(
  'coverage_test.c',
  'raster_test.c',
)
