sources = files(
  'image.c',
  'markup.c',
  'node.c',
  'paint.c',
  'shape.c',
)
uses = [rooms['canvas']]
