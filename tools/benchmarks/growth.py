"""Shows that ten times the input costs about ten times as much, for each thing that a file can have many of."""
import resource
from collections.abc import Callable
from pathlib import Path

from benchmarks import meter, workloads

SMALL = 20_000


def many(count: int, text: str) -> str:
    """`text` repeated, with {i} counting up, {n} one ahead, and {x} and {y} scattered."""
    return ''.join(text.format(i=i, n=i + 1, x=i * 761 % 1999, y=i * 487 % 1993) for i in range(count))


BODIES: dict[str, Callable[[int], str]] = {
    'elements': lambda n: many(n, '<circle cx="{x}" cy="{y}" r="9"/>'),
    'rules': lambda n: f'<style>{many(n, "svg .c{i}{{fill:red}}")}</style>'
    + many(n, '<rect class="c{i}" x="{x}" y="{y}" width="9" height="9"/>'),
    'attributes': lambda n: '<rect width="9" height="9"' + many(n, ' data-a{i}="{i}"') + '/>',
    'ids': lambda n: many(n, '<defs><rect id="r{n}" width="9" height="9"/></defs><use href="#r{i}" x="{x}" y="{y}"/>'),
    'points': lambda n: f'<polyline fill="none" stroke="red" points="{many(n, "{x},{y} ")}"/>',
    'subpaths': lambda n: f'<path d="{many(n, "M{x},{y}h9v9z")}"/>',
    'spans': lambda n: '<text>' + many(n, '<tspan x="{x}" y="{y}">span</tspan>') + '</text>',
    'stops': lambda n: '<linearGradient id="g">' + many(n, '<stop offset="{i}e-6" stop-color="rgb({x},0,9)"/>')
    + '</linearGradient><rect width="2000" height="2000" fill="url(#g)"/>',
}


def cpu_seconds(command: meter.Command) -> float:
    def so_far() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime
    start = so_far()
    return so_far() - start if meter.call(command) else float('nan')


def cost(body: str, folder: Path, rounds: int) -> tuple[float, float]:
    svg = folder / 'growth.svg'
    svg.write_text(workloads.document(body))
    command = [meter.RETICLE, '-j', '1', '-w', '256', str(svg), '-o', str(svg.with_suffix('.png'))]
    return min(cpu_seconds(command) for _ in range(rounds)), meter.peak_mebibytes(command)


def report(folder: Path, rounds: int) -> None:
    print(f'growth: from {SMALL:,} to {10 * SMALL:,}, in CPU time and peak memory')
    for name, body in BODIES.items():
        (time, memory), (more_time, more_memory) = (cost(body(n), folder, rounds) for n in (SMALL, 10 * SMALL))
        print(f'  {name:12}{time * 1000:7.0f} to{more_time * 1000:6.0f} ms{more_time / time:6.1f}x'
              f'{memory:7.0f} to{more_memory:5.0f} MiB{more_memory / memory:6.1f}x', flush=True)
