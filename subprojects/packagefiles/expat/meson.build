project('expat', 'c', version: '2.7.1')

configure_file(output: 'expat_config.h', configuration: {
  'BYTEORDER': host_machine.endian() == 'little' ? 1234 : 4321,
  'XML_CONTEXT_BYTES': 1024,
  'XML_DEV_URANDOM': 1,
  'XML_DTD': 1,
  'XML_GE': 1,
  'XML_NS': 1,
})

expat_dep = declare_dependency(include_directories: 'expat/lib',
  link_with: static_library('expat', 'expat/lib/xmlparse.c', 'expat/lib/xmlrole.c', 'expat/lib/xmltok.c',
    pic: true, gnu_symbol_visibility: 'hidden'))
