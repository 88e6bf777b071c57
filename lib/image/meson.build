sources = files(
  'bitmap.c',
  'jpeg.c',
  'reduce.c',
  'rows.c',
  'source.c',
  'decode/cicp.c',
  'decode/decode.c',
  'decode/gif.c',
  'decode/jpeg.c',
  'decode/orientation.c',
  'decode/png.c',
  'decode/png_mend.c',
  'decode/profile.c',
  'decode/webp.c',
  'encode/deflate.c',
  'encode/deflate_block.c',
  'encode/encode.c',
  'encode/huffman.c',
  'encode/jpeg.c',
  'encode/libpng.c',
  'encode/png.c',
  'encode/png_filter.c',
  'encode/webp.c',
)

# The versions brought jpeg_read_icc_profile(), cmsCreateContext(), png_get_eXIf_1() and crc32_z().
# These codecs are loaded at their first use, so the build takes only their headers.
codecs = [
  dependency('libjpeg', version: '>=2'),
  dependency('libwebp'),
  dependency('lcms2', version: '>=2.6'),
  cc.find_library('gif', has_headers: 'gif_lib.h'),
]
uses = [rooms['base'], dependency('libpng', version: '>=1.6.32'), dependency('zlib', version: '>=1.2.9')]
foreach codec : codecs
  uses += codec.partial_dependency(compile_args: true, includes: true)
endforeach

unit_tests = files(
  'bitmap_test.c',
  'reduce_test.c',
  'rows_test.c',
  'decode/decode_test.c',
  'decode/orientation_test.c',
  'encode/deflate_test.c',
  'encode/encode_test.c',
  'encode/huffman_test.c',
)
test_uses = codecs
