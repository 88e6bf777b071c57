"""Takes the time and the memory of commands."""
import os
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
RETICLE = os.environ.get('RETICLE', str(ROOT / 'build/tools/reticle'))

Command = list[str]


def call(command: Command) -> bool:
    return subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL).returncode == 0


def wall_seconds(commands: list[Command], workers: int) -> float:
    start = time.perf_counter()
    with ThreadPoolExecutor(workers) as pool:
        list(pool.map(call, commands))
    return time.perf_counter() - start


def peak_mebibytes(command: Command) -> float:
    """Through GNU time, since a child of this process would start with its peak."""
    with tempfile.NamedTemporaryFile('r') as report:
        call(['time', '-q', '-f', '%M', '-o', report.name, *command])
        return int(report.read()) / 1024
