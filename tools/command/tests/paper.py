#!/usr/bin/env python3
"""PDF, PostScript and SVG output, read back with poppler, qpdf and Ghostscript."""
import base64
import os
import re
import struct
import subprocess
from pathlib import Path

from harness import ENDLESS, HALVES, ROOT, CommandTest, files_in, main, save, svg

PAGE = 'width="200" height="100"'
FONT = Path('/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf')
GRADIENT = ('<radialGradient id="g"><stop stop-color="red"/><stop offset="1" stop-color="blue" stop-opacity=".5"/>'
            '</radialGradient>')
PATTERN = '<pattern id="p" width="20" height="20" patternUnits="userSpaceOnUse"><circle cx="9" cy="9" r="8"/></pattern>'


def tool(*words: str) -> str:
    return subprocess.run(words, capture_output=True, check=True).stdout.decode(errors='replace')


def text(content: str, attributes: str = '') -> str:
    return f'<text x="20" y="50" font-family="DejaVu Sans" {attributes}>{content}</text>'


def data_url(kind: str, content: bytes) -> str:
    return f'data:{kind};base64,{base64.b64encode(content).decode()}'


def images() -> list[list[str]]:
    return [line.split() for line in tool('pdfimages', '-list', 'out.pdf').splitlines()[2:]]


class PaperTest(CommandTest):
    def pdf(self, body: str, *words: str, root: str = PAGE) -> bytes:
        self.reticle(save('in.svg', svg(body, root)), '-o', 'out.pdf', '--strict', *words)
        tool('qpdf', '--check', 'out.pdf')
        return Path('out.pdf').read_bytes()

    def words(self, body: str, *options: str) -> list[str]:
        self.pdf(body, *options)
        return re.sub('[\u202a-\u202e]', '', tool('pdftotext', 'out.pdf', '-')).split()

    def assert_shown_right(self, source: str = 'in.svg') -> None:
        tool('pdftocairo', '-png', '-singlefile', '-r', '288', 'out.pdf', 'shown')
        self.reticle('-z', '3', '-b', 'white', source, '-o', 'drawn.png')
        self.reticle('compare', 'drawn.png', 'shown.png')


