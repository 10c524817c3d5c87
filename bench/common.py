"""Helpers of the benchmark, which time a process and print Markdown tables."""

import os
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

BUILD = Path(os.environ.get("PLATELAB_BUILD", "build"))
CLI = str(BUILD / "src/cli/platelab-cli")
TWIST = "data/examples/twist.plate"


@dataclass
class Outcome:
    output: str
    seconds: float
    megabytes: float  # the peak resident size


def run(*command: str, **environment: str) -> Outcome:
    """One whole process, on one thread."""
    variables = {**os.environ, "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", **environment}
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=variables) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"This failed: {' '.join(command)}")
    return Outcome(output, time.perf_counter() - start, usage.ru_maxrss / 1024)


def begin_table(title: str, *headings: str) -> None:
    print(f"\n## {title}\n")
    add_row(*headings)
    print("|" + "---|" * len(headings))


def add_row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)
