#!/usr/bin/env python3
"""Converting one file: options, messages, and how the output is written."""
import os
import pty
import resource
import subprocess
from pathlib import Path

from harness import (BLUE, CLEAR, ENDLESS, LOST_IMAGE, PATIENCE, RED, CommandTest, chunks, files_in, main, save,
                     size_of, svg)


class Options(CommandTest):
    def test_every_way_to_name_input_and_output(self) -> None:
        png = self.output(save('in.svg'))
        self.assertEqual(size_of(png), (40, 20))
        self.assertEqual(self.output(input=svg().encode()), png)
        self.assertEqual(self.output('-', '-', input=svg().encode()), png)
        self.assertEqual(self.output(Path('in.svg').resolve().as_uri()), png)
        self.reticle('in.svg', 'a.png')
        self.reticle('-o', 'b.unknown', 'in.svg')
        self.assertEqual({Path('a.png').read_bytes(), Path('b.unknown').read_bytes()}, {png})

    def test_the_format_follows_the_extension_unless_it_is_given(self) -> None:
        for words, start in ((['a.JPG'], b'\xff\xd8'), (['a.jpeg', '--quality=50'], b'\xff\xd8'), (['a.webp'], b'RIFF'),
                             (['a.rgba'], RED), (['a.jpg', '-f', 'png', '--compression=best'], b'\x89PNG')):
            self.reticle(save('in.svg'), *words)
            self.assertTrue(Path(words[0]).read_bytes().startswith(start), words)

    def test_an_opaque_png_has_no_alpha(self) -> None:
        found = dict(chunks(self.output('-b', 'white', '--dpi', '254', save('in.svg'))))
        self.assertEqual(found[b'IHDR'][9], 2)
        self.assertEqual(found[b'pHYs'], (10000).to_bytes(4, 'big') * 2 + b'\1')
        self.assertIn(b'sRGB', found)

    def test_sizes(self) -> None:
        for words, size in {
            '-w 1in --dpi 200': (200, 100), '-h 1in -d 10 -p 30 -w 1in': (10, 30), '-a -w 10 -h 10': (10, 5),
            '--x-zoom 2 --y-zoom 3': (80, 60), '--viewport 7x9': (7, 9), '--area 5,5,3,4': (3, 4),
            '--page-width 50 --page-height 60 --left -1 --top 2': (50, 60),
            '--keep-image-data --no-keep-image-data -u -b none -f Png': (40, 20),
        }.items():
            self.assertEqual(size_of(self.output(*words.split(), save('in.svg'))), size, words)

    def test_a_fragment_is_a_view_unless_the_file_has_that_name(self) -> None:
        save('in.svg', svg('<view id="b" viewBox="20 0 20 20"/><rect x="20" width="20" height="20" fill="blue"/>',
                           'viewBox="0 0 40 20"'))
        self.assertEqual(self.first_pixel('in.svg#b'), BLUE)
        self.assertEqual(self.first_pixel('in.svg#svgView(viewBox(20,0,5,5))'), BLUE)
        self.assertEqual(self.first_pixel(save('in.svg#b')), RED)

    def test_inputs_to_the_cascade(self) -> None:
        save('in.svg', svg('<style>@media (prefers-color-scheme: dark) { rect { fill: red } }</style><switch>'
                           '<g systemLanguage="de"/><rect width="9" height="9" fill="currentColor"/></switch>'))
        self.assertEqual(self.first_pixel('in.svg', '--color', 'blue'), BLUE)
        self.assertEqual(self.first_pixel('in.svg', '--color-scheme', 'dark'), RED)
        self.assertEqual(self.first_pixel('in.svg', '-l', 'de'), CLEAR)
        self.assertEqual(self.first_pixel('in.svg', '-s', save('s.css', 'rect { fill: red !important }')), RED)

    def test_stdin_has_no_folder_but_the_given_one(self) -> None:
        self.reticle(save('in.svg'), 'tile.png')
        page = svg('<image href="tile.png" width="40" height="20"/>').encode()
        self.assertEqual(self.first_pixel(input=page), CLEAR)
        self.assertEqual(self.first_pixel('--resources-dir', '.', input=page), RED)
        self.assertEqual(self.first_pixel('--no-resources', save('page.svg', page)), CLEAR)


