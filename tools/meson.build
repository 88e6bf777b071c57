# The command, what is installed with it, and the tests that span the rooms.
fs = import('fs')

command_sources = []
command_uses = []
command_unit_tests = [] # Criterion tests, with the sources that they test.
command_scripts = [] # Tests that take the command's path as their argument.
if fs.exists('command/meson.build')
  subdir('command')

  # The command holds its own copy of the library: it starts sooner, and runs from anywhere.
  reticle = executable('reticle', command_sources, objects: library_objects,
    include_directories: [root_include, public_include], dependencies: [library_uses, command_uses],
    install: true)
  meson.override_find_program('reticle', reticle)
endif
if fs.exists('desktop/meson.build')
  subdir('desktop')
endif

executable('bench-stages', 'benchmarks/stages.c', include_directories: public_include,
  dependencies: rooms['api'], build_by_default: false)

subdir('fuzz')
if criterion.found()
  subdir('checks')
endif
