sources = files(
  'clip.c',
  'curve.c',
  'dash.c',
  'hull.c',
  'matrix.c',
  'measure.c',
  'path.c',
  'path_data.c',
  'stroke.c',
  'stroke_join.c',
  'transform.c',
  'vertices.c',
  'viewport.c',
)
uses = [rooms['base']]
unit_tests = files(
  'clip_test.c',
  'dash_test.c',
  'hull_test.c',
  'matrix_test.c',
  'path_test.c',
  'stroke_test.c',
  'transform_test.c',
  'vertices_test.c',
  'viewport_test.c',
)
# gcc pairs a point's x and y through memory, which stalls at each call that takes a point.
flags = cc.get_supported_arguments('-fno-tree-slp-vectorize')
