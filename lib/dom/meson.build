sources = files(
  'builder.c',
  'edit.c',
  'folder.c',
  'input.c',
  'markup.c',
  'names.c',
  'namespaces.c',
  'parse.c',
  'position.c',
  'resource.c',
  'tree.c',
  'url.c',
  'xml.c',
)
uses = [rooms['base'], dependency('expat', version: '>=2.4'), dependency('zlib')]
unit_tests = files()
