fuzz_targets = static_library('fuzz_targets', 'targets.c', dependencies: rooms['api'], build_by_default: false)

if get_option('fuzzing')
  executable('fuzz', 'driver.c', link_with: fuzz_targets, dependencies: rooms['api'],
    link_args: '-fsanitize=fuzzer')
else
  static_library('fuzz_driver', 'driver.c', dependencies: rooms['api'], build_by_default: false) # For linters.
endif

if criterion.found()
  test('replay', executable('replay_test', 'replay_test.c', link_with: fuzz_targets,
    dependencies: [rooms['api'], criterion], build_by_default: false),
    workdir: meson.project_source_root(), suite: 'safety', timeout: 300)
endif
