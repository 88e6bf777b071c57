sources = files(
  'areas.c',
  'crs.c',
  'definition.c',
  'degrees.c',
  'gml.c',
  'ground.c',
  'identity.c',
  'mapping.c',
  'mesh.c',
  'metadata.c',
  'overlay.c',
  'proj.c',
  'rdf.c',
  'resample.c',
  'trace.c',
  'units.c',
  'warp.c',
  'warp_leaf.c',
)
uses = [rooms['dom'], rooms['scene']]
unit_tests = files(
  'crs_test.c',
  'trace_test.c',
)
