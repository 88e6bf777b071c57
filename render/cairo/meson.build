sources = files(
  'pixels.c',
)
uses = [rooms['canvas'], dependency('cairo', version: '>=1.16')]
unit_tests = files(
)
