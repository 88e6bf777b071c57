sources = files(
  'bitmap.c',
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

# These codecs are loaded at their first use, so the build takes only their headers.
codecs = [
  dependency('libjpeg'),
  dependency('libwebp'),
  dependency('lcms2'),
  cc.find_library('gif', has_headers: 'gif_lib.h'),
]
uses = [rooms['base'], dependency('libpng'), dependency('zlib')]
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
