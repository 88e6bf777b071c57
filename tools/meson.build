# The command, what is installed with it, and the tests that span the rooms.
fs = import('fs')

# Loading cairo and the libraries behind it takes longer than drawing an icon. Its archive needs those
# of the font libraries, but these copies see only fonts that we write: text/ loads the system's.
# Whatever reads input is shared.
fast_start_uses = []
if get_option('static_cairo').require(sanitizers == 'none').allowed()
  archives = [declare_dependency(link_args: '-Wl,--gc-sections')]
  foreach name : ['cairo', 'pixman-1', 'fontconfig', 'freetype', 'brotlidec', 'brotlicommon', 'bz2']
    archives += cc.find_library(name, static: true, required: false)
  endforeach
  foreach name : ['png', 'expat', 'z', 'm']
    archives += cc.find_library(name, required: false)
  endforeach
  probe = 'void *cairo_create(void *); int main(void) { return !cairo_create(0); }'
  if cc.links(probe, dependencies: archives, name: 'cairo from its archive')
    fast_start_uses = archives
    foreach use : library_uses
      fast_start_uses += use.type_name() == 'pkgconfig' and use.name() in ['cairo', 'freetype2'] ? [] : use
    endforeach
  endif
  get_option('static_cairo').require(fast_start_uses.length() > 0, error_message: 'the archive does not link')
endif

subdir('command')

# The command holds its own copy of the library: it starts sooner, and runs from anywhere. That copy is the
# sealed one, so only the public symbols are in reach. Containers and system calls come from lib/base.
reticle = executable('reticle', command_sources, sealed, link_with: room_libraries[0],
  include_directories: [root_include, public_include], install: true,
  dependencies: [fast_start_uses.length() > 0 ? fast_start_uses : library_uses, command_uses])
meson.override_find_program('reticle', reticle)

subdir('desktop')

executable('bench-stages', 'benchmarks/stages.c', include_directories: public_include,
  dependencies: rooms['api'], build_by_default: false)

subdir('fuzz')
if criterion.found()
  subdir('checks')
endif
