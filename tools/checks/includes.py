#!/usr/bin/env python3
"""usage: includes.py ROOT

Fails on an include that goes against the table of rooms in docs/architecture.md.
"""
import re
import sys
from collections.abc import Iterator
from pathlib import Path

LIB = {'lib/geom', 'lib/dom', 'lib/style', 'lib/image', 'lib/scene', 'lib/layout', 'lib/geo'}
EVERYTHING = LIB | {'text', 'render/filter', 'render/raster', 'render/api'}
PUBLIC_HEADER = {'reticle.h', 'render/api/reticle.h'}

# What each room may use besides itself and lib/base.
MAY_USE: dict[str, set[str]] = {
    'lib/base': set(),
    'lib/geom': set(),
    'lib/dom': set(),
    'lib/style': {'lib/dom', 'lib/geom'},
    'lib/image': set(),
    'lib/scene': {'lib/geom', 'lib/image'},
    'lib/layout': LIB - {'lib/geo'},
    'lib/geo': {'lib/dom', 'lib/geom', 'lib/scene'},
    'text': LIB,
    'render/filter': {'lib/scene', 'lib/geom', 'lib/image'},
    'render/raster': {'lib/scene', 'lib/geom', 'lib/image', 'render/filter'},
    'render/api': EVERYTHING,
    'tools/fuzz': EVERYTHING,
    'tools/checks': set(),
    'tools/command': set(),
    'tools/benchmarks': set(),
    'docs/examples': set(),
}

# The one room that may include a library's headers.
LIBRARY_HOMES = {
    r'cairo|pixman': 'render/raster',
    r'ft2build|freetype|hb[-.]|harfbuzz|fontconfig': 'text',
    r'expat': 'lib/dom',
    r'proj\b': 'lib/geo',
}


def room_of(path: str) -> str | None:
    return next((room for room in MAY_USE if path.startswith(room + '/')), None)


def objection(room: str, header: str, is_quoted: bool) -> str | None:
    if header in PUBLIC_HEADER:
        return None if room == 'render/api' or room.startswith(('tools/', 'docs/')) else 'is above this room'
    used = room_of(header)
    if used is None:
        home = next((home for pattern, home in LIBRARY_HOMES.items() if re.match(pattern, header)), room)
        if home != room:
            return f'belongs to {home}'
        return 'is not relative to the root' if is_quoted else None
    allowed = MAY_USE[room] | {room} | (set() if room == 'docs/examples' else {'lib/base'})
    return None if used in allowed else f'is not for {room}'


def faults(root: Path) -> Iterator[str]:
    for top in ('lib', 'text', 'render', 'tools', 'docs'):
        for file in sorted((root / top).rglob('*.[ch]')):
            name = file.relative_to(root).as_posix()
            room = room_of(name)
            if room is None:
                yield f'{name}: is in no room'
                continue
            for number, line in enumerate(file.read_text(encoding='utf-8').splitlines(), 1):
                include = re.match(r'\s*#\s*include\s*([<"])([^>"]+)', line)
                if include and (why := objection(room, include[2], include[1] == '"')):
                    yield f'{name}:{number}: {include[2]} {why}'


if __name__ == '__main__':
    sys.exit('\n'.join(faults(Path(sys.argv[1]))) or 0)
