#!/usr/bin/env python3
"""usage: tally.py LOG.json...

Adds up the cases in Meson's test logs, where a program of many cases is one test.
"""
import json
import re
import sys
from pathlib import Path

TOTALS = re.compile(r'Passing: (\d+) \| Failing: (\d+)|(\d+) passed, (\d+) failed')


def count(line: str) -> tuple[int, int]:
    """A program that exits badly fails, whatever it counted: that is how a leak shows."""
    test = json.loads(line)
    if test['result'] == 'SKIP':
        return 0, 0
    is_ok = test['result'] == 'OK'
    totals = TOTALS.findall(test['stdout'] + test.get('stderr', ''))
    passed, failed = (int(number) for number in totals[-1] if number) if totals else (int(is_ok), 0)
    return passed, max(failed, int(not is_ok or passed == 0))


def main(logs: list[str]) -> int:
    counts = [count(line) for log in logs for line in Path(log).read_text(encoding='utf-8').splitlines()]
    passed, failed = sum(pair[0] for pair in counts), sum(pair[1] for pair in counts)
    print(f'{passed} passed, {failed} failed')
    return failed > 0 or passed == 0


if __name__ == '__main__':
    sys.exit(main(sys.argv[1:]))
