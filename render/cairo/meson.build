sources = files(
  'blend.c',
  'node.c',
  'shape.c',
  'source.c',
  'surface.c',
)
uses = [rooms['canvas'], dependency('cairo', version: '>=1.16')]
unit_tests = files(
  'paint_test.c',
)
