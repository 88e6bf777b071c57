#!/usr/bin/env python3
"""Crops, boxes and overlays, where vector effects, pages and the globe meet them."""
import json
import re
from pathlib import Path

from harness import RED, CommandTest, main, save, size_of, svg

DOUBLED = 'width="200" height="100" viewBox="0 0 100 50"'
LATITUDE_FIRST = 'rotate(-90)'


def sheet(name: str, view_box: str, body: str = '', crs: str = 'EPSG:4326', transform: str = LATITUDE_FIRST) -> str:
    return save(name, svg(
        '<metadata><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" '
        'xmlns:crs="http://www.ogc.org/crs" xmlns:svg="http://www.w3.org/2000/svg"><rdf:Description>'
        f'<crs:CoordinateReferenceSystem svg:transform="{transform}" rdf:resource="{crs}"/>'
        f'</rdf:Description></rdf:RDF></metadata>{body}', f'width="100" height="100" viewBox="{view_box}"'))


class RedTest(CommandTest):
    def red_box(self, *words: str) -> tuple[int, ...]:
        """The x, y, width and height of the pixels that are wholly red."""
        width, _ = size_of(self.output(*words))
        pixels = self.output(*words, '-f', 'rgba')
        found = [divmod(at // 4, width) for at in range(0, len(pixels), 4) if pixels[at:at + 4] == RED]
        if not found:
            return ()
        xs, ys = [x for _, x in found], [y for y, _ in found]
        return min(xs), min(ys), max(xs) - min(xs) + 1, max(ys) - min(ys) + 1


class Crops(RedTest):
    def test_a_crop_does_not_move_what_has_a_fixed_position(self) -> None:
        save('a.svg', svg('<rect x="30" y="20" width="20" height="10"/><rect id="a" transform="translate(150 70)" '
                          'width="10" height="10" fill="red" vector-effect="fixed-position"/>', DOUBLED))
        self.assertEqual(self.red_box('-i', 'a', 'a.svg'), (0, 0, 20, 20))
        self.assertEqual(self.red_box('--area', 'drawing', 'a.svg'), (90, 30, 20, 20))

    def test_a_resized_crop_has_room_for_what_does_not_scale(self) -> None:
        pin = ('<rect id="pin" transform="translate(90 25)" x="-10" y="-10" width="20" height="20" fill="red" '
               'vector-effect="non-scaling-size"/>')
        save('a.svg', svg(f'<g id="a"><rect x="10" y="10" width="80" height="30"/>{pin}</g>', DOUBLED))
        self.assertEqual(self.red_box('-i', 'a', '-w', '90', '-h', '30', 'a.svg'), (70, 5, 20, 20))
        self.assertEqual(self.red_box('-i', 'a', '-w', '810', '-h', '300', 'a.svg'), (790, 140, 20, 20))
        self.assertEqual(self.red_box('-i', 'pin', '-w', '100', 'a.svg'), (40, 40, 20, 20))
        self.refused(0, 'what does not scale is larger', '-i', 'pin', '-w', '10', 'a.svg')

    def test_a_symbol_is_framed_by_its_view_box(self) -> None:
        symbol = '<symbol id="a" viewBox="4 0 40 20"><rect x="8" y="4" width="8" height="12" fill="red"/></symbol>'
        for root in DOUBLED, 'style="display:none"', 'width="0" height="0"':
            self.assertEqual(size_of(self.output('-i', 'a', save('a.svg', svg(symbol, root)))), (40, 20))
            self.assertEqual(self.red_box('-i', 'a', '-w', '80', 'a.svg'), (8, 8, 16, 24))

    def test_a_singular_matrix_turns_non_scaling_size_off(self) -> None:
        flat = ('<rect transform="scale(0)" width="9" height="9" fill="red" '
                'vector-effect="non-scaling-size non-rotation"/>')
        self.assertEqual(self.red_box(save('a.svg', svg(flat))), ())

    def test_a_span_cannot_keep_its_size_and_says_so(self) -> None:
        label = '<text y="9"><tspan vector-effect="non-scaling-size">H</tspan></text>'
        self.refused(0, 'put that on the <text>', save('a.svg', svg(label)))


class Boxes(CommandTest):
    def element(self, body: str, *words: str) -> dict[str, list[float]]:
        found = json.loads(self.output('query', '--id', 'a', *words, save('a.svg', svg(body))))
        return dict(found['elements'][0])

    def test_the_markers_of_a_hidden_path_count_in_its_decorated_box(self) -> None:
        found = self.element('<marker id="m" overflow="visible"><rect x="-5" y="-5" width="10" height="10"/></marker>'
                             '<path id="a" visibility="hidden" d="M20 20L60 40" style="marker:url(#m)"/>')
        self.assertEqual((found['bbox'], found['decorated_bbox']), ([20, 20, 40, 20], [15, 15, 50, 30]))

    def test_the_stroke_of_hidden_text_counts_in_its_stroke_box(self) -> None:
        hidden, visible = (self.element(f'<text id="a" visibility="{value}" stroke="red" stroke-width="20">H</text>')
                           for value in ('hidden', 'visible'))
        self.assertEqual(hidden['stroke_bbox'], visible['stroke_bbox'])
        self.assertNotEqual(hidden['stroke_bbox'], hidden['bbox'])

    def test_a_clipped_box_is_tight_for_any_clip(self) -> None:
        for clip, expected in [
                ('<circle r="50"/>', [30, 30, 10, 10]), ('<circle cx="80" cy="80" r="99"/>', [30, 30, 100, 100]),
                ('<path d="M0 0H80L0 80"/>', [30, 30, 20, 20]),
                ('<rect x="40" y="40" width="9" height="9"/><rect x="150" width="9" height="99"/>', [40, 40, 9, 9]),
                ('<path clip-rule="evenodd" d="M0 0H200V200H0ZM9 9H120V150H9Z"/>', [120, 30, 10, 100])]:
            found = self.element(f'<clipPath id="c">{clip}</clipPath>'
                                 '<rect id="a" x="30" y="30" width="100" height="100" clip-path="url(#c)"/>',
                                 '--clipped')
            self.assertEqual([round(number, 2) for number in found['bbox']], expected, clip)

    def test_a_clip_cuts_the_box_of_an_element_without_content(self) -> None:
        for tag in 'foreignObject', 'image':
            found = self.element('<clipPath id="c"><rect x="20" y="30" width="99" height="99"/></clipPath>'
                                 f'<{tag} id="a" x="10" y="20" width="30" height="40" clip-path="url(#c)"/>',
                                 '--clipped')
            self.assertEqual(found['bbox'], [20, 30, 20, 30])


class Maps(RedTest):
    PAGE = ('--page-width', '140', '--page-height', '130', '--left', '12', '--top', '6')

    def overlaid(self, view_box: str, body: str, *words: str, crs: str = 'EPSG:4326') -> tuple[int, ...]:
        base, layer = sheet('base.svg', view_box, crs=crs), sheet('layer.svg', '-180 -90 360 180', body, crs)
        return self.red_box('overlay', base, layer, *words)

    def test_an_overlay_keeps_to_the_map_on_a_page(self) -> None:
        sea = '<rect x="-20" y="-80" width="60" height="60" fill="red"/>'
        legend = ('<rect transform="translate(60 70)" width="9" height="9" fill="red" '
                  'vector-effect="fixed-position non-scaling-size non-rotation"/>')
        self.assertEqual(self.overlaid('0 -60 20 20', sea, *self.PAGE), (12, 6, 100, 100))
        self.assertEqual(self.overlaid('0 -60 20 20', legend, *self.PAGE), (72, 76, 9, 9))

    def test_a_base_across_180_degrees(self) -> None:
        island = '<rect x="-178" y="-4" width="4" height="4" fill="red" shape-rendering="crispEdges"/>'
        for crs in 'EPSG:4326', 'EPSG:4167':
            self.assertEqual(self.overlaid('170 -10 20 20', island, crs=crs), (60, 30, 20, 20))
        self.assertEqual(self.red_box('overlay', sheet('base.svg', '170 -10 20 20'), 'layer.svg'), (60, 30, 20, 20))

    def test_latitudes_beyond_a_pole_are_warned_of(self) -> None:
        japan, swapped = sheet('a.svg', '130 -45 20 20'), sheet('b.svg', '130 -45 20 20', transform='scale(1,-1)')
        for words in ('--world-file', '-o', 'a.png'), ('overlay', japan):
            self.refused(0, 'latitude 140, beyond a pole', *words, swapped)
            self.assertEqual(self.reticle(*words, japan).stderr, b'')

    def test_the_side_file_places_a_map_even_if_its_crs_has_a_height(self) -> None:
        for crs in 'EPSG:4326', 'EPSG:4979':
            self.reticle('--world-file', sheet('a.svg', '130 -45 20 20', crs=crs), '-o', 'a.webp')
            numbers = re.findall('<GeoTransform>(.*)</', Path('a.webp.aux.xml').read_text())[0].split(',')
            self.assertEqual([round(float(number), 9) for number in numbers], [130, .2, 0, 45, 0, -.2])


if __name__ == '__main__':
    main()
