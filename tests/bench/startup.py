"""The time to start, run a trivial program and exit."""

import json
import shlex
import subprocess
import tempfile
from pathlib import Path
from statistics import median

from race import OURS
from session import PEER_AWKS, Session, print_row

JOBS = {"trivial-program": "BEGIN{x=1}"}
RUNS_PER_ROUND = 300


def wall_times(commands: list[str]) -> list[list[float]]:
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "report.json")
        subprocess.run(["hyperfine", "--shell=none", "--warmup=20", f"--runs={RUNS_PER_ROUND}",
                        f"--export-json={report}", *commands], check=True, capture_output=True)
        return [result["times"] for result in json.loads(report.read_text())["results"]]


def measure(session: Session, names: list[str]) -> None:
    awks = {OURS: session.applet("awk"), **PEER_AWKS}
    print("Start-up, under hyperfine")
    print_row("median microseconds", awks)
    for name in names:
        commands = [shlex.join([*awk, JOBS[name]]) for awk in awks.values()]
        rounds = [wall_times(commands) for _ in range(session.rounds)]
        best = {who: min(map(median, times)) for who, times in zip(awks, zip(*rounds))}
        verdict = session.judge("start-up", best[OURS] <= best["busybox"])
        print_row(name, (f"{seconds * 1e6:.0f}" for seconds in best.values()),
                  f"target no slower than busybox: {verdict}")
