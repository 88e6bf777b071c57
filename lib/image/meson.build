sources = files(
  'bitmap.c',
  'cicp.c',
  'decode.c',
  'deflate.c',
  'deflate_block.c',
  'encode.c',
  'gif_read.c',
  'huffman.c',
  'jpeg.c',
  'jpeg_read.c',
  'jpeg_write.c',
  'orientation.c',
  'png_filter.c',
  'png_read.c',
  'png_write.c',
  'profile.c',
  'reduce.c',
  'rows.c',
  'webp_read.c',
  'webp_write.c',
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
  'decode_test.c',
  'deflate_test.c',
  'encode_test.c',
  'huffman_test.c',
  'orientation_test.c',
  'reduce_test.c',
  'rows_test.c',
)
test_uses = codecs
