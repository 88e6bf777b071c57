sources = files(
  'bitmap.c',
)
uses = [rooms['base']]
unit_tests = files()
