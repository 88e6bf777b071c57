#!/usr/bin/env python3
"""`compare` and `reftest`."""
import os
import shlex
from pathlib import Path
from xml.etree import ElementTree

from harness import HALVES, LOST_IMAGE, RETICLE, CommandTest, files_in, main, save, size_of, svg

DISC = '<circle cx="20" cy="10" r="7.3"/>'
NEARLY = HALVES.replace('red', '#fd0000')  # 400 pixels differ by 2 levels.


def link(rel: str, href: str) -> str:
    return f'<h:link rel="{rel}" href="{href}"/>'


def fuzzy(content: str) -> str:
    return f'<h:meta name="fuzzy" content="{content}"/>'


class Compare(CommandTest):
    def test_anti_aliasing_is_forgiven_unless_exact(self) -> None:
        pair = save('a.svg', svg(DISC)), save('b.svg', svg(f'<g shape-rendering="crispEdges">{DISC}</g>'))
        self.assertRegex(self.output('compare', *pair).decode(), r'^alike: \d+ pixels differ')
        self.reticle('compare', '--exact', *pair, status=1)

    def test_real_faults_are_caught(self) -> None:
        for body in (DISC + '<path d="M2 2 9 18" stroke="black" stroke-width=".2"/>', DISC.replace('20', '22'),
                     f'<g fill="#000c00">{DISC}</g>'):
            self.reticle('compare', '--diff', 'd.png', save('a.svg', svg(DISC)), save('b.svg', svg(body)), status=1)
        self.assertEqual(size_of('d.png'), (40, 20))

    def test_content_tells_a_png_from_an_svg(self) -> None:
        png = self.output('-w', '80', save('a.svg'))
        self.reticle('compare', '--exact', '-w', '80', 'a.svg', save('picture', png))
        self.reticle('compare', '--exact', '-w', '80', '-', 'picture', input=svg().encode())
        self.assertIn(b'40x20 and 80x40', self.output('compare', 'a.svg', '-', input=png, status=1))

    def test_trouble(self) -> None:
        png = self.output(save('a.svg'))
        self.refused(2, 'absent.png', 'compare', 'a.svg', 'absent.png')
        self.refused(2, 'cut.png: error: the PNG is damaged', 'compare', 'a.svg', save('cut.png', png[:-30]))
        self.refused(2, '--max-pixels', 'compare', '--max-pixels', '9', save('a.png', png), 'a.png')
        self.refused(2, 'cannot write', 'compare', '--diff', 'absent/d.png', 'a.svg', 'a.svg')


