sources = files(
  'edit.c',
  'input.c',
  'names.c',
  'parse.c',
  'sniff.c',
  'tree.c',
  'encoding/charset.c',
  'encoding/encoding.c',
  'encoding/guess.c',
  'links/resource.c',
  'links/url.c',
  'xml/builder.c',
  'xml/markup.c',
  'xml/names.c',
  'xml/namespaces.c',
  'xml/plain.c',
  'xml/position.c',
  'xml/repair.c',
  'xml/repair_text.c',
  'xml/xml.c',
)
sources += custom_target(output: 'entities.c', command: find_program('xml/entities.py'), capture: true)
uses = [rooms['base'], dependency('expat', version: '>=2.4'), dependency('zlib')]
unit_tests = files(
  'edit_test.c',
  'input_test.c',
  'encoding/encoding_test.c',
  'links/resource_test.c',
  'xml/builder_test.c',
  'xml/namespaces_test.c',
  'xml/plain_test.c',
  'xml/repair_test.c',
)
