"""Runs a command as a fresh process, and measures it. Unix only."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

LG_LSP = (sys.executable, "-m", "lg_lsp")
# An installed package has its bytecode, and buffers its output as the peers do. Harper would print a backtrace.
_SLOWING = ("PYTHONDONTWRITEBYTECODE", "PYTHONUNBUFFERED", "RUST_BACKTRACE")
# A child's peak memory starts from its parent's, so the parent is this small process and not the benchmark.
_LAUNCHER = """
import os, sys, time
report, cores, *command = sys.argv[1:]
if int(cores) and hasattr(os, "sched_setaffinity"):
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[-int(cores):])
began = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawnp(command[0], command, os.environ), 0)
seconds = time.perf_counter() - began
with open(report, "w") as file:
    print(os.waitstatus_to_exitcode(status), usage.ru_utime + usage.ru_stime, seconds, usage.ru_maxrss, file=file)
"""
_MEGABYTE = 2**20 if sys.platform == "darwin" else 2**10  # In the unit of `ru_maxrss`.


class Cost(NamedTuple):
    cpu: float  # Seconds, user and system, with those of any workers.
    wall: float
    megabytes: int  # The peak of the largest process.


class Run(NamedTuple):
    cost: Cost
    status: int
    output: str  # The end of what it printed.
    errors: str


def measure(
    command: Sequence[str | Path],
    *,
    text: str = "",
    cores: int = 0,
    folder: Path | None = None,
    variables: Mapping[str, str | Path] | None = None,
    statuses: Sequence[int] = (0, 1),
) -> Run:
    """`text` is its input. On Linux it is held to `cores`, unless that is 0. A failure ends the benchmark."""
    environment = {name: value for name, value in os.environ.items() if name not in _SLOWING} | dict(variables or {})
    with tempfile.TemporaryDirectory() as scratch:
        report, source, printed = (Path(scratch, name) for name in ("report", "input", "output"))
        source.write_text(text, "utf-8")
        launch = [sys.executable, "-S", "-c", _LAUNCHER, report, str(cores), *command]
        with source.open("rb") as stdin, printed.open("wb") as stdout:
            done = subprocess.run(
                launch, stdin=stdin, stdout=stdout, stderr=subprocess.PIPE, cwd=folder, env=environment
            )
        errors = done.stderr.decode(errors="replace")
        if done.returncode:
            sys.exit(f"{command[0]} could not be started:\n{errors[-2000:]}")
        status, cpu, wall, peak = report.read_text("ascii").split()
        output = printed.read_bytes()[-2000:].decode(errors="replace")
    # A checker that finds something exits with 1, but so does a crash, which would look fast.
    if int(status) not in statuses or "Traceback (most" in errors or "Exception in thread" in errors:
        sys.exit(f"{command[0]} failed with status {status}:\n{errors[-2000:]}")
    return Run(Cost(float(cpu), float(wall), int(peak) // _MEGABYTE), int(status), output, errors)


def median(costs: Sequence[Cost]) -> Cost:
    """Of each figure by itself."""
    cpu, wall, megabytes = (sorted(figures)[(len(costs) - 1) // 2] for figures in zip(*costs, strict=True))
    return Cost(cpu, wall, megabytes)
