#!/usr/bin/env python3
"""Rare encodings, names and DTDs, and images with flaws that browsers forgive."""
import json
import random
import struct
import zlib

from harness import BLUE, CLEAR, RED, CommandTest, main, save, svg

SIDE = 32
ROWS = b''.join(b'\0' + random.Random(y % 16).randbytes(SIDE * 3) for y in range(SIDE))
PACKED = zlib.compress(ROWS)
TRUE_COLOR, PALETTE = 2, 3


def png(color_type: int, *chunks: tuple[bytes, bytes]) -> bytes:
    header = struct.pack('>IIB4B', SIDE, SIDE, 8, color_type, 0, 0, 0)
    return b'\x89PNG\r\n\x1a\n' + b''.join(
        struct.pack('>I', len(data)) + kind + data + struct.pack('>I', zlib.crc32(kind + data))
        for kind, data in [(b'IHDR', header), *chunks, (b'IEND', b'')])


def frame(number: int, data: bytes) -> list[tuple[bytes, bytes]]:
    return [(b'fcTL', struct.pack('>5I2H2B', number, SIDE, SIDE, 0, 0, 1, 1, 0, 0)),
            (b'fdAT', struct.pack('>I', number + 1) + data)]


class Images(CommandTest):
    def pixels(self, image: bytes, status: int = 0) -> bytes:
        page = svg(f'<image href="{save("image", image)}" width="{SIDE}" height="{SIDE}"/>',
                   f'width="{SIDE}" height="{SIDE}"')
        return self.output('--strict', '-f', 'rgba', save('a.svg', page), status=status)

    def test_flaws_of_a_png_that_change_no_pixel(self) -> None:
        expected, black = self.pixels(png(TRUE_COLOR, (b'IDAT', PACKED))), zlib.compress(bytes(len(ROWS)))
        hidden_default = [(b'acTL', struct.pack('>II', 2, 0)), (b'IDAT', black), *frame(0, PACKED), *frame(2, black)]
        for chunks in [(b'IDAT', b'\x08\x1d' + PACKED[2:])], [(b'IDAT', PACKED[:-4])], hidden_default:
            self.assertEqual(self.pixels(png(TRUE_COLOR, *chunks)), expected)

    def test_flaws_of_a_png_that_do(self) -> None:
        whole = png(TRUE_COLOR, (b'IDAT', PACKED))
        self.pixels(png(TRUE_COLOR, (b'IDAT', PACKED[:len(PACKED) // 2])), status=1)
        self.pixels(whole[:-16] + bytes(4) + whole[-12:], status=1)  # The checksum of its data.

    def test_more_alphas_than_colors(self) -> None:
        image = png(PALETTE, (b'PLTE', RED[:3] + BLUE[:3]), (b'tRNS', b'\0' + b'\xff' * 255),
                    (b'IDAT', zlib.compress((b'\0' + b'\0\1' * (SIDE // 2)) * SIDE)))
        self.assertEqual(self.pixels(image)[:8], CLEAR + BLUE)

    def test_a_gif_that_ends_with_its_last_pixel(self) -> None:
        one_red_pixel = b'GIF89a\1\0\1\0\x80\0\0' + RED[:3] + BLUE[:3] + b',\0\0\0\0\1\0\1\0\0' + b'\2\2\x44\1'
        self.assertEqual(self.pixels(one_red_pixel)[:4], RED)


class Encodings(CommandTest):
    def decoded(self, label: str, data: bytes) -> str:
        document = f'<?xml version="1.0" encoding="{label}"?>' + svg('<rect id="@" width="9" height="9"/>')
        return str(json.loads(self.output('query', save('a.svg', document.encode().replace(b'@', data))))
                   ['elements'][0]['id'])

    def test_characters_that_the_encoding_standard_adds(self) -> None:
        for label, data, text in [('EUC-JP', b'\xad\xb5\xc6\xfc', 'Ⅰ日'), ('Big5', b'\x9d\xef\xa4\xe9', '嘅日'),
                                  ('GBK', b'\x80\xc8\xd5', '€日'), ('ISO-2022-JP', b'\x1b(I3\x1b(B', 'ｳ')]:
            self.assertEqual(self.decoded(label, data), text)

    def test_a_bad_character_spares_the_next(self) -> None:
        self.assertEqual(self.decoded('EUC-JP', b'\xa9\xa1\xc6\xfc\xc6a'), '\ufffd日\ufffda')


class Names(CommandTest):
    def test_those_of_the_fifth_edition_keep_their_letters(self) -> None:
        for name in 'ឈ្មោះ', 'ስም', 'țară', '😀', '〇000061ț':
            body = (f'<metadata><{name}:{name} xmlns:{name}="urn:a">a</{name}:{name}></metadata>'
                    f'<style>[{name}]{{fill:red}}</style><rect {name}="" width="9" height="9"/>')
            self.assertEqual(self.first_pixel('--strict', save('a.svg', svg(body))), RED, name)

    def test_what_no_edition_allows_is_refused(self) -> None:
        for name in 'a×b', '\u0301a':
            self.refused(1, 'malformed XML', save('a.svg', svg(f'<g {name}=""/>')))


class ParameterEntities(CommandTest):
    def declared(self, subset: str, fill: str = '') -> str:
        return save('a.svg', f'<!DOCTYPE svg [{subset}]>' + svg(f'<rect width="9" height="9" {fill}/>'))

    def test_they_may_declare_entities_and_defaults(self) -> None:
        for declaration, fill in ("<!ENTITY c 'red'>", 'fill="&c;"'), ("<!ATTLIST rect fill CDATA 'red'>", ''):
            drawing = self.declared(f'<!ENTITY % p "{declaration}">%p;', fill)
            self.assertEqual(self.first_pixel('--strict', drawing), RED)

    def test_an_external_one_is_never_read(self) -> None:
        save('red.dtd', "<!ATTLIST rect fill CDATA 'red'>")
        self.assertNotEqual(self.first_pixel(self.declared('<!ENTITY % p SYSTEM "red.dtd">%p;')), RED)

    def test_their_depth_and_growth_are_limited(self) -> None:
        for count, copies in (5000, 1), (40, 2):
            chain = ''.join(f'<!ENTITY % p{i + 1} "{f"&#37;p{i};" * copies}">' for i in range(count))
            self.refused(1, 'limit', self.declared(f'<!ENTITY % p0 "<!--{"a" * 999}-->">{chain}%p{count};'))


if __name__ == '__main__':
    main()
