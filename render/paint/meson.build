sources = files(
  'gradient.c',
  'gradient_span.c',
)
uses = [rooms['scene'], rooms['filter']]
unit_tests = files(
  'gradient_test.c',
)
