sources = files(
  'bands.c',
  'filter.c',
  'gradient.c',
  'gradient_span.c',
  'layer_cache.c',
  'mask.c',
  'outline.c',
  'painter.c',
  'pattern.c',
  'pen.c',
  'sampler.c',
  'source.c',
  'span.c',
)
uses = [rooms['scene'], rooms['filter']]
unit_tests = files(
  'gradient_test.c',
  'sampler_test.c',
  'span_test.c',
)
