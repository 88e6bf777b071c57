sources = files(
  'arena.c',
  'job.c',
  'json.c',
  'map.c',
  'pool.c',
  'scan.c',
  'utf8.c',
  'vector.c',
  'platform/confined.c',
  'platform/library.c',
  'platform/stack.c',
)
uses = [dependency('threads'), cc.find_library('m', required: false), cc.find_library('dl', required: false)]
unit_tests = files(
  'arena_test.c',
  'job_test.c',
  'map_test.c',
  'pool_test.c',
  'scan_test.c',
  'utf8_test.c',
  'vector_test.c',
  'platform/library_test.c',
)
