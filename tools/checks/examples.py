#!/usr/bin/env python3
"""usage: examples.py HEADER EXAMPLES SHARED_LIBRARY COMPILER...

Compiles the public header alone, then builds each example against it and runs that in a copy of its folder.
An example gets the arguments that follow "Run: ./NAME" in its comment.
With the header of an earlier release, this shows that programs built then still run.
"""
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

STRICT = ['-pedantic', '-Wall', '-Wextra', '-Wconversion', '-Werror']


def succeeds(command: list[str], folder: Path) -> bool:
    return subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL).returncode == 0


def header_results(compiler: list[str], folder: Path) -> dict[str, bool]:
    languages = {'C99': [*compiler, '-std=c99', '-xc']}
    if shutil.which('c++'):
        languages['C++11'] = ['c++', '-std=c++11', '-xc++']
    return {f'reticle.h as {name}': succeeds([*command, *STRICT, '-fsyntax-only', 'reticle.h'], folder)
            for name, command in languages.items()}


def needs_cairo(source: Path) -> bool:
    return '<reticle-cairo.h>' in source.read_text(encoding='utf-8')


def example_works(source: Path, library: Path, compiler: list[str]) -> bool:
    run = re.search(r'Run: \./\S+(.*?)(\*/)?$', source.read_text(encoding='utf-8'), re.MULTILINE)
    build = [*compiler, '-std=c11', *STRICT, '-I.', source.name, '-o', source.stem,
             str(library), f'-Wl,-rpath,{library.parent}', '-lm', '-pthread']
    if needs_cairo(source):
        build += shlex.split(subprocess.check_output(['pkg-config', '--cflags', '--libs', 'cairo'], text=True))
    arguments = shlex.split(run[1]) if run else []
    return succeeds(build, source.parent) and succeeds([f'./{source.stem}', *arguments], source.parent)


def main(header: str, examples: str, library: str, *compiler: str) -> int:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copy(header, folder / 'reticle.h')
        cairo_header = Path(header).with_name('reticle-cairo.h')
        if cairo_header.exists():
            shutil.copy(cairo_header, folder)
        results = header_results(list(compiler), folder)
        if Path(examples).exists():
            shutil.copytree(examples, folder, dirs_exist_ok=True)
        for source in sorted(folder.glob('*.c')):
            if cairo_header.exists() or not needs_cairo(source):
                results[source.name] = example_works(source, Path(library).resolve(), list(compiler))
    failed = [name for name, passed in results.items() if not passed]
    for name in failed:
        print(f'{name} failed')
    print(f'{len(results) - len(failed)} passed, {len(failed)} failed')
    return bool(failed)


if __name__ == '__main__':
    sys.exit(main(*sys.argv[1:]))
