#!/usr/bin/env python3
"""Print the C table of HTML's named characters that entities.h declares."""
from html.entities import html5


def main() -> None:
    entities = sorted((name[:-1], text) for name, text in html5.items() if name.endswith(';'))
    print('#include "lib/dom/xml/entities.h"')
    print('const char dom_entity_names[] =')
    for name, _ in entities:
        print(f'    "{name}\\0"')
    print(';\nconst dom_entity dom_entities[] = {')
    offset = 0
    for name, text in entities:
        print(f'    {{{offset}, {ord(text[1]) if text[1:] else 0}, {ord(text[0])}}},')
        offset += len(name) + 1
    print(f'}};\nconst size_t dom_entity_count = {len(entities)};')


if __name__ == '__main__':
    main()
