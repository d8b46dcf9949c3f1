"""Peak resident memory."""

from measure import Command, run_for_memory
from race import OURS
from session import PEER_AWKS, Session, print_row

# name: (the kind of its input, program, the target in MB or None for the leaner of mawk and gawk)
JOBS: dict[str, tuple[str, str, float | None]] = {
    "streaming": ("log", "{ print $1, $7 }", 1),
    "million-keys": ("none", "BEGIN { for (i = 0; i < 1000000; i++) a[i] = i } END { print length(a) }", 25),
    "seen-lines": ("text", "!seen[$0]++", None),
    "kept-lines": ("log", "{ line[NR] = $0 } END { print length(line) }", None),
    "kept-fields": ("csv", 'BEGIN { FS = "," } { for (i = 1; i <= NF; i++) cell[NR, i] = $i } END { print NR }', None),
    "grouped-lists": ("none", 'BEGIN { while (i < 2500000) { k = "k" i % 50000; a[k] = a[k] "," i++ } }', None),
    "scattered-keys": ("none", "BEGIN { for (i = 0; i < 600000; i++) a[i * 3571] = i }", None),
    "subarrays": ("log", "{ hits[$1][$9]++; seen[NR][$7] } END { print length(hits) }", None),
    "changing-sizes": ("none", "BEGIN { for (width = 20; width < 400; width += 40) { delete a\n"
                               'for (i = 0; i < 50000; i++) a[i] = sprintf("%*d", width, i) } }', None),
    "split-long-line": ("none", 'BEGIN { s = sprintf("%*s", 500000, ""); gsub(/ /, "12 ", s); split(s, a) }', None),
    "many-regexes": ("none", 'function base() { x = x * 16807 % 2147483647; return substr("ACGT", x % 4 + 1, 1) }\n'
                             "BEGIN { for (x = 1; i++ < 10000;) s = s base(); for (i = 0; i < 20; i++)\n"
                             'c += match(s, "[AG].{16}" base() base() base() "[^ACGT]|[AG].{16}C$") }', 10),
}


def measure(session: Session, names: list[str]) -> None:
    awks = {OURS: session.applet("awk"), **PEER_AWKS}
    print("Peak resident memory")
    print_row("MB", awks)
    for name in names:
        kind, program, limit = JOBS[name]
        arguments = [program + "\nEND { }", session.inputs.file(kind)]
        runs = {who: run_for_memory(Command(awk + arguments)) for who, awk in awks.items()}
        peaks = {who: run.peak_mb for who, run in runs.items() if run.answer and run.answer == runs["gawk"].answer}
        ours = peaks.get(OURS, float("inf"))
        if limit is None:
            leanest = min((peaks[who] for who in ("mawk", "gawk") if who in peaks), default=0)
            target, met = "at most mawk's and gawk's", ours <= leanest
        else:
            target, met = f"at most {limit:g}", ours <= limit
        print_row(name, (f"{peaks[who]:.2f}" if who in peaks else "-" for who in awks),
                  f"target {target}: {session.judge(f'memory: {name}', met)}")
