project('libpng', 'c', version: '1.6.50')

configure_file(input: 'scripts/pnglibconf.h.prebuilt', output: 'pnglibconf.h', copy: true)

sources = files('png.c')
foreach part : [
  'error', 'get', 'mem', 'pread', 'read', 'rio', 'rtran', 'rutil', 'set', 'trans', 'wio', 'write', 'wtran', 'wutil',
]
  sources += files('png' + part + '.c')
endforeach

uses = [dependency('zlib'), meson.get_compiler('c').find_library('m', required: false)]
libpng_dep = declare_dependency(include_directories: '.', dependencies: uses,
  link_with: library('png16', sources, dependencies: uses, soversion: 16, install: true,
    c_args: ['-DPNG_ARM_NEON_OPT=0', '-DPNG_POWERPC_VSX_OPT=0']))
