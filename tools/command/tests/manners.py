#!/usr/bin/env python3
"""What the command says, and how it treats files and its surroundings."""
import ctypes
import json
import os
import shlex
from pathlib import Path

from harness import BLUE, RETICLE, CommandTest, main, save, size_of, svg

DEJAVU = '/usr/share/fonts/truetype/dejavu'
DROP_CAPABILITY, OVERRIDE_MODES = 24, 1  # PR_CAPBSET_DROP and CAP_DAC_OVERRIDE.


def filled(color: str, root: str = 'width="40" height="20"') -> str:
    return svg(f'<rect width="100%" height="100%" fill="{color}"/>', root)


class Messages(CommandTest):
    def said(self, *words: str) -> str:
        return self.reticle(*words).stderr.decode()

    def test_an_unknown_extension_gives_a_png_and_a_warning(self) -> None:
        self.assertIn('no format has the extension .bmp', self.said(save('a.svg'), '-o', 'a.bmp'))
        self.assertEqual(size_of('a.bmp'), (40, 20))
        for words in [('-o', 'plain'), ('-o', 'A.PNG'), ('-f', 'png', '-o', 'a.bmp'), ('-q', '-o', 'a.bmp')]:
            self.assertEqual(self.said('a.svg', *words), '')

    def test_an_option_that_the_format_has_no_use_for(self) -> None:
        save('a.svg')
        for option, idle, useful in [('--quality=50', 'png', 'jpeg'), ('--compression=best', 'pdf', 'webp'),
                                     ('--text-to-paths', 'png', 'pdf'), ('--date=0', 'svg', 'ps')]:
            self.assertIn('has no effect', self.said(option, '-f', idle, '--output-dir', 'out', 'a.svg'))
            self.assertEqual(self.said(option, '-f', useful, 'a.svg'), '')

    def test_a_sheet_of_unused_symbols(self) -> None:
        symbol = '<symbol id="a" viewBox="0 0 9 9"><rect width="9" height="9"/></symbol>'
        self.assertIn('no <use> draws a <symbol>', self.said(save('a.svg', svg(symbol))))
        self.assertEqual(self.said('-i', 'a', 'a.svg') + self.said(save('b.svg', svg(symbol + '<use href="#a"/>'))), '')

    def test_many_warnings_of_one_cause_hide_no_other(self) -> None:
        save('outside.png', self.output(save('a.svg')))
        links = [*(f'absent{i}.png' for i in range(30)), '../outside.png']
        page = save('site/a.svg', svg(''.join(f'<image href="{link}" width="9" height="9"/>' for link in links)))
        self.assertIn('outside.png', self.said(page))

    def test_only_declarations_that_would_show_are_warned_of(self) -> None:
        for style, shows in [('clear:both', False), ('outline:0 solid red', False), ('list-style:none none', False),
                             ('outline:2px solid transparent', False), ('list-style:none square', False),
                             ('outline:1px solid rgb(0 0 0)', True), ('list-style:none none square', True)]:
            label = f'<foreignObject width="40" height="20"><h:ul style="{style}"/></foreignObject>'
            self.assertEqual(bool(self.said(save('a.svg', svg(label)))), shows, style)

    def test_a_folder_needs_a_folder_for_its_pictures(self) -> None:
        save('art/a.svg')
        self.refused(2, '--output-dir', 'art', '-o', 'a.png')

    def test_help_is_a_command_unless_it_is_a_file(self) -> None:
        self.assertEqual(self.output('help', 'query'), self.output('query', '--help'))
        self.assertEqual(size_of(self.output(save('help'))), (40, 20))

    def test_the_report_has_a_code_for_each_error(self) -> None:
        inputs = {save('a.svg'): None, save('b.svg', '<svg'): 'xml', save('c.svg', '<html/>'): 'not-svg', 'd.svg': 'io',
                  save('e.svg', svg('', 'width="0" height="1"')): 'size',
                  save('f.svg', svg('', 'width="99999" height="99999"')): 'limit'}
        lines = self.output('--output-dir', 'out', '--report', '-', *inputs, status=1).splitlines()
        self.assertEqual({line['input']: line.get('code') for line in map(json.loads, lines)}, inputs)