class Reftest(CommandTest):
    def expect(self, passed: int, failed: int, *words: str) -> str:
        text = self.output('reftest', *words, status=int(failed > 0)).decode()
        self.assertEqual(text.splitlines()[-1], f'{passed} passed, {failed} failed', text)
        return text

    def test_cases_are_found_by_their_references(self) -> None:
        for name in ('t/twin.svg', 't/twin-ref.svg', 't/lone.svg', 't/resources/a.svg', 't/resources/a-ref.svg'):
            save(name)
        self.reticle(save('t/deep/png.svg'), 't/deep/png.png')
        self.assertIn('1 without a reference', self.expect(2, 0, 't'))
        self.expect(1, 1, 't/twin.svg', 't/twin-ref.svg', 't/lone.svg')
        self.refused(2, 'found no case', 'reftest', 't/twin-ref.svg')
        self.refused(2, 'absent', 'reftest', 'absent')

    def test_links_follow_web_platform_tests(self) -> None:
        save('t/reference/the same.svg', svg(root='width="50" height="30"'))
        save('t/reference/near.svg', svg(NEARLY))
        same, near = 'reference/the%20same.svg', 'reference/near.svg'
        for head, holds in {
            link('match', same): True, link('match', '/' + same): True, link('match', near): False,
            link('mismatch', near): True, link('mismatch', same): False,
            link('match', near) + link('match', same): True, link('match', same) + link('mismatch', same): False,
            link('match', near) + fuzzy('maxDifference=0-2;totalPixels=0-400'): True,
            link('match', near) + fuzzy('0-2;0-399'): False, link('match', near) + fuzzy('0-1;0-400'): False,
            link('match', near) + fuzzy(f'{near}:2;400') + fuzzy('0;0'): True,
            link('match', near) + fuzzy('other.svg:2;400'): False, link('match', same) + fuzzy('nonsense'): False,
            link('mismatch', 'absent.svg'): False, link('match', ''): False,
        }.items():
            with self.subTest(head):
                self.expect(int(holds), int(not holds), save('t/a.svg', svg(head + HALVES)))

    def test_a_twin_is_tolerant_unless_exact(self) -> None:
        save('a-ref.svg', svg(NEARLY))
        self.expect(1, 0, save('a.svg'))
        self.expect(0, 1, '--exact', 'a.svg')

    def test_args_reach_the_twin_unless_it_has_its_own(self) -> None:
        save('t/a.svg')
        save('t/a-ref.svg', svg(HALVES.replace('red', 'green')))
        save('t/all blue.css', 'rect { fill: blue !important }')
        save('t/a.args', "# Both are blue.\n-s 'all blue.css'\n")
        self.expect(1, 0, 't')
        save('t/a-ref.args', '')
        self.expect(0, 1, 't')
        for wrong in ('--widht 2', 'stray', "'open"):
            save('t/a.args', wrong)
            self.assertIn('t/a.args: error', self.expect(0, 1, 't'))

    def test_warnings_fail_only_when_strict(self) -> None:
        save('a-ref.svg')
        self.expect(1, 0, save('a.svg', svg(HALVES + LOST_IMAGE)))
        self.assertIn('absent.png', self.expect(0, 1, '--strict', 'a.svg'))

    def test_update_writes_only_pngs_that_are_missing_or_wrong(self) -> None:
        self.reticle(save('t/right.svg'), 't/right.png')
        self.reticle('t/right.svg', 't/wrong.png')
        for name in ('t/wrong.svg', 't/new.svg', 't/twin.svg'):
            save(name, svg(DISC))
        save('t/twin-ref.svg')
        self.assertEqual(self.expect(3, 1, '--update', 't').count('UPDATED'), 2)
        self.expect(3, 1, '--exact', 't')

    def test_reports_keep_names_as_text_and_put_failures_first(self) -> None:
        name = 't/z<i>&"\x1b'
        for file in ('t/a.svg', 't/a-ref.svg', f'{name}-ref.svg'):
            save(file)
        save(f'{name}.svg', svg(DISC + LOST_IMAGE))
        self.assertNotIn('\x1b', self.expect(1, 1, '--html', 'r.html', '--junit', 'r.xml', '--diffs', 'd', './t'))
        self.assertEqual(files_in('d'), [f'{name}-diff.png'])
        suite = ElementTree.parse('r.xml').getroot()[0]
        self.assertEqual((suite.get('tests'), suite.get('failures')), ('2', '1'))
        self.assertEqual([case.get('name') for case in suite.findall('testcase[failure]')], ['z<i>&"\\x1b.svg'])
        page = Path('r.html').read_text()
        self.assertNotIn('<i>', page)
        self.assertLess(page.index('z&lt;i&gt;'), page.index('t/a.svg'))
        self.assertEqual(page.count('src="data:image/png'), 3)

    def test_another_renderer_gets_names_as_arguments(self) -> None:
        save('t/$(touch x); {png} a.svg')
        save('t/b.svg')
        save('t/b.args', '-z 2')
        os.mkdir('scratch')
        program = shlex.quote(RETICLE)
        self.expect(2, 0, '--renderer', program + ' {args} {svg} --output={png}', 't')
        self.expect(2, 0, '--renderer', program + ' -w {width} -h {height} {svg}', 't')
        self.reticle('reftest', '--renderer', program + ' -z 2 {svg} {png}', 't', status=1,
                     env={**os.environ, 'TMPDIR': 'scratch'})
        self.assertEqual((sorted(os.listdir()), os.listdir('scratch')), (['scratch', 't'], []))

    def test_another_renderers_failures_are_told_apart(self) -> None:
        for command, complaint in {
            'true {svg} {png}': 'wrote no picture', 'cat {svg}': 'damaged',
            "sh -c 'echo oops >&2; exit 3' {svg}": 'status 3\n    oops', "sh -c 'kill $$' {svg}": 'crashed',
        }.items():
            self.assertIn(complaint, self.expect(0, 1, '--renderer', command, save('a.svg')))
        self.assertIn('limit', self.expect(0, 1, '--timeout', '.5', '--renderer', "sh -c 'sleep 999' {svg}", 'a.svg'))
        self.refused(2, '{svg}', 'reftest', '--renderer', 'true', 'a.svg')
        self.refused(2, '--update', 'reftest', '--update', '--renderer', 'true {svg}', 'a.svg')


if __name__ == '__main__':
    main()
