sources = files(
  'context.c',
  'engine.c',
  'libraries.c',
  'fonts/catalog.c',
  'fonts/face.c',
  'fonts/font.c',
  'fonts/fonts.c',
  'fonts/lookup.c',
  'fonts/names.c',
  'fonts/stack.c',
  'fonts/system.c',
  'fonts/web_fonts.c',
  'fonts/woff.c',
  'glyphs/color.c',
  'glyphs/colr.c',
  'glyphs/decoration.c',
  'glyphs/draw.c',
  'glyphs/outline.c',
  'shaping/bidi.c',
  'shaping/breaks.c',
  'shaping/characters.c',
  'shaping/features.c',
  'shaping/language.c',
  'shaping/lines.c',
  'shaping/paragraph.c',
  'shaping/run.c',
  'shaping/shape.c',
  'shaping/unicode.c',
  'svg/collect.c',
  'svg/length.c',
  'svg/offsets.c',
  'svg/place.c',
  'svg/text.c',
  'svg/track.c',
  'svg/wrap.c',
)
uses = [rooms['layout']]
# These are loaded at their first use, so only their headers are needed here.
# FreeType gives its libtool version: 23.2 is release 2.10.2, the first to read WOFF2.
foreach library, version : {
  'harfbuzz': '>=4.0', 'freetype2': '>=23.2', 'fontconfig': '>=2.13', 'fribidi': '>=1.0', 'libunibreak': '>=1.1',
}
  found = dependency(library, version: version, include_type: 'system')
  uses += found.partial_dependency(compile_args: true, includes: true)
endforeach
unit_tests = files(
  'html_test.c',
  'testing.c',
  'fonts/lookup_test.c',
  'fonts/stack_test.c',
  'glyphs/color_test.c',
  'glyphs/draw_test.c',
  'shaping/language_test.c',
  'shaping/run_test.c',
  'shaping/unicode_test.c',
  'svg/place_test.c',
  'svg/wrap_test.c',
)
