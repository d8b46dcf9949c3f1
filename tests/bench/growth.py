"""Time and memory must grow in step with the work: each job runs at a size n, and at ten times n."""

import random
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from measure import Command, Run, run_for_memory
from session import Session, print_row

# Quadratic work grows 100 times. Linear work grows 10 times, and more once it outgrows a cache.
MAX_TIME_GROWTH = 30
MAX_MEMORY_GROWTH = 15
SHORTEST_TIME = 0.002  # seconds; anything less is noise


def no_text(n: int) -> str:
    return ""


def coin_tosses(n: int) -> str:
    rng = random.Random(1)
    return "".join("".join(rng.choices("ab", k=99)) + "\n" for _ in range(n // 100))


def many_rules(n: int) -> str:
    return "".join(f'function f{i}(x) {{ return x + {i} }}\nNR == {i} {{ v{i} = f{i}($1) "s{i}" }}\n' for i in range(n))


@dataclass(frozen=True)
class Job:
    n: int
    program: str  # sees the size as the variable n
    input: Callable[[int], str] = no_text
    more_program: Callable[[int], str] = no_text
    locale: str = "C"


ACCENTED = 'BEGIN { s = sprintf("%*s", n / 2, ""); gsub(/ /, "aé", s) }'
JOBS = {
    "long-record": Job(4_000_000, "{ print length() }", lambda n: "x" * n + "\n"),
    "long-record-regex": Job(2_000_000, 'BEGIN { RS = "<[a-z]+>" } { print length() }', lambda n: "x" * n + "<p>"),
    "long-paragraph": Job(300_000, 'BEGIN { RS = "" } { print NF }', lambda n: "some words\n" * n),
    "many-fields": Job(200_000, "{ for (i = 1; i <= NF; i++) sum += $i; print sum }", lambda n: "12 " * n + "\n"),
    "assigned-fields": Job(100_000, 'BEGIN { for (i = 1; i <= n; i++) $i = i; print length() }'),
    "many-keys": Job(200_000, 'BEGIN { for (i = 0; i < n; i++) a["key" i] = i; for (k in a) sum += a[k] }'),
    "shared-low-bits": Job(200_000, "BEGIN { for (i = 0; i < n; i++) a[i * 1048576] = i; for (k in a) sum += a[k] }"),
    "descending-keys": Job(200_000, "BEGIN { for (i = n; i > 0; i--) a[i] = i; for (k in a) sum += a[k] }"),
    "queue": Job(300_000, "BEGIN { for (i = 0; i < n; i++) { q[tail++] = i; q[tail++] = i; delete q[head++] } }"),
    "append-variable": Job(500_000, 'BEGIN { for (i = 0; i < n; i++) s = s i ","; print length(s) }'),
    "append-element": Job(500_000, 'BEGIN { for (i = 0; i < n; i++) a[i % 3] = a[i % 3] i ","; print length(a[0]) }'),
    "substr-forward": Job(300_000, ACCENTED + 'BEGIN { for (i = 1; i <= length(s); i++) c += substr(s, i, 1) == "é" }',
                          locale="C.UTF-8"),
    "substr-backward": Job(300_000, ACCENTED + 'BEGIN { for (i = length(s); i > 0; i--) c += substr(s, i, 1) == "é" }',
                           locale="C.UTF-8"),
    "gsub-long-string": Job(1_000_000, ACCENTED + 'BEGIN { print gsub(/a/, "<&>", s) }', locale="C.UTF-8"),
    "regex-many-states": Job(200_000, "/a[ab]{20}$/ { c++ } END { print c }", coin_tosses),
    "regex-many-branches": Job(2_000, 'BEGIN { r = "w0"; for (i = 1; i < n; i++) r = r "|w" i; print "a w7" ~ r }'),
    "deep-calls": Job(90_000, "function down(d) { return d ? 1 + down(d - 1) : 0 } BEGIN { print down(n) }"),
    "long-program": Job(5_000, "", lambda n: "1\n", many_rules),
    "long-expression": Job(20_000, "", more_program=lambda n: "BEGIN { x = 1; print x" + " + x" * n + " }"),
}


def best_run(session: Session, job: Job, n: int) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        program, data = Path(folder, "program"), Path(folder, "input")
        program.write_text(f"{job.program}\n{job.more_program(n)}\nEND {{ }}\n", encoding="utf-8")
        data.write_text(job.input(n), encoding="utf-8")
        command = Command([*session.applet("awk"), "-v", f"n={n}", "-f", str(program), str(data)], job.locale)
        runs = []
        for _ in range(session.rounds):
            runs.append(run_for_memory(command))
            if runs[-1].answer is None:
                return runs[-1]
        return min(runs, key=lambda run: run.seconds)


def measure(session: Session, names: list[str]) -> None:
    print(f"Ten times the work; target at most {MAX_TIME_GROWTH}x the time and {MAX_MEMORY_GROWTH}x the memory")
    print_row("", ["1x, ms", "10x, ms", "growth", "1x, MB", "10x, MB", "growth"])
    for name in names:
        small, large = (best_run(session, JOBS[name], JOBS[name].n * scale) for scale in (1, 10))
        if small.answer is None or large.answer is None:
            print_row(name, [], f"failed or ran out of time: {session.judge(f'growth: {name}', False)}")
            continue
        time, memory = large.seconds / max(small.seconds, SHORTEST_TIME), large.peak_mb / small.peak_mb
        print_row(name, [f"{small.seconds * 1000:.0f}", f"{large.seconds * 1000:.0f}", f"{time:.1f}",
                         f"{small.peak_mb:.1f}", f"{large.peak_mb:.1f}", f"{memory:.1f}"],
                  session.judge(f"growth: {name}", time <= MAX_TIME_GROWTH and memory <= MAX_MEMORY_GROWTH))