class Messages(CommandTest):
    def test_wrong_usage(self) -> None:
        save('in.svg')
        save('in.xml')
        for words, complaint in {
            '--hieght 3': '--height?', 'in.svg in.svg': '--output-dir', 'in.svg a.png b.png': '--output-dir',
            'in.svg a.png -o b.png': '--output-dir', '-f doc': 'pdf', 'in.svg in.svg -f eps': 'PDF',
            'in.xml in.xml': 'both', '--report r in.svg': '--output-dir', 'qeury in.svg': 'reticle query',
            '--world-file in.svg': '-o FILE', '--generic-font sans=X': 'sans-serif', 'compare in.svg': 'too few',
        }.items():
            self.refused(2, complaint, *words.split())
        self.assertEqual(files_in('.'), ['in.svg', 'in.xml'])

    def test_what_cannot_be_read_is_named(self) -> None:
        for option in ('--stylesheet', '--font-file', '--font-dir', '--resources-dir'):
            self.refused(1, 'absent', option, 'absent', save('in.svg'))
        self.refused(1, 'reticle: absent.svg: error: ', 'absent.svg')
        self.refused(1, 'reticle: stdin:2:', input=svg('\n<g>').encode())

    def test_control_characters_are_spelled_out(self) -> None:
        self.refused(1, r'\x1b[2J\x0a.svg', '\x1b[2J\n.svg')

    def test_warnings_can_be_hidden_or_fatal(self) -> None:
        save('in.svg', svg(LOST_IMAGE))
        self.assertRegex(self.reticle('in.svg').stderr.decode(), r'^reticle: in\.svg:1:\d+: warning: .*absent\.png')
        self.assertEqual(self.reticle('-q', 'in.svg').stderr, b'')
        self.assertEqual(self.output('--strict', '-q', 'in.svg', status=1), b'')

    def test_limits_name_their_option(self) -> None:
        self.refused(1, '--max-pixels', '--max-pixels', '799', save('in.svg'))
        self.reticle('--max-pixels', '800', 'in.svg')
        self.refused(1, 'limit', '--timeout', '.2', '-w', '4000', save('slow.svg', svg(ENDLESS)), 'a.png')

    def test_a_vast_paragraph_is_refused_before_it_is_set(self) -> None:
        self.refused(1, 'limit of 1000000', save('in.svg', svg(f'<text>{"a" * 1000001}</text>')))

    def test_the_time_limit_covers_a_silent_stdin(self) -> None:
        process = self.start('--timeout', '.1', '-o', 'a.png', stdin=subprocess.PIPE, stderr=subprocess.DEVNULL)
        self.assertEqual(process.wait(PATIENCE), 1)


