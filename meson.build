project('reticle', 'c',
  version: '0.2.0',
  license: 'MIT',
  meson_version: '>=0.61',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2', 'b_pie=true'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE',
  '-DRETICLE_VERSION="@0@"'.format(meson.project_version()),
  cc.get_supported_arguments(
    '-Wconversion', '-Wshadow', '-Wvla', '-Wstrict-prototypes', '-Wmissing-prototypes',
    '-fvisibility=hidden',
    '-ffp-contract=off', # Fused multiply-adds would make pixels depend on the CPU.
    '-fno-math-errno', '-fno-trapping-math', # Else gcc leaves float loops scalar. They change no value.
    '-Wno-psabi', # Vector types cross only inlined functions.
  ),
  language: 'c',
)

sanitizers = get_option('b_sanitize')
if sanitizers.contains('undefined')
  # Without these, undefined behaviour is only printed, and (int)1e20 is not even noticed.
  add_project_arguments('-fsanitize=float-cast-overflow', '-fno-sanitize-recover=all', language: 'c')
elif sanitizers == 'none' and get_option('optimization') not in ['0', 'g', 'plain']
  add_project_arguments(
    '-U_FORTIFY_SOURCE', '-D_FORTIFY_SOURCE=2',
    cc.get_supported_arguments(
      '-fstack-protector-strong', '-fstack-clash-protection', '-fcf-protection', '-fno-plt',
      '-Wformat-security',
    ),
    language: 'c',
  )
endif
if get_option('fuzzing')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif
add_project_link_arguments(
  cc.get_supported_link_arguments('-Wl,-z,relro', '-Wl,-z,now', '-Wl,-z,noexecstack'),
  language: 'c',
)

root_include = include_directories('.')
criterion = dependency('criterion', required: get_option('tests').disable_auto_if(meson.is_subproject()))

# Each room sets `sources`, `uses` and `unit_tests`, and becomes a library that later rooms name in `rooms`.
# `test_uses` is for what only its tests need, and `flags` for its own compiler flags.
rooms = {}
room_uses = []
room_libraries = []
library_objects = []
library_uses = []
foreach path : [
  'lib/base', 'lib/geom', 'lib/dom', 'lib/style', 'lib/image', 'lib/scene', 'lib/layout', 'lib/geo',
  'text', 'render/filter', 'render/canvas', 'render/cairo', 'render/raster', 'render/svg', 'render/api',
]
  sources = []
  uses = []
  unit_tests = []
  test_uses = []
  flags = []
  subdir(path)
  name = path.split('/')[-1]
  room = static_library(name, sources, c_args: flags, include_directories: root_include, dependencies: uses,
    pic: true)
  room_libraries += room
  library_objects += room.extract_all_objects(recursive: false)
  foreach use : uses
    library_uses += use in room_uses ? [] : use
  endforeach
  rooms += {name: declare_dependency(link_with: room, include_directories: root_include, dependencies: uses)}
  room_uses += rooms[name]
  if criterion.found() and unit_tests.length() > 0
    test(name, executable(name + '_test', unit_tests, dependencies: [rooms[name], test_uses, criterion],
      build_by_default: false), suite: 'unit', workdir: meson.project_source_root(), timeout: 300)
  endif
endforeach

public_header = files('render/api/reticle.h')
public_include = include_directories('render/api')
cairo_header = files('render/api/reticle-cairo.h')
install_headers(public_header, cairo_header)

reticle_shared = shared_library('reticle', objects: library_objects, dependencies: library_uses,
  version: meson.project_version(), soversion: 0, install: true)

# An archive has no visibility, so its members are first joined into one object whose inner names are
# local. A program may then have its own arena_take().
joined = custom_target(input: room_libraries, output: 'joined.o',
  command: [cc.cmd_array(), '-r', '-nostdlib', '-o', '@OUTPUT@', '-Wl,--whole-archive', '@INPUT@'])
sealed = custom_target(input: joined, output: 'reticle.o',
  command: [find_program('objcopy'), '--localize-hidden', '@INPUT@', '@OUTPUT@'])
reticle_static = static_library('reticle', sealed, dependencies: library_uses, install: true)

reticle_dep = declare_dependency(include_directories: public_include,
  link_with: get_option('default_library') == 'static' ? reticle_static : reticle_shared)
meson.override_dependency('reticle', reticle_dep)

# Libs.private and not Requires.private, so that the shared library's users need no other headers.
import('pkgconfig').generate(name: 'reticle', description: 'SVG rasterizer',
  libraries: ['-L${libdir}', '-lreticle'],
  libraries_private: ['-lcairo', '-lfreetype', '-lexpat', '-lpng', '-lz', '-lm', '-ldl', '-pthread'])
import('pkgconfig').generate(name: 'reticle-cairo', description: 'Drawing SVG with cairo',
  requires: ['reticle', 'cairo'])
meson.override_dependency('reticle-cairo', declare_dependency(dependencies: [reticle_dep, cairo]))

subdir('tools')
