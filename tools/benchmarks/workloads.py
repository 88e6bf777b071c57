"""The drawings that are timed: samples of Debian's packages, and generated ones."""
import hashlib
import math
import random
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

PACKAGES = ['openclipart-svg', 'breeze-icon-theme', 'gnome-backgrounds']

# The long side of each workload's pictures.
SIDES = {'startup': 64, 'thumbnails': 256, 'posters': 2048, 'wallpapers': 2048,
         'map': 2000, 'chart': 2000, 'labels': 2000, 'shadows': 2000}

# Folder, number of files, and the size that they exceed.
SAMPLED = {'startup': ('icons/breeze', 100, 0), 'thumbnails': ('openclipart', 400, 0),
           'posters': ('openclipart', 10, 300_000), 'wallpapers': ('backgrounds', 4, 0)}


def document(body: Iterable[str]) -> str:
    return ('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2000 2000" font-family="DejaVu Sans">'
            f'{"".join(body)}</svg>')


def colour(rng: random.Random) -> str:
    return f'#{rng.randrange(1 << 24):06x}'


def draw_map(rng: random.Random) -> Iterator[str]:
    for _ in range(40_000):
        x, y, r = rng.uniform(0, 2000), rng.uniform(0, 2000), rng.uniform(3, 14)
        ring = ((k / 24 * math.tau, r * rng.uniform(.7, 1.2)) for k in range(24))
        points = ' '.join(f'{x + d * math.cos(t):.2f},{y + d * math.sin(t):.2f}' for t, d in ring)
        yield f'<path d="M{points}Z" fill="{colour(rng)}" stroke="#444" stroke-width=".6"/>'


def draw_chart(rng: random.Random) -> Iterator[str]:
    points = ' '.join(f'{i / 15:.2f},{700 + 300 * math.sin(i / 2000) + rng.gauss(0, 50):.2f}' for i in range(30_000))
    yield f'<polyline points="{points}" fill="none" stroke="#1f77b4" stroke-width="1.5"/>'
    yield '<defs><circle id="dot" r="4"/></defs>'
    for _ in range(30_000):
        yield (f'<use href="#dot" x="{rng.gauss(1000, 300):.1f}" y="{rng.gauss(1600, 110):.1f}" '
               'fill="#d62728" opacity=".4"/>')


def draw_labels(rng: random.Random) -> Iterator[str]:
    for i in range(6000):
        word = ''.join(rng.choices('aabcdeeefghiiklmnoopprsstuvwy', k=rng.randint(4, 11))).title()
        yield f'<text x="{i % 30 * 66}" y="{i // 30 * 10 + 10}" font-size="{rng.choice((8, 9, 10))}">{word}</text>'


def draw_shadows(rng: random.Random) -> Iterator[str]:
    yield ('<filter id="s" x="-40%" y="-40%" width="180%" height="180%">'
           '<feGaussianBlur in="SourceAlpha" stdDeviation="9"/><feOffset dy="6"/>'
           '<feColorMatrix values="0 0 0 0 0 0 0 0 0 0 0 0 0 0 .2 0 0 0 .4 0"/><feBlend in="SourceGraphic"/></filter>')
    for i in range(64):
        yield (f'<rect x="{i % 8 * 245 + 40}" y="{i // 8 * 245 + 40}" width="190" height="170" rx="18" '
               f'fill="{colour(rng)}" filter="url(#s)"/>')


GENERATED: dict[str, Callable[[random.Random], Iterator[str]]] = {
    'map': draw_map, 'chart': draw_chart, 'labels': draw_labels, 'shadows': draw_shadows}


def unpacked(cache: Path) -> Path:
    if not (cache / 'debs').exists():
        with tempfile.TemporaryDirectory() as folder:
            subprocess.run(['apt-get', '-qq', 'download', *PACKAGES], cwd=folder, check=True)
            for deb in Path(folder).iterdir():
                subprocess.run(['dpkg-deb', '-x', deb, cache / 'debs'], check=True)
    return cache / 'debs/usr/share'


def files(name: str, cache: Path, pick: str) -> list[Path]:
    if name in GENERATED:
        file = cache / f'draw_{name}-{pick}.svg'
        if not file.exists():
            file.write_text(document(GENERATED[name](random.Random(pick))))
        return [file]
    share = unpacked(cache)
    folder, count, size = SAMPLED[name]
    usable = [file for file in (share / folder).rglob('*.svg') if not file.is_symlink() and file.stat().st_size > size
              and b'xmlns="http://www.w3.org/2000/svg"' in file.read_bytes()]  # Every peer reads these.
    return sorted(usable, key=lambda file: hashlib.sha256(f'{pick}{file.relative_to(share)}'.encode()).digest())[:count]