class Judging(CommandTest):
    def test_a_comparison_as_json(self) -> None:
        red, blue = save('red.svg', filled('red')), save('blue.svg', filled('blue'))
        wide = save('wide.svg', filled('red', 'width="41" height="20"'))
        for other, status, pixels, levels in [(red, 0, 0, 0), (blue, 1, 800, 255), (wide, 1, None, None)]:
            self.assertEqual(json.loads(self.output('compare', '--json', red, other, status=status)),
                             {'alike': status == 0, 'wrong_pixels': pixels, 'max_difference': levels})

    def test_another_renderer_gets_the_options_of_the_run(self) -> None:
        save('a.svg', svg('<rect width="40" height="20" fill="currentColor"/>'))
        save('a-ref.svg', filled('blue'))
        itself = shlex.quote(RETICLE) + ' {args} {svg} -o {png}'
        self.reticle('reftest', '--color', 'blue', '--renderer', itself, 'a.svg')
        self.reticle('reftest', '--renderer', itself, 'a.svg', status=1)

    def test_a_renderer_that_does_not_exist_is_wrong_usage(self) -> None:
        for program in './absent', 'absent-renderer':
            self.refused(2, 'no such program', 'reftest', '--renderer', program + ' {svg}', save('a.svg'))

    def test_linked_references_are_judged_on_white(self) -> None:
        save('a-ref.svg', svg(''))
        for relation, status in ('match', 0), ('mismatch', 1):
            save('a.svg', svg(f'<h:link rel="{relation}" href="a-ref.svg"/><rect width="9" height="9" fill="#fff"/>'))
            self.reticle('reftest', 'a.svg', status=status)


class Surroundings(CommandTest):
    def test_a_thumbnail_with_a_background(self) -> None:
        self.reticle('thumbnail', '-b', 'blue', save('a.svg', svg('')), 'a.png')
        self.assertEqual(self.first_pixel(save('b.svg', svg('<image href="a.png" width="40" height="20"/>'))), BLUE)

    def test_a_closed_stderr_sends_no_message_into_a_file(self) -> None:
        self.reticle('--output-dir', 'out', '--report', 'report', save('a.svg', '<svg'), status=1,
                     preexec_fn=lambda: os.close(2))
        self.assertEqual(json.loads(Path('report').read_text())['code'], 'xml')

    def test_a_writable_file_in_a_read_only_folder(self) -> None:
        def obey_modes() -> None:  # Only root has the capability to lose.
            ctypes.CDLL(None).prctl(DROP_CAPABILITY, OVERRIDE_MODES, 0, 0, 0)
        old = Path(save('locked/old.png', 'old' * 999))
        os.chmod('locked', 0o555)
        self.addCleanup(os.chmod, os.path.abspath('locked'), 0o755)
        self.reticle(save('bad.svg', '<svg'), '-o', str(old), status=1, preexec_fn=obey_modes)
        self.assertEqual(old.read_text(), 'old' * 999)
        self.reticle(save('a.svg'), '-o', str(old), preexec_fn=obey_modes)
        self.assertEqual(old.read_bytes(), self.output('a.svg'))

    def test_the_locale_changes_no_font(self) -> None:
        def alias(generic: str, family: str) -> str:
            return f'<alias><family>{generic}</family><prefer><family>{family}</family></prefer></alias>'
        by_locale = ('<match><test name="lang" compare="contains"><string>ja</string></test>'
                     '<edit name="family" mode="prepend" binding="strong"><string>DejaVu Sans Mono</string></edit>'
                     '</match>')
        save('fonts.conf', f'<fontconfig><dir>{DEJAVU}</dir><cachedir>{os.getcwd()}</cachedir>{by_locale}'
                           f'{alias("sans-serif", "DejaVu Sans")}</fontconfig>')

        def word(family: str, locale: str = 'C') -> bytes:
            environment = {**os.environ, 'FONTCONFIG_FILE': os.path.abspath('fonts.conf'), 'LC_ALL': locale}
            return self.output(save('a.svg', svg(f'<text y="15" font-family="{family}">Жук</text>')), env=environment)
        self.assertEqual(word('sans-serif', 'ja_JP.UTF-8'), word('sans-serif'))
        self.assertNotEqual(word('DejaVu Sans Mono'), word('sans-serif'))


if __name__ == '__main__':
    main()
