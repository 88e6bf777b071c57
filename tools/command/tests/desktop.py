#!/usr/bin/env python3
"""Thumbnails, and the help, manuals and completions, which must all know every option."""
import configparser
import os
import re
import subprocess
from pathlib import Path

from harness import CLEAR, ENDLESS, RETICLE, ROOT, CommandTest, chunks, main, save, size_of, svg

DESKTOP = ROOT / 'tools/desktop'


def text_of(png: str) -> dict[str, str]:
    pairs = (data.decode().split('\0') for kind, data in chunks(Path(png).read_bytes()) if kind == b'tEXt')
    return {key: value for key, value in pairs}


class Thumbnail(CommandTest):
    def test_the_entry_makes_a_thumbnail_by_the_standard(self) -> None:
        os.utime(save('a é#1.svg'), (0, 1234567890))
        uri = Path('a é#1.svg').resolve().as_uri()
        entry = configparser.ConfigParser(interpolation=None)
        entry.read(DESKTOP / 'reticle.thumbnailer.in')
        fields = {'%s': '128', '%u': uri, '%o': 'thumb'}
        self.reticle(*(fields.get(word, word) for word in entry['Thumbnailer Entry']['Exec'].split()[1:]))
        self.assertEqual(size_of('thumb'), (128, 64))
        self.assertEqual(os.stat('thumb').st_mode & 0o777, 0o600)
        self.assertEqual([text_of('thumb')[f'Thumb::{key}'] for key in ('URI', 'MTime', 'Size')],
                         [uri, '1234567890', str(len(svg()))])

    def test_a_path_gets_its_uri(self) -> None:
        self.reticle('thumbnail', './' + save('a b.svg', svg('', 'width="10" height="1000"')), 'a.png')
        self.assertEqual(size_of('a.png'), (3, 256))
        self.assertEqual(text_of('a.png')['Thumb::URI'], Path('a b.svg').resolve().as_uri())

    def test_no_linked_file_is_read(self) -> None:
        self.reticle(save('a.svg'), 'tile.png')
        save('page.svg', svg('<image href="tile.png" width="40" height="20"/>'))
        self.reticle('thumbnail', '-s', '40', 'page.svg', 'thumb.png')
        self.assertEqual(self.first_pixel(save('shown.svg', svg('<image href="thumb.png"/>'))), CLEAR)

    def test_refusals(self) -> None:
        os.mkfifo('pipe.svg')
        for name, complaint in {'pipe.svg': 'regular', 'absent.svg': 'No such', '-': 'name one',
                                'sftp://example.invalid/a.svg': 'local'}.items():
            self.refused(1, complaint, 'thumbnail', name, 'a.png')
        self.refused(1, 'limit', 'thumbnail', '-s', '4000', '--timeout', '.2', save('slow.svg', svg(ENDLESS)), 'a.png')
        self.assertFalse(os.path.exists('a.png'))


class Manuals(CommandTest):
    def test_every_command_and_option_is_in_each(self) -> None:
        overview = self.output('--help').decode()
        commands = re.findall(r'^  ([a-z]+)  ', overview, re.MULTILINE)
        helps = overview + ''.join(self.output(command, '-?').decode() for command in commands)
        options = set(re.findall(r'^ +(?:-., )?(--[a-z-]+)', helps, re.MULTILINE))
        self.assertEqual(len(commands), 6)
        for manual in (ROOT / 'docs/command.md', DESKTOP / 'reticle.1', DESKTOP / 'reticle.zsh'):
            words = set(re.findall(r'[a-z-]+', re.sub(r'(Fl|,) -(?=[a-z])', ' --', manual.read_text())))
            self.assertEqual({*commands, *options} - words, set(), manual)

    def test_version(self) -> None:
        self.assertRegex(self.output('-v').decode(), r'^reticle \d+\.\d+\.\d+\n$')

    def test_bash_completes(self) -> None:
        save('art work/a.svg')
        script = ('. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _reticle "$1"; printf "%s\\n" "${COMPREPLY[@]}"')
        for line, expected in {
            'qu': ['query'], '--out': ['--output', '--output-dir'], '-q reftest --ju': ['--junit'], '--ju': [],
            '-f j': ['jpeg'], '--color-scheme = d': ['dark'], '--compression =': ['fast', 'default', 'best'],
            '--font-dir a': ['art work'], '-a a': ['art work'], '--strict a': ['art work'], '-w a': [],
            '-s a': ['art work'], 'thumbnail -s a': [], '--area d': ['drawing'], '--color w': ['white'],
        }.items():
            offered = subprocess.check_output(['bash', '-c', script, DESKTOP / 'reticle.bash', RETICLE, *line.split()])
            self.assertEqual(offered.decode().strip().splitlines(), expected, line)


if __name__ == '__main__':
    main()
