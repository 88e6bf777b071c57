#!/usr/bin/env python3
"""Converting many files, on one machine and through the manual's recipes for GNU parallel."""
import json
import os
import pty
import re
import signal
import subprocess
from pathlib import Path
from typing import Any

from harness import (ENDLESS, HALVES, LOST_IMAGE, PATIENCE, RETICLE, ROOT, CommandTest, files_in, main, save,
                     size_of, svg, wait_until)


def read_report(name: str) -> dict[str, Any]:
    return {line['input']: line for line in map(json.loads, Path(name).read_text().splitlines())}


class Batch(CommandTest):
    def test_a_tree_is_mirrored_and_a_bad_file_costs_only_itself(self) -> None:
        save('art/deep/er/b "é"\n.SVG', svg(LOST_IMAGE))
        save('art/bad.svg', '<svg')
        save('art/notes.txt')
        os.symlink('.', 'art/loop')
        os.mkfifo('art/pipe.svg')
        self.refused(1, '2 converted, 0 skipped, 1 failed', '--output-dir', 'out/put', '--report', 'r', 'art/',
                     save('other/a.svg'))
        self.assertEqual(files_in('out/put'), ['a.png', 'deep/er/b "é"\n.png'])
        report = read_report('r')
        self.assertGreater(report['other/a.svg'].pop('ms'), 0)
        self.assertEqual(report['other/a.svg'], {'input': 'other/a.svg', 'output': 'out/put/a.png', 'status': 'ok',
                                                 'width': 40, 'height': 20, 'messages': []})
        self.assertEqual([report['art/bad.svg'][key] for key in ('status', 'width')], ['error', None])
        self.assertIn('absent.png', report['art/deep/er/b "é"\n.SVG']['messages'][0])

    def test_a_list_keeps_relative_paths_inside_the_output_folder(self) -> None:
        for name in ('work/a/x.svg', 'work/b/x.svg', 'work/tree/t.svg', 'up.svg', 'far.svg'):
            save(name)
        lines = f'./a/x.svg\r\n\n  \nb/x.svg\ntree\na/../../up.svg\n{Path("far.svg").resolve()}'
        self.reticle('--output-dir', 'out', '--files-from', '-', '-f', 'webp', input=lines.encode(), cwd='work')
        self.assertEqual(files_in('work/out'), ['a/x.webp', 'b/x.webp', 'far.webp', 'tree/t.webp', 'up.webp'])

    def test_a_list_may_be_separated_by_nul(self) -> None:
        self.reticle('--output-dir', 'out', '-0', '--files-from', save('list', save('a\nb.svg') + '\0'))
        self.assertEqual(files_in('out'), ['a\nb.png'])

    def test_two_inputs_never_share_an_output(self) -> None:
        first, second = save('one/a.svg'), save('two/a.svgz', svg(' ' * 9999, 'width="1" height="1"'))
        self.refused(1, 'already the output of one/a.svg', '-j2', '--output-dir', 'out', first, second, save('b.svg'))
        self.assertEqual(size_of('out/a.png'), (40, 20))
        self.reticle('--output-dir', 'out', first, first)

    def test_any_thread_count_gives_the_same_files(self) -> None:
        for i in range(1, 40):
            save(f'art/{i}.svg', svg(HALVES * (i % 7) ** 2, f'width="{i}" height="9"'))
        made = []
        for jobs in ('1', '5'):
            self.reticle('-j', jobs, '--output-dir', jobs, 'art')
            made.append({name: Path(jobs, name).read_bytes() for name in files_in(jobs)})
        self.assertEqual((len(made[0]), made[0]), (39, made[1]))

    def test_refusals(self) -> None:
        self.refused(2, 'needs inputs', '--output-dir', 'out')
        self.refused(2, 'only one', '--output-dir', 'out', '-o', 'a.png', save('a.svg'))
        self.refused(1, 'cannot read the list', '--output-dir', 'out', '--files-from', 'absent')
        self.refused(1, 'cannot make the folder', '--output-dir', 'a.svg', 'a.svg')
        self.refused(1, 'cannot write the report', '--output-dir', 'out', '--report', '/dev/full', 'a.svg')
        self.refused(0, 'nothing to convert', '--output-dir', 'out', 'out')

    def test_a_second_run_finishes_after_a_signal(self) -> None:
        for stop in (signal.SIGINT, signal.SIGTERM, signal.SIGKILL):
            words = ['-j1', '-w', '3000', '--output-dir', stop.name, '--report', f'{stop.name}.jsonl',
                     save('a.svg'), save('b.svg', svg(ENDLESS)), save('c.svg')]
            process = self.start(*words, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
            wait_until(Path(stop.name, 'a.png').exists)
            process.send_signal(stop)
            self.assertEqual(process.wait(PATIENCE), -stop)
            left = files_in(stop.name)
            self.assertEqual([name for name in left if stop != signal.SIGKILL or name.endswith('.png')], ['a.png'])
            save('b.svg')
            self.reticle('--skip-existing', *words)
            self.assertEqual([line['status'] for line in read_report(f'{stop.name}.jsonl').values()],
                             ['skipped', 'ok', 'ok'])

    def test_only_a_terminal_shows_progress(self) -> None:
        words = ['--output-dir', 'out', save('a.svg'), save('b.svg')]
        self.assertEqual(self.reticle(*words).stderr, b'')
        near, far = pty.openpty()
        self.reticle(*words, stderr=far, env={**os.environ, 'TERM': 'xterm'})
        shown = b''
        while b'failed' not in shown:
            shown += os.read(near, 4096)
        os.close(near)
        os.close(far)
        self.assertRegex(shown.decode(), r'\[#+\] 2/2  [\d.]+ files/s  0:00:00 left\r\x1b\[Kreticle: 2 converted')


class Recipes(CommandTest):
    def follow(self, log: str, status: int = 0) -> None:
        """Runs the manual's recipe that writes this job log, with this machine as the only host."""
        blocks = re.findall(r'```sh\n(.*?)```', (ROOT / 'docs/command.md').read_text(), re.DOTALL)
        save('hosts', ':\n')
        environment = {**os.environ, 'PATH': f'{Path(RETICLE).parent}:{os.environ["PATH"]}', 'HOME': os.getcwd(),
                       'width': '100', 'tile': '40'}
        done = subprocess.run(['sh', '-ec', next(block for block in blocks if log in block)], env=environment,
                              stdin=subprocess.DEVNULL, capture_output=True, timeout=PATIENCE, check=False)
        self.assertEqual(done.returncode, status, done.stderr)

    def test_a_list_of_files_resumes(self) -> None:
        save('art/x/a b.svg')
        save('art/c.svg', '<svg')
        self.follow('files.log', status=1)
        save('art/c.svg')
        self.follow('files.log')
        self.assertEqual(files_in('out'), ['art/c.png', 'art/x/a b.png'])
        self.assertEqual(read_report('aa.jsonl')['art/x/a b.svg']['status'], 'skipped')

    def test_tiles_make_up_the_whole_picture(self) -> None:
        save('map.svg', svg(HALVES + '<circle cx="17" cy="12" r="7"/>'))
        self.follow('tiles.log')
        corners = [(x, y) for x in (0, 40, 80) for y in (0, 40)]
        self.assertEqual(len(files_in('tiles')), len(corners))
        tiles = ''.join(f'<image href="tiles/{x}_{y}.png" x="{x}" y="{y}" width="40" height="40"/>' for x, y in corners)
        self.reticle('-w', '100', 'map.svg', 'whole.png')
        self.reticle('compare', 'whole.png', save('joined.svg', svg(tiles, 'width="100" height="50"')))


if __name__ == '__main__':
    main()
