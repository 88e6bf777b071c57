sources = files(
  'arena.c',
  'asset.c',
  'budget.c',
  'job.c',
  'json.c',
  'map.c',
  'pool.c',
  'scan.c',
  'utf8.c',
  'vector.c',
  'platform/clock.c',
  'platform/confined.c',
  'platform/file.c',
  'platform/library.c',
  'platform/output.c',
  'platform/random.c',
  'platform/stack.c',
  'platform/thread.c',
)
uses = [dependency('threads'), cc.find_library('m', required: false), cc.find_library('dl', required: false)]
unit_tests = files(
  'arena_test.c',
  'budget_test.c',
  'job_test.c',
  'json_test.c',
  'map_test.c',
  'pool_test.c',
  'scan_test.c',
  'utf8_test.c',
  'vector_test.c',
  'platform/library_test.c',
  'platform/output_test.c',
)
# What only a program may do. The library leaves these out.
program_sources = files(
  'platform/program/process.c',
  'platform/program/program.c',
)
