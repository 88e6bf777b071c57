"""What the command's end-to-end tests share. Each is run with the command's path as its argument."""
import os
import struct
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path
from typing import Any, Callable

RETICLE = os.path.abspath(sys.argv[1])
ROOT = Path(__file__).resolve().parents[3]
PATIENCE = 120  # Seconds: it only keeps a broken test from hanging.

RED, BLUE, CLEAR = b'\xff\x00\x00\xff', b'\x00\x00\xff\xff', bytes(4)
HALVES = '<rect width="20" height="20" fill="red"/><rect x="20" width="20" height="20" fill="blue"/>'
LOST_IMAGE = '<image href="absent.png" width="9" height="9"/>'
# Work enough to be stopped in the middle of it, at a width of some thousand pixels.
ENDLESS = '<filter id="f"><feTurbulence baseFrequency=".1" numOctaves="8"/></filter>' + ''.join(
    f'<rect x="{i / 9999}" width="40" height="20" opacity=".5" filter="url(#f)"/>' for i in range(5000))


def svg(body: str = HALVES, root: str = 'width="40" height="20"') -> str:
    return f'<svg xmlns="http://www.w3.org/2000/svg" xmlns:h="http://www.w3.org/1999/xhtml" {root}>{body}</svg>'


def save(name: str, content: str | bytes = svg()) -> str:
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return name


def files_in(folder: str) -> list[str]:
    return sorted(str(path.relative_to(folder)) for path in Path(folder).rglob('*') if not path.is_dir())


def chunks(png: bytes) -> list[tuple[bytes, bytes]]:
    found, at = [], 8
    while at < len(png):
        length, kind = struct.unpack_from('>I4s', png, at)
        found.append((kind, png[at + 8:at + 8 + length]))
        at += length + 12
    return found


def size_of(png: bytes | str) -> tuple[int, ...]:
    return struct.unpack_from('>II', Path(png).read_bytes() if isinstance(png, str) else png, 16)


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(.005)


class CommandTest(unittest.TestCase):
    """Each test runs in an empty folder of its own."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        os.chdir(folder.name)

    def reticle(self, *words: str, status: int = 0, **how: Any) -> subprocess.CompletedProcess[bytes]:
        how = {'stdout': subprocess.PIPE, 'stderr': subprocess.PIPE, 'input': b'', **how}
        done = subprocess.run([RETICLE, *words], timeout=PATIENCE, check=False, **how)
        self.assertEqual(done.returncode, status, (words, done.stdout and done.stdout[:999], done.stderr))
        return done

    def output(self, *words: str, **how: Any) -> bytes:
        return self.reticle(*words, **how).stdout

    def refused(self, status: int, complaint: str, *words: str, **how: Any) -> None:
        self.assertIn(complaint, self.reticle(*words, status=status, **how).stderr.decode())

    def first_pixel(self, *words: str, **how: Any) -> bytes:
        return self.output('-f', 'rgba', *words, **how)[:4]

    def start(self, *words: str, **how: Any) -> subprocess.Popen[bytes]:
        process = subprocess.Popen([RETICLE, *words], **how)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process


def main() -> None:
    result = unittest.main(argv=[sys.argv[0], *sys.argv[2:]], exit=False).result
    failed = len(result.failures) + len(result.errors)
    print(f'{max(0, result.testsRun - failed - len(result.skipped))} passed, {failed} failed')
    sys.exit(failed > 0)