class Pages(PaperTest):
    def sizes(self) -> list[tuple[str, str]]:
        return re.findall(r'size: +([\d.]+) x ([\d.]+)', tool('pdfinfo', '-l', '9', 'out.pdf'))

    def test_a_page_has_the_true_size(self) -> None:
        for root, words, size in [('width="210mm" height="297mm"', '', ('595.276', '841.89')),
                                  ('width="10.2" height="20"', '--resolution 600', ('7.65', '15')),
                                  (PAGE, '--dpi 72', ('200', '100')), (PAGE, '-w 2in', ('144', '72')),
                                  (PAGE, '--area 5,5,40,20', ('30', '15'))]:
            self.pdf(HALVES, *words.split(), root=root)
            self.assertEqual(self.sizes(), [size])

    def test_each_input_is_a_page_and_one_bad_input_keeps_the_old_file(self) -> None:
        old = self.pdf(HALVES, save('second.svg'))
        self.assertEqual(self.sizes(), [('150', '75'), ('30', '15')])
        self.refused(1, 'bad.svg:1:', 'in.svg', save('bad.svg', '<svg <'), '-o', 'out.pdf')
        self.refused(1, 'limit', '--timeout', '.2', '-w', '999', save('slow.svg', svg(ENDLESS)), '-o', 'out.pdf')
        self.refused(1, 'limit', '--max-pixels', '99', 'slow.svg', '-o', 'out.pdf')
        self.assertEqual(Path('out.pdf').read_bytes(), old)
        self.assertEqual(files_in('.'), ['bad.svg', 'in.svg', 'out.pdf', 'second.svg', 'slow.svg'])

    def test_no_input_is_overwritten(self) -> None:
        self.refused(2, 'both', save('a.svg'), '-o', 'a.svg')
        self.refused(2, 'more than one input', 'a.svg', save('b.svg'))
        self.reticle('-f', 'svg', '--output-dir', '.', 'a.svg', status=1)
        self.assertEqual(Path('a.svg').read_text() + Path('b.svg').read_text(), svg() * 2)

    def test_batches_and_overlays(self) -> None:
        self.reticle('-f', 'ps', '--output-dir', 'made', save('a.svg'))
        self.assertEqual(files_in('made'), ['a.ps'])
        maps = [str(ROOT / 'docs/examples' / name) for name in ('arctic.svg', 'cities.svg')]
        self.reticle('overlay', *maps, '-o', 'out.pdf')
        self.assertEqual((len(self.sizes()), images()), (1, []))

    def test_the_date_makes_the_bytes_repeatable(self) -> None:
        save('in.svg', svg(text('Hello'), PAGE))
        for kind, date in ('pdf', b'20231114221320'), ('ps', b'2023-11-14T22:13:20Z'):
            files = {self.output('-f', kind, 'in.svg', env={**os.environ, 'SOURCE_DATE_EPOCH': '1700000000'})
                     for _ in range(2)}
            self.assertEqual(len(files), 1)
            self.assertIn(date, files.pop())

    def test_titles_and_links_stay_text(self) -> None:
        title, url = 'a) \\ (\u00e9 %%EOF &lt;', "https://example.org/it's)(?a=\\&amp;b=\u00e9"
        body = (f'<title>{title}\n b</title><g opacity=".5"><a href="{url}">{HALVES}</a></g>'
                f'<a href="javascript:alert(1)">{HALVES}</a>')
        self.pdf(body)
        self.assertIn('a) \\ (\u00e9 %%EOF < b\n', tool('pdfinfo', 'out.pdf'))
        links = tool('pdfinfo', '-url', 'out.pdf').splitlines()[1:]
        self.assertEqual([line.split()[-1] for line in links], ["https://example.org/it's%29%28?a=%5C&b=%C3%A9"])
        self.assertIn(rb'%%Title: (a\051 \134 \050\303\251 %%EOF < b)', self.output('-f', 'ps', 'in.svg'))
        plain = self.output('-f', 'svg', 'in.svg')
        self.assertNotIn(b'javascript', plain)
        self.reticle('--strict', '-f', 'rgba', input=plain)

    def test_postscript_shows_the_drawing(self) -> None:
        save('in.svg', svg(HALVES + GRADIENT + '<rect x="80" width="80" height="80" fill="url(#g)"/>', PAGE))
        self.reticle('in.svg', '-o', 'out.eps')
        tool('gs', '-q', '-dSAFER', '-g600x300', '-r288', '-dGraphicsAlphaBits=4', '-sDEVICE=png16m',
             '-dNOEPS', '-o', 'shown.png', 'out.eps')
        self.reticle('-z', '3', '-b', 'white', 'in.svg', '-o', 'drawn.png')
        self.reticle('compare', 'drawn.png', 'shown.png')


class Text(PaperTest):
    def test_it_can_be_copied_once_and_in_order(self) -> None:
        hebrew = '\u05e9\u05dc\u05d5\u05dd \u05e2\u05d5\u05dc\u05dd'
        label = '<foreignObject width="190" height="90"><h:p>one <h:b>two</h:b></h:p></foreignObject>'
        on_path = '<path id="c" d="M0 50Q99 40 199 50" fill="none"/>' + text('<textPath href="#c">one two</textPath>')
        for body, expected in [(text('office caf\u00e9'), 'office caf\u00e9'), (text(hebrew), hebrew),
                               (label, 'one two'), (on_path, 'one two'),
                               (text('one two', 'font-style="italic" font-weight="900" stroke="red"'), 'one two'),
                               (text('one two', 'fill="none" stroke="red" stroke-opacity=".5"'), 'one two'),
                               (text('one two', 'style="text-shadow:9px 9px red"'), 'one two'),
                               (text('one two', 'filter="blur(1px)"'), 'one two')]:
            self.assertEqual(self.words(body), expected.split(), body)
            self.assert_shown_right()

    def web_font(self, permissions: int) -> str:
        font = bytearray(FONT.read_bytes())
        table, = struct.unpack_from('>I', font, font.index(b'OS/2') + 8)
        struct.pack_into('>H', font, table + 8, permissions)
        return (f'<style>@font-face{{font-family:W;src:url({data_url("font/ttf", bytes(font))})}}</style>'
                '<text y="50" font-family="W">Web</text>')

    def test_a_web_font_is_embedded_as_a_subset(self) -> None:
        self.assertEqual(self.words(self.web_font(0)), ['Web'])
        self.assertRegex(tool('pdffonts', 'out.pdf'), r'\+DejaVuSans .* yes +yes +yes')
        self.assertLess(os.path.getsize('out.pdf'), 5000)

    def test_outlines_on_request_or_if_the_font_forbids_embedding(self) -> None:
        for request in [self.web_font(2)], [text('Web'), '--text-to-paths']:
            self.assertEqual(self.words(*request), [])
            self.assert_shown_right()


