sources = files(
  'fonts.c',
)
uses = [rooms['text'], rooms['paint'], rooms['geo']]
unit_tests = files()
