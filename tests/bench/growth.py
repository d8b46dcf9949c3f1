"""Time and memory must grow in step with the work: each job runs at a size n, and at ten times n."""

import subprocess
import tempfile
from pathlib import Path

from growth_jobs import JOBS, Job
from measure import Command, Run, run_for_memory
from session import Session, print_row

# Quadratic work grows 100 times. Linear work grows 10 times, and more once it outgrows a cache.
MAX_TIME_GROWTH = 30
MAX_MEMORY_GROWTH = 15
SHORTEST_TIME = 0.002  # seconds; anything less is noise
TRIMMED = [name for name, job in JOBS.items() if job.locale == "C" and job.applet == "awk"]


def best_run(session: Session, bin_dir: Path, job: Job, n: int) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        program, data = Path(folder, "program"), Path(folder, "input")
        options, ending = (["-v", f"n={n}"], "END { }") if job.applet == "awk" else ([], "")
        program.write_text(f"{job.program}\n{job.more_program(n)}\n{ending}\n", encoding="utf-8")
        data.write_text(job.input(n), encoding="utf-8")
        command = Command([str(bin_dir / job.applet), *options, "-f", str(program), str(data)], job.locale)
        runs = []
        for _ in range(session.rounds):
            runs.append(run_for_memory(command))
            if runs[-1].answer is None:
                return runs[-1]
        return min(runs, key=lambda run: run.seconds)


def measure_build(session: Session, title: str, bin_dir: Path, names: list[str], divisor: int = 1) -> None:
    print(f"{title}; target at most {MAX_TIME_GROWTH}x the time and {MAX_MEMORY_GROWTH}x the memory")
    print_row("", ["1x, ms", "10x, ms", "growth", "1x, MB", "10x, MB", "growth"])
    for name in names:
        small, large = (best_run(session, bin_dir, JOBS[name], JOBS[name].n * scale // divisor) for scale in (1, 10))
        if small.answer is None or large.answer is None:
            print_row(name, [], f"failed or ran out of time: {session.judge(f'{title}: {name}', False)}")
            continue
        time, memory = large.seconds / max(small.seconds, SHORTEST_TIME), large.peak_mb / small.peak_mb
        print_row(name, [f"{small.seconds * 1000:.0f}", f"{large.seconds * 1000:.0f}", f"{time:.1f}",
                         f"{small.peak_mb:.1f}", f"{large.peak_mb:.1f}", f"{memory:.1f}"],
                  session.judge(f"{title}: {name}", time <= MAX_TIME_GROWTH and memory <= MAX_MEMORY_GROWTH))


def measure(session: Session, names: list[str]) -> None:
    measure_build(session, "Ten times the work", session.bin_dir, names)


def measure_trimmed(session: Session, names: list[str]) -> None:
    """A trimmed build may be slower by a constant, never by a power."""
    for config in ("tiny", "nano"):
        folder = session.inputs.folder / config
        subprocess.run(["make", "-s", "-C", Path(__file__).parents[2], f"O={folder}", f"{config}_defconfig", "all"],
                       check=True)
        measure_build(session, f"Ten times the work on {config}", folder / "bin", names, divisor=4)
