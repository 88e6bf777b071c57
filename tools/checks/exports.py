#!/usr/bin/env python3
"""usage: exports.py HEADER RELEASED SHARED_LIBRARY STATIC_LIBRARY

Both libraries must export exactly what the public headers declare, which must hold every released name.
"""
import re
import subprocess
import sys
from pathlib import Path


def exported(library: str, option: str) -> set[str]:
    listing = subprocess.check_output(['nm', '--defined-only', option, library], text=True)
    names = {line.split()[2] for line in listing.splitlines() if len(line.split()) == 3}
    return {name for name in names if not name.startswith('_')}  # The toolchain's own start with one.


def main(header: str, released: str, shared: str, static: str) -> str:
    text = ''.join(file.read_text(encoding='utf-8') for file in Path(header).parent.glob('reticle*.h'))
    declared = set(re.findall(r'^RETICLE_API\b[^(]*\b(reticle_\w+)\(', text, re.MULTILINE))
    faults = [f'{name} was released, and is gone' for name in set(Path(released).read_text().split()) - declared]
    for library, option in ((shared, '--dynamic'), (static, '--extern-only')):
        names = exported(library, option)
        faults += [f'{library} lacks {name}' for name in declared - names]
        faults += [f'{library} exports {name}' for name in names - declared]
    return '\n'.join(sorted(faults))


if __name__ == '__main__':
    sys.exit(main(*sys.argv[1:]) or 0)
