"""Run one command, and say what it cost and what it answered."""

import errno
import hashlib
import os
import re
import resource
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import IO

CPU_LIMIT = 30  # seconds; a quadratic run must not hold up the rest


@dataclass(frozen=True)
class Command:
    argv: list[str]
    locale: str = "C"
    stdin: str = os.devnull
    unordered: bool = False  # the order of its output lines is free


@dataclass(frozen=True)
class Run:
    seconds: float  # user + system
    answer: str | None  # a digest of the output; None if the command failed
    peak_mb: float = 0


def limit_cpu(pid: int) -> None:
    """From outside: a preexec_fn needs a full fork, and the child would be charged for undoing that."""
    resource.prlimit(pid, resource.RLIMIT_CORE, (0, 0))
    resource.prlimit(pid, resource.RLIMIT_CPU, (CPU_LIMIT, CPU_LIMIT))


def peak_at_gate(pid: int, gate: Path) -> float:
    """Wait until the process opens the FIFO `gate`, and read its peak RSS while it stands there.

    wait4's figure would not do: it counts the memory of this launcher, held between fork and exec.
    """
    while not os.waitid(os.P_PID, pid, os.WEXITED | os.WNOHANG | os.WNOWAIT):
        try:
            writer = os.open(gate, os.O_WRONLY | os.O_NONBLOCK)
        except OSError as error:
            if error.errno != errno.ENXIO:
                raise
            time.sleep(0.005)
            continue
        kilobytes = re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[0]
        os.close(writer)
        return int(kilobytes) / 1024
    return 0


def digest(output: IO[bytes], unordered: bool) -> str:
    output.seek(0)
    return hashlib.sha1(b"".join(sorted(output)) if unordered else output.read()).hexdigest()


def run(command: Command, gate: Path | None = None) -> Run:
    with tempfile.TemporaryFile() as output, open(command.stdin, "rb") as stdin:
        child = subprocess.Popen(command.argv + ([str(gate)] if gate else []),
                                 stdin=stdin, stdout=output, stderr=subprocess.DEVNULL,
                                 env={**os.environ, "LC_ALL": command.locale})
        limit_cpu(child.pid)
        peak = peak_at_gate(child.pid, gate) if gate else 0
        _, child.returncode, usage = os.wait4(child.pid, 0)
        failed = child.returncode != 0 or (gate and not peak)
        return Run(usage.ru_utime + usage.ru_stime, None if failed else digest(output, command.unordered), peak)


def run_for_memory(command: Command) -> Run:
    """Run an awk command that reads its operands, with an empty FIFO as the last of them."""
    with tempfile.TemporaryDirectory() as folder:
        gate = Path(folder, "gate")
        os.mkfifo(gate)
        return run(command, gate)
