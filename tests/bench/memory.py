"""Peak resident memory."""

from measure import Command, run_for_memory
from race import OURS
from session import PEER_AWKS, Session, print_row

# name: (the kind of its input, program, the target in MB or None for "below every peer")
JOBS: dict[str, tuple[str, str, float | None]] = {
    "streaming": ("log", "{ print $1, $7 }", 1),
    "million-keys": ("none", "BEGIN { for (i = 0; i < 1000000; i++) a[i] = i } END { print length(a) }", 25),
    "seen-lines": ("text", "!seen[$0]++", None),
}


def measure(session: Session, names: list[str]) -> None:
    awks = {OURS: session.applet("awk"), **PEER_AWKS}
    print("Peak resident memory")
    print_row("MB", awks)
    for name in names:
        kind, program, limit = JOBS[name]
        runs = {who: run_for_memory(Command([*awk, program, session.inputs.file(kind)])) for who, awk in awks.items()}
        peaks = {who: run.peak_mb for who, run in runs.items() if run.answer and run.answer == runs["gawk"].answer}
        ours = peaks.get(OURS, float("inf"))
        if limit is None:
            target, met = "below every peer", ours < min((peaks[who] for who in PEER_AWKS if who in peaks), default=0)
        else:
            target, met = f"at most {limit:g}", ours <= limit
        print_row(name, (f"{peaks[who]:.2f}" if who in peaks else "-" for who in awks),
                  f"target {target}: {session.judge(f'memory: {name}', met)}")
