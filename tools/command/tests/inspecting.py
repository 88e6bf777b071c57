#!/usr/bin/env python3
"""`query`, `fonts`, and what the command does for maps."""
import json
from pathlib import Path
from typing import Any

from harness import RED, CommandTest, files_in, main, save, svg

FONT = '/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf'
SHAPES = ('<clipPath id="c"><rect width="3" height="20"/></clipPath><linearGradient id="g"/>\n'
          '<rect id="a&quot;&#10;" x="1" y="2" width="4" height="6" stroke="red" stroke-width="2" clip-path="url(#c)"/>'
          '<circle r="1"/>')


def sheet(transform: str, view_box: str, body: str = '') -> str:
    """A map in degrees of latitude and longitude."""
    return svg('<metadata><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" '
               'xmlns:crs="http://www.ogc.org/crs" xmlns:svg="http://www.w3.org/2000/svg"><rdf:Description>'
               f'<crs:CoordinateReferenceSystem svg:transform="{transform}" rdf:resource="EPSG:4326"/>'
               f'</rdf:Description></rdf:RDF></metadata>{body}', f'width="10" height="10" viewBox="{view_box}"')


class Query(CommandTest):
    def query(self, document: str, *words: str) -> Any:
        return json.loads(self.output('query', *words, input=document.encode()))

    def test_sizes(self) -> None:
        self.assertEqual(self.query(svg('', 'width="1in" viewBox="1 2 30 15"'), '-w', '4000000'), {
            'width': 4000000, 'height': 2000000, 'intrinsic': {'width': 96, 'height': None, 'ratio': 2},
            'view_box': [1, 2, 30, 15], 'crs': None, 'elements': []})

    def test_an_element(self) -> None:
        identity = [1, 0, 0, 1, 0, 0]
        found = self.query(svg(SHAPES), '-z', '2', '--id', 'a"\n')['elements']
        self.assertEqual(found, [{
            'id': 'a"\n', 'tag': 'rect', 'line': 2, 'bbox': [1, 2, 4, 6], 'stroke_bbox': [0, 1, 6, 8],
            'decorated_bbox': [0, 1, 6, 8], 'ctm': identity, 'screen_ctm': identity,
            'paint_matrix': [2, 0, 0, 2, 0, 0], 'pixel_bounds': [0, 2, 6, 16]}])
        self.assertEqual(self.query(svg(SHAPES), '--clipped', '--id', 'a"\n')['elements'][0]['bbox'], [1, 2, 2, 6])

    def test_which_elements_are_listed(self) -> None:
        named = [element['tag'] for element in self.query(svg(SHAPES))['elements']]
        self.assertEqual({'rect', 'circle', 'linearGradient'} & set(named), {'rect'})
        last = self.query(svg(SHAPES), '--all')['elements'][-1]
        self.assertEqual((last['id'], last['tag']), (None, 'circle'))

    def test_a_failure_prints_no_json(self) -> None:
        self.refused(1, 'has no box', 'query', '--id', 'g', save('a.svg', svg(SHAPES)))
        self.assertEqual(self.output('--id', 'absent', 'query', 'a.svg', status=1), b'')


class Fonts(CommandTest):
    def test_listing_and_matching(self) -> None:
        words = ['fonts', '--no-system-fonts', '--font-file', FONT]
        self.assertRegex(self.output(*words).decode(), f'^DejaVu Sans\t.*\t{FONT}\n$')
        face = json.loads(self.output(*words, '--json', '--generic-font', 'serif=DejaVu Sans', 'serif'))
        self.assertEqual([face[key] for key in ('file', 'weight', 'italic', 'index')], [FONT, 400, False, 0])
        self.refused(0, 'Absent Grotesk', *words, 'Absent Grotesk')
        self.reticle(*words, '--strict', 'Absent Grotesk', status=1)

    def test_with_no_font_it_says_how_to_supply_one(self) -> None:
        self.refused(1, '--font-', 'fonts', '--no-system-fonts')
        self.refused(1, '--font-', 'fonts', '--no-system-fonts', 'serif')


