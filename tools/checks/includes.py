#!/usr/bin/env python3
"""usage: includes.py ROOT

Fails on an include that goes against the table of rooms in docs/architecture.md, and on a crowded folder.
"""
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

LIB = {'lib/geom', 'lib/dom', 'lib/style', 'lib/image', 'lib/scene', 'lib/layout', 'lib/geo'}
DRAWING = {'lib/scene', 'lib/geom', 'lib/image'}
EVERYTHING = LIB | {'text'} | {f'render/{room}' for room in ('filter', 'canvas', 'cairo', 'raster', 'svg', 'api')}
PUBLIC_HEADER = {'reticle.h', 'render/api/reticle.h', 'reticle-cairo.h', 'render/api/reticle-cairo.h'}
MOST_MODULES = 22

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
    'render/filter': DRAWING,
    'render/canvas': DRAWING | {'render/filter'},
    'render/cairo': DRAWING | {'render/canvas'},
    'render/raster': DRAWING | {'render/canvas', 'render/cairo'},
    'render/svg': DRAWING | {'render/canvas'},
    'render/api': EVERYTHING,
    'tools/fuzz': EVERYTHING,
    'tools/checks': set(),
    'tools/command': set(),
    'tools/benchmarks': set(),
    'docs/examples': set(),
}

# The one room that may include a library's headers.
LIBRARY_HOMES = {
    r'cairo|pixman': 'render/cairo',
    r'ft2build|freetype|hb[-.]|harfbuzz|fontconfig': 'text',
    r'expat': 'lib/dom',
    r'proj\b': 'lib/geo',
}
SYSTEM_HEADERS = r'(sys|linux)/|(unistd|fcntl|dirent|dlfcn|pthread|sched|signal|spawn|poll|termios|time)\.h'
CAIRO_USERS = r'/reticle-cairo\.h$|^render/api/paper_test\.c$|^docs/examples/report\.c$'
LAYOUT_FOR_TEXT = {f'lib/layout/{name}.h' for name in ('state', 'attributes', 'links', 'content', 'text_engine')}


def room_of(path: str) -> str | None:
    return next((room for room in MAY_USE if path.startswith(room + '/')), None)


def is_test(path: str) -> bool:
    return bool(re.search(r'_test\.[ch]$|/test(ing|_fixture)\.[ch]$|^tools/(checks|fuzz|benchmarks)/|^docs/', path))


def objection(path: str, room: str, header: str, is_quoted: bool) -> str | None:
    if header in PUBLIC_HEADER:
        return None if room == 'render/api' or room.startswith(('tools/', 'docs/')) else 'is above this room'
    used = room_of(header)
    if used is None:
        if re.match(SYSTEM_HEADERS, header) and not path.startswith('lib/base/platform/') and not is_test(path):
            return 'belongs to lib/base/platform'
        home = next((home for pattern, home in LIBRARY_HOMES.items() if re.match(pattern, header)), room)
        if home != room and not re.search(CAIRO_USERS, path):
            return f'belongs to {home}'
        return 'is not relative to the root' if is_quoted else None
    if room == 'text' and used == 'lib/layout' and header not in LAYOUT_FOR_TEXT and not is_test(path):
        return 'is for layout alone'
    allowed = MAY_USE[room] | {room} | (set() if room == 'docs/examples' else {'lib/base'})
    return None if used in allowed else f'is not for {room}'


def faults(root: Path) -> Iterator[str]:
    modules: dict[Path, set[str]] = defaultdict(set)
    for top in ('lib', 'text', 'render', 'tools', 'docs'):
        for file in sorted((root / top).rglob('*.[ch]')):
            name = file.relative_to(root).as_posix()
            room = room_of(name)
            if room is None:
                yield f'{name}: is in no room'
                continue
            modules[file.parent].add(file.stem.removesuffix('_test'))
            for number, line in enumerate(file.read_text(encoding='utf-8').splitlines(), 1):
                include = re.match(r'\s*#\s*include\s*([<"])([^>"]+)', line)
                if include and (why := objection(name, room, include[2], include[1] == '"')):
                    yield f'{name}:{number}: {include[2]} {why}'
    for folder, names in modules.items():
        if len(names) > MOST_MODULES:
            yield f'{folder.relative_to(root)}: has {len(names)} modules; give it sub-folders'


if __name__ == '__main__':
    sys.exit('\n'.join(faults(Path(sys.argv[1]))) or 0)