class Vectors(PaperTest):
    def test_what_pdf_can_say_makes_no_image(self) -> None:
        square = '<rect x="20" y="10" width="80" height="80" {}/>'.format
        multiply = 'style="mix-blend-mode:multiply"'
        for body in [GRADIENT + square('fill="url(#g)" opacity=".8"'),
                     PATTERN + square('fill="url(#p)" fill-opacity=".5"'),
                     '<clipPath id="c"><circle r="60"/><circle cx="99" r="50"/></clipPath>'
                     + square('clip-path="url(#c)"'),
                     GRADIENT + '<mask id="m">' + square('fill="url(#g)"') + '</mask>' + square('mask="url(#m)"'),
                     square('fill="cyan"') + f'<circle cx="40" cy="40" r="30" fill="#f0f" {multiply}/>'
                     f'<circle cx="80" cy="60" r="30" fill="#ff0" {multiply}/>',
                     '<path d="M5 5H15V40" transform="scale(9 2)" fill="none" stroke="red" stroke-width="6" '
                     'stroke-dasharray="20 9" vector-effect="non-scaling-stroke"/>']:
            self.pdf(body)
            self.assertEqual(images(), [], body)
            self.assert_shown_right()

    def test_only_what_it_cannot_say_becomes_pixels(self) -> None:
        backdrop = '<rect width="200" height="100" fill="navy"/>'
        hole = '<mask id="m"><rect width="999" height="999" fill="#fff"/><circle cx="24" cy="24" r="12"/></mask>'
        for effect in 'filter="invert(1)"', 'style="mix-blend-mode:plus-lighter"', 'mask="url(#m)"':
            self.pdf(f'{backdrop}{hole}<rect width="48" height="48" fill="red" {effect}/>', '--resolution', '288')
            self.assertTrue(images() and all(144 <= int(row[3]) <= 160 for row in images()), (effect, images()))
            self.assert_shown_right()

    def test_groups_may_nest_to_the_limit(self) -> None:
        self.pdf('<g opacity=".999"><rect width="1" height="1"/>' * 1000 + HALVES + '</g>' * 1000)
        self.assertEqual(len([row for row in images() if row[2] == 'image']), 1)

    def test_a_jpeg_goes_in_once_as_it_came_whichever_way_up(self) -> None:
        plain = self.output('-f', 'jpeg', '--quality', '100', save('photo.svg', svg(HALVES, 'width="80" height="40"')))
        for orientation in range(1, 9):
            exif = b'Exif\0\0MM\0*' + struct.pack('>IHHHIHHI', 8, 1, 0x112, 3, 1, orientation, 0, 0)
            jpeg = plain[:2] + b'\xff\xe1' + struct.pack('>H', len(exif) + 2) + exif + plain[2:]
            body = f'<image id="i" href="{data_url("image/jpeg", jpeg)}"/><use href="#i" x="99"/>'
            self.assertEqual(self.pdf(body, 'in.svg').count(jpeg), 1)
            self.assert_shown_right()
        self.assertNotIn(jpeg, self.pdf(body, '--no-keep-image-data'))

    def test_a_tile_is_stored_once(self) -> None:
        self.pdf(PATTERN + '<rect width="99" height="99" fill="url(#p)"/>' * 9)
        tool('qpdf', '--qdf', 'out.pdf', 'open.pdf')
        self.assertEqual(Path('open.pdf').read_bytes().count(b'/Subtype /Form'), 2)  # cairo wraps it in a second.


class PlainSvg(CommandTest):
    def test_it_holds_nothing_to_resolve_and_draws_the_same(self) -> None:
        cases = [case for case in sorted((ROOT / 'reftests/pixels').rglob('*.svg')) if '-ref' not in case.name]
        self.assertGreater(len(cases), 90)
        for case in cases:
            plain = self.output('-f', 'svg', '--resolution', '96', str(case))
            self.assertNotRegex(plain, rb'<(text|style|filter|foreignObject)|style=|vector-effect')
            self.reticle('compare', save(case.name, plain), str(case.with_suffix('.png')))


if __name__ == '__main__':
    main()
