source_root = meson.project_source_root()

# A leak would otherwise be printed and forgiven. The sanitizers' hook on __tls_get_addr takes a thread-local block
# that lies 16 bytes into a page to have a header, as in glibc 2.19. It then reads a range out of the neighbouring
# allocation, and dies of "failed to allocate". Any library that is loaded on demand can get such a block.
add_test_setup('strict', is_default: not meson.is_subproject(), env: {
  'ASAN_OPTIONS': 'abort_on_error=1:allocator_may_return_null=1:intercept_tls_get_addr=0',
  'UBSAN_OPTIONS': 'print_stacktrace=1',
  'TSAN_OPTIONS': 'halt_on_error=1:intercept_tls_get_addr=0',
})

test('includes', find_program('includes.py'), args: source_root, suite: 'design')

if command_unit_tests.length() > 0
  test('command', executable('command_test', command_unit_tests, include_directories: public_include,
    dependencies: [rooms['api'], command_uses, criterion], build_by_default: false), suite: 'unit')
endif
foreach script : command_scripts
  test(fs.stem('@0@'.format(script)), find_program(script), args: reticle.full_path(), depends: reticle,
    suite: 'command', timeout: 300)
endforeach
foreach name, arguments : {
  'reftests': ['reftests'],
  'reftests-exact': ['--exact', 'reftests/pixels'],
  'reftests-cairo': ['--backend', 'cairo', 'reftests'],
}
  test(name, reticle, args: ['reftest', '--html', meson.project_build_root() / name + '.html', arguments],
    workdir: source_root, suite: 'command', timeout: 600, priority: 1)
endforeach

test('abi', executable('abi_test', 'abi_test.c', include_directories: public_include, dependencies: criterion,
  build_by_default: false), suite: 'interface')
if sanitizers == 'none' and not get_option('b_coverage')
  test('exports', find_program('exports.py'), suite: 'interface',
    args: [public_header, files('exports.txt'), reticle_shared, reticle_static])
  test('examples', find_program('examples.py'), suite: 'interface', timeout: 120,
    args: [public_header, source_root / 'docs/examples', reticle_shared, cc.cmd_array()])
  test('examples-0.1', find_program('examples.py'), suite: 'interface', timeout: 120,
    args: [files('released/reticle-0.1.h.txt'), source_root / 'docs/examples', reticle_shared, cc.cmd_array()])
endif

# Between them, the samples pass through every stage.
samples = files(
  'samples/structure.svg', 'samples/style.svg', 'samples/paint.svg', 'samples/filter.svg', 'samples/text.svg',
  'samples/html.svg', 'samples/images.svg', 'samples/map.svg',
)
convert = declare_dependency(include_directories: public_include, dependencies: rooms['api'],
  link_with: static_library('convert', 'convert.c', include_directories: [root_include, public_include],
    build_by_default: false))

test('stack', executable('stack_test', 'stack_test.c', dependencies: [convert, criterion],
  build_by_default: false), suite: 'safety', timeout: 300)
test('threads', executable('threads', 'threads.c', dependencies: convert, build_by_default: false),
  args: samples, suite: 'safety', timeout: 300)

wrapped = []
foreach function : [
  'malloc', 'calloc', 'realloc', 'aligned_alloc', 'strdup', 'strndup', 'read',
  'arena_take', 'arena_zeroed', 'arena_copy', 'arena_string',
]
  wrapped += '-Wl,--wrap=' + function
endforeach
test('inject', executable('inject', 'inject.c', dependencies: convert, link_args: wrapped,
  build_by_default: false), args: samples, suite: 'safety', timeout: 600, priority: 1)