class Maps(CommandTest):
    BASE = sheet('rotate(-90) scale(100)', '200 -4900 100 100')  # 2 to 3 degrees east, 48 to 49 north.

    def assert_near(self, found: list[float], expected: list[float]) -> None:
        self.assertEqual([round(number, 9) for number in found], expected)

    def test_query_gives_the_crs(self) -> None:
        crs = json.loads(self.output('query', save('base.svg', self.BASE)))['crs']
        self.assertEqual((crs['code_space'], crs['code'], crs['projection']), ('EPSG', '4326', None))
        self.assert_near(crs['pixel_to_crs'], [0, .1, -.1, 0, 49, 2])

    def test_query_gives_a_full_definition(self) -> None:
        def epsg(tag: str, code: int, more: str = '') -> str:
            return (f'<crs:{tag}><crs:Identifier><crs:code>{code}</crs:code><crs:codeSpace>EPSG</crs:codeSpace>'
                    f'</crs:Identifier>{more}</crs:{tag}>')
        axes = ''.join(f'<crs:CoordinateAxis><crs:axisDirection>{direction}</crs:axisDirection>'
                       f'{epsg("LinearUnit", 9001)}</crs:CoordinateAxis>' for direction in ('east', 'north'))
        defined = self.BASE.replace(' rdf:resource="EPSG:4326"/>', (
            f'><crs:ProjectedCRS><crs:CartesianCoordinateSystem>{axes}</crs:CartesianCoordinateSystem>'
            f'{epsg("CoordinateReferenceSystem", 4326)}<crs:CoordinateTransformationDefinition>'
            f'<crs:ParameterizedTransformation>{epsg("TransformationMethod", 9807)}'
            f'{epsg("Parameter", 8802, "<crs:value>9</crs:value>")}</crs:ParameterizedTransformation>'
            '</crs:CoordinateTransformationDefinition></crs:ProjectedCRS></crs:CoordinateReferenceSystem>'))
        crs = json.loads(self.output('query', input=defined.encode()))['crs']
        self.assertEqual([(axis['direction'], axis['unit']['code']) for axis in crs['axes']],
                         [('east', '9001'), ('north', '9001')])
        self.assertEqual([crs['projection'][key]['code'] for key in ('method', 'base_crs')], ['9807', '4326'])
        self.assertEqual([(item['code'], item['value']) for item in crs['projection']['parameters']], [('8802', 9)])

    def test_a_singular_transform_does_not_stop_a_query(self) -> None:
        answer = json.loads(self.output('query', input=sheet('scale(0)', '0 0 1 1').encode()))
        self.assertIsNone(answer['crs']['pixel_to_crs'])

    def test_the_world_file_is_named_after_the_picture(self) -> None:
        self.reticle('--world-file', '--output-dir', 'out', save('base.svg', self.BASE))
        self.reticle('--world-file', 'base.svg', 'out/b.jpeg')
        self.assertEqual(files_in('out'),
                         ['b.jgw', 'b.jpeg', 'b.jpeg.aux.xml', 'base.pgw', 'base.png', 'base.png.aux.xml'])
        self.assert_near(list(map(float, Path('out/base.pgw').read_text().split())), [.1, 0, 0, -.1, 2.05, 48.95])

    def test_overlay_draws_in_the_frame_of_the_base(self) -> None:
        layer = sheet('rotate(-90)', '0 -50 5 5', '<rect x="2" y="-49" width=".1" height=".1" fill="red"/>')
        pixels = self.output('overlay', '-f', 'rgba', save('base.svg', self.BASE), save('layer.svg', layer))
        self.assertEqual(pixels, RED + bytes(99 * 4))

    def test_a_file_without_a_crs_is_named_and_nothing_is_written(self) -> None:
        base, plain = save('base.svg', self.BASE), save('plain.svg')
        for words in (['overlay', base, plain], ['overlay', plain, base], ['--world-file', plain]):
            self.refused(1, 'plain.svg', *words, '-o', 'a.png')
        self.assertEqual(files_in('.'), [base, plain])


if __name__ == '__main__':
    main()