class Output(CommandTest):
    def test_a_terminal_gets_no_picture(self) -> None:
        near, far = pty.openpty()
        self.refused(2, 'terminal', save('in.svg'), stdout=far)
        os.close(near)
        os.close(far)

    def test_a_failure_keeps_the_old_file_and_leaves_no_other(self) -> None:
        def small_disk() -> None:
            resource.setrlimit(resource.RLIMIT_FSIZE, (1 << 20, 1 << 20))
        save('out.rgba', 'old')
        self.reticle(save('bad.svg', '<svg'), 'out.rgba', status=1)
        done = self.reticle('-w', '2000', save('in.svg'), 'out.rgba', status=1, preexec_fn=small_disk)
        self.assertRegex(done.stderr.decode(), r'^reticle: out\.rgba: error: cannot write: .*\n$')
        self.assertEqual(Path('out.rgba').read_text(), 'old')
        self.assertEqual(files_in('.'), ['bad.svg', 'in.svg', 'out.rgba'])

    def test_what_cannot_be_written_is_explained(self) -> None:
        self.refused(1, 'make its folder', save('in.svg'), 'absent/a.png')
        self.refused(1, '--output-dir', 'in.svg', '-o', '.')
        with open('/dev/full', 'wb') as full:
            self.refused(1, 'No space', 'in.svg', stdout=full)

    def test_a_replaced_file_keeps_its_mode_and_links(self) -> None:
        os.chmod(save('real/a.png', 'old'), 0o660)
        os.symlink('real/a.png', 'link.png')
        os.symlink('b.png', 'real/dangling.png')
        self.reticle(save('in.svg'), 'link.png')
        self.reticle('in.svg', 'real/dangling.png')
        self.assertEqual([size_of('real/a.png'), size_of('real/b.png')], [(40, 20)] * 2)
        self.assertEqual(os.stat('real/a.png').st_mode & 0o777, 0o660)

    def test_pipes_and_open_files_are_written_in_place(self) -> None:
        png = self.output(save('in.svg'))
        os.mkfifo('pipe')
        self.start('in.svg', 'pipe')
        self.assertEqual(Path('pipe').read_bytes(), png)
        with open(save('log', 'before'), 'ab') as log:
            self.reticle('in.svg', '/dev/stdout', stdout=log)
        self.assertEqual(Path('log').read_bytes(), b'before' + png)

    def test_no_command_replaces_its_input(self) -> None:
        save('list', save('in.svg'))
        for words in ('in.svg#a -f png -o in.svg', 'query in.svg -o in.svg', '--output-dir d --report in.svg in.svg',
                      'compare --diff in.svg in.svg in.svg', '--output-dir d --report in.svg .',
                      '--output-dir d --report in.svg --files-from list',
                      '--output-dir d --report list --files-from list',
                      'reftest --html in.svg .', 'reftest --junit in.svg .', '-s list in.svg -o list'):
            self.refused(2, 'both the input and the output', *words.split())
        with open('in.svg') as source:
            self.refused(2, 'both the input and the output', '-f', 'png', '-o', 'in.svg', stdin=source, input=None)
        os.symlink('in.svg', 'in.png')
        self.refused(1, 'also an input', '--output-dir', '.', '.')
        self.refused(1, 'also an input', '--output-dir', '.', '--files-from', 'list')
        self.assertEqual(Path('in.svg').read_text(), svg())


class LinkedDrawings(CommandTest):
    def test_the_fragment_is_no_target_in_a_linked_file(self) -> None:
        save('other.svg', svg('<style>:target { fill: blue }</style><rect id="a" width="9" height="9" fill="red"/>'))
        self.assertEqual(self.first_pixel(save('in.svg', svg('<use id="a" href="other.svg#a"/>')) + '#a'), RED)

    def test_viewport_units_in_a_linked_file_measure_the_final_screen(self) -> None:
        wide, half = '<rect width="600" height="9" fill="red"/>', '<rect id="a" width="50vw" height="9"/>'
        save('other.svg', svg(half))
        self.assertEqual(self.output(save('in.svg', svg(wide + '<use href="other.svg#a"/>', ''))),
                         self.output(save('plain.svg', svg(wide + half, ''))))

    def test_a_filter_image_may_name_a_root_or_a_view(self) -> None:
        content = '<view id="v" viewBox="20 0 40 20"/><path d="M0 0H20V9H0" fill="red"/>'
        save('other.svg', svg(content + '<path d="M20 0H40V9H20" fill="blue"/>', 'id="r" width="40" height="20"'))
        for fragment, color in (('r', RED), ('v', BLUE), ('svgView(viewBox(20,0,40,20))', BLUE)):
            image = f'<filter id="f" x="0" y="0" width="1" height="1"><feImage href="other.svg#{fragment}"/></filter>'
            save('in.svg', svg(image + '<rect width="40" height="20" filter="url(#f)"/>'))
            self.assertEqual(self.first_pixel('in.svg'), color, fragment)


if __name__ == '__main__':
    main()
