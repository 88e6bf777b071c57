sources = files(
  'builder.c',
  'charset.c',
  'edit.c',
  'encoding.c',
  'folder.c',
  'guess.c',
  'input.c',
  'markup.c',
  'names.c',
  'namespaces.c',
  'parse.c',
  'plain.c',
  'position.c',
  'repair.c',
  'repair_text.c',
  'resource.c',
  'sniff.c',
  'tree.c',
  'url.c',
  'xml.c',
)
sources += custom_target(output: 'entities.c', command: find_program('entities.py'), capture: true)
uses = [rooms['base'], dependency('expat', version: '>=2.4'), dependency('zlib')]
unit_tests = files(
  'builder_test.c',
  'edit_test.c',
  'encoding_test.c',
  'input_test.c',
  'namespaces_test.c',
  'plain_test.c',
  'repair_test.c',
  'resource_test.c',
)
