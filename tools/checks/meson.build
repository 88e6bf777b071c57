source_root = meson.project_source_root()

# A leak would otherwise be printed and forgiven.
add_test_setup('strict', is_default: not meson.is_subproject(), env: {
  'ASAN_OPTIONS': 'abort_on_error=1:allocator_may_return_null=1',
  'UBSAN_OPTIONS': 'print_stacktrace=1',
  'TSAN_OPTIONS': 'halt_on_error=1',
})

test('includes', find_program('includes.py'), args: source_root, suite: 'design')

if is_variable('reticle')
  if command_unit_tests.length() > 0
    test('command', executable('command_test', command_unit_tests, include_directories: public_include,
      dependencies: [rooms['api'], command_uses, criterion], build_by_default: false), suite: 'unit')
  endif
  foreach script : command_scripts
    test(fs.stem('@0@'.format(script)), find_program(script), args: reticle.full_path(), depends: reticle,
      suite: 'command', timeout: 300)
  endforeach
  test('reftests', reticle, args: ['reftest', '--html', meson.project_build_root() / 'reftests.html', 'reftests'],
    workdir: source_root, suite: 'command', timeout: 600, priority: 1)
endif

test('abi', executable('abi_test', 'abi_test.c', include_directories: public_include, dependencies: criterion,
  build_by_default: false), suite: 'interface')
if is_variable('reticle') and sanitizers == 'none' and not get_option('b_coverage')
  test('exports', find_program('exports.py'), suite: 'interface',
    args: [public_header, files('exports.txt'), reticle_shared, reticle_static])
  test('examples', find_program('examples.py'), suite: 'interface', timeout: 120,
    args: [public_header, source_root / 'docs/examples', reticle_shared, cc.cmd_array()])
endif
