sources = files(
  'area.c',
  'area_sweep.c',
  'backend.c',
  'coverage.c',
  'filter.c',
  'gradient.c',
  'gradient_span.c',
  'index.c',
  'masking.c',
  'node.c',
  'paint.c',
  'pattern.c',
  'sampler.c',
  'scratch.c',
  'shape.c',
  'source.c',
  'span.c',
  'stamp.c',
  'store.c',
)
uses = [rooms['scene'], rooms['filter'], dependency('cairo')]
unit_tests = files(
  'area_test.c',
  'gradient_test.c',
  'paint_test.c',
  'sampler_test.c',
  'span_test.c',
)
