sources = files(
  'catalog.c',
  'engine.c',
  'face.c',
  'fonts.c',
  'libraries.c',
  'lookup.c',
  'names.c',
  'system.c',
  'unicode.c',
  'woff.c',
)
uses = [rooms['layout']]
# These are loaded at their first use, so only their headers are needed here.
foreach library, version : {
  'harfbuzz': '>=4.0', 'freetype2': '>=23', 'fontconfig': '>=2.13', 'fribidi': '>=1.0', 'libunibreak': '>=1.1',
}
  found = dependency(library, version: version, include_type: 'system')
  uses += found.partial_dependency(compile_args: true, includes: true)
endforeach
unit_tests = files(
)
