cairo = dependency('cairo', version: '>=1.16')
sources = files(
  'blend.c',
  'gradient.c',
  'node.c',
  'scene.c',
  'shape.c',
  'source.c',
  'surface.c',
  'vector/document.c',
  'vector/font.c',
  'vector/font_file.c',
  'vector/links.c',
  'vector/mask.c',
  'vector/page.c',
  'vector/sources.c',
  'vector/text.c',
)
uses = [rooms['canvas'], cairo, dependency('freetype2', include_type: 'system')]
unit_tests = files(
  'paint_test.c',
)
