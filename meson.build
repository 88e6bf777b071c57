project('reticle', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=0.61',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE',
  '-DRETICLE_VERSION="@0@"'.format(meson.project_version()),
  cc.get_supported_arguments(
    '-Wconversion', '-Wshadow', '-Wvla', '-Wstrict-prototypes', '-Wmissing-prototypes',
    '-fvisibility=hidden',
    '-ffp-contract=off', # Fused multiply-adds would make pixels depend on the CPU.
    '-fno-math-errno',
    '-Wno-psabi', # Vector types cross only inlined functions.
  ),
  language: 'c',
)

root_include = include_directories('.')
criterion = dependency('criterion', required: get_option('tests').disable_auto_if(meson.is_subproject()))

# Each room sets `sources`, `uses` and `unit_tests`, and becomes a library that later rooms name in `rooms`.
rooms = {}
room_libraries = []
foreach path : [
  'lib/base', 'lib/geom', 'lib/dom', 'lib/style', 'lib/image', 'lib/scene', 'lib/layout', 'lib/geo',
  'text', 'render/filter', 'render/paint', 'render/api',
]
  sources = []
  uses = []
  unit_tests = []
  subdir(path)
  name = path.split('/')[-1]
  room = static_library(name, sources, include_directories: root_include, dependencies: uses, pic: true)
  room_libraries += room
  rooms += {name: declare_dependency(link_with: room, include_directories: root_include, dependencies: uses)}
  if criterion.found() and unit_tests.length() > 0
    test(name, executable(name + '_test', unit_tests, dependencies: [rooms[name], criterion],
      build_by_default: false), timeout: 300)
  endif
endforeach

subdir('tools')
