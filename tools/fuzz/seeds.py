#!/usr/bin/env python3
"""usage: seeds.py TARGET CORPUS DICTIONARY

Run from the project's root. Cuts a target's first inputs out of the project's own test files, and collects
the words that the sources know.
"""
import hashlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

LARGEST_SEED = 16384

# What each target takes from a document, and how that is framed.
PARTS = {
    'path': [(rb'\sd="([^"]+)', b'%s')],
    'transform': [(rb'(?:ransform|viewBox|AspectRatio)="([^"]+)', b'%s')],
    'url': [(rb'href="([^"]+)', b'%s')],
    'css': [(rb'<style[^>]*>(.*?)</style>', b'%s'), (rb'style="([^"]+)', b'*{%s}')],
    'html': [(rb'<foreignObject[^>]*>(.*?)</foreignObject>', b'%s')],
    'crs': [(rb'<metadata[^>]*>(.*?)</metadata>', b'%s')],
}
WHOLE_FILES = {
    'render': {'.svg', '.svgz'},
    'image': {'.png', '.jpg', '.gif', '.webp'},
}


def seeds(target: str) -> Iterator[bytes]:
    for file in Path('tools/fuzz').glob(f'*/{target}-*'):
        yield file.read_bytes()
    for folder in ('reftests', 'tools/checks/samples'):
        for file in Path(folder).rglob('*.*'):
            if file.suffix in WHOLE_FILES.get(target, ()) and not file.stem.endswith('-ref'):
                yield file.read_bytes()
            for pattern, frame in PARTS.get(target, []) if file.suffix == '.svg' else []:
                yield from (frame % part for part in re.findall(pattern, file.read_bytes(), re.DOTALL))


def words() -> set[str]:
    sources = (file for room in ('lib', 'text') for file in Path(room).rglob('*.[ch]') if '_test' not in file.name)
    texts = (text for file in sources for text in re.findall(r'"([\w :@(-]+)"', file.read_text(encoding='utf-8')))
    return {word for text in texts for word in text.split() if 1 < len(word) < 40 and word.isascii()}


def main(target: str, corpus: str, dictionary: str) -> None:
    Path(corpus).mkdir(parents=True, exist_ok=True)
    for seed in seeds(target):
        if len(seed) <= LARGEST_SEED:
            Path(corpus, hashlib.sha1(seed).hexdigest()).write_bytes(seed)
    Path(dictionary).write_text(''.join(f'"{word}"\n' for word in sorted(words())))


if __name__ == '__main__':
    main(*sys.argv[1:])
