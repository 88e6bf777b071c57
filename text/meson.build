sources = files(
  'bidi.c',
  'breaks.c',
  'catalog.c',
  'characters.c',
  'color.c',
  'colr.c',
  'context.c',
  'decoration.c',
  'draw.c',
  'engine.c',
  'face.c',
  'features.c',
  'font.c',
  'fonts.c',
  'html/background.c',
  'html/block.c',
  'html/build.c',
  'html/decoration.c',
  'html/draw.c',
  'html/flex.c',
  'html/gradient.c',
  'html/html.c',
  'html/inline.c',
  'html/marker.c',
  'html/sizing.c',
  'html/table.c',
  'libraries.c',
  'lines.c',
  'lookup.c',
  'names.c',
  'outline.c',
  'paragraph.c',
  'run.c',
  'shape.c',
  'stack.c',
  'svg/collect.c',
  'svg/length.c',
  'svg/offsets.c',
  'svg/place.c',
  'svg/text.c',
  'svg/track.c',
  'svg/wrap.c',
  'system.c',
  'unicode.c',
  'web_fonts.c',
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
