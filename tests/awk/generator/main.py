"""Run seeded random programs under an awk and under gawk, and shrink any that they disagree on.

Standard output and the exit status are compared; messages are not.
"""

import argparse
import os
import random
import resource
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from expander import expand
from grammar import BY_LOCALE
from integers import INTEGERS
from tree import Node, shrink

DEPTH = 4
MAX_OUTPUT = 1 << 20
MAX_UNUSABLE = 0.1  # the share of programs that gawk may fail on before the test is worthless
GOOD_STATUSES = (0, 3)  # programs say `exit 3`


@dataclass(frozen=True)
class Answer:
    status: int
    output: bytes
    errors: bytes


@dataclass(frozen=True)
class Case:
    locale: str
    program: Node
    input: Node
    options: tuple[str, ...]


def generate(seed: int, exact: bool) -> Case:
    rng = random.Random(seed)
    locale = rng.choice(list(BY_LOCALE))
    grammar = INTEGERS if exact else BY_LOCALE[locale]
    program, data = (expand(grammar, kind, rng, DEPTH) for kind in ("program", "input"))
    return Case(locale, program, data, ("-M",) if exact else ("-v", "v=010"))


def run(awk: str, case: Case, seconds: int) -> Answer:
    def set_limits() -> None:
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
        resource.setrlimit(resource.RLIMIT_FSIZE, (MAX_OUTPUT, MAX_OUTPUT))

    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as output:
        Path(folder, "input").write_text(str(case.input), encoding="utf-8")
        result = subprocess.run([awk, *case.options, str(case.program), "input", "y=1e1", "input"], cwd=folder,
                                env={**os.environ, "LC_ALL": case.locale}, preexec_fn=set_limits,
                                stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.PIPE)
        output.seek(0)
        # Which sign a NaN has is up to the processor.
        return Answer(result.returncode, output.read().replace(b"-nan", b"+nan"), result.stderr)


def differs(awk: str, case: Case) -> bool | None:
    """None if gawk gives no answer: the program fails, or its strings grow without bound."""
    right = run("gawk", case, seconds=1)
    if right.status not in GOOD_STATUSES:
        return None
    ours = run(awk, case, seconds=30)
    return (ours.status, ours.output) != (right.status, right.output)


def report(awk: str, seed: int, case: Case) -> None:
    shrink(Node("case", [case.program, case.input]), lambda: bool(differs(awk, case)))
    print(f"seed {seed} differs, with LC_ALL={case.locale} awk {' '.join(case.options)} PROGRAM input y=1e1 input")
    print(f"{case.program}input: {str(case.input)!r}")
    for name in ("gawk", awk):
        answer = run(name, case, seconds=30)
        print(f"{Path(name).name}: status {answer.status}, {answer.output[:400]!r} {answer.errors[:400]!r}")
    print(flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("awk", type=os.path.abspath, help="the path of the awk to test")
    parser.add_argument("--seed", type=int, default=1, help="the first program's seed (default: 1)")
    parser.add_argument("--count", type=int, default=1000, help="how many programs (default: 1000)")
    parser.add_argument("--reports", type=int, default=3, help="stop after this many differences (default: 3)")
    parser.add_argument("--bignum", action="store_true", help="programs about large integers, under -M")
    args = parser.parse_args()
    verdicts: list[bool | None] = []
    for seed in range(args.seed, args.seed + args.count):
        case = generate(seed, args.bignum)
        verdicts.append(differs(args.awk, case))
        if verdicts[-1]:
            report(args.awk, seed, case)
            if verdicts.count(True) == args.reports:
                break
    print(f"{verdicts.count(False)} agree, {verdicts.count(True)} differ, {verdicts.count(None)} fail under gawk")
    return int(any(verdicts) or verdicts.count(None) > MAX_UNUSABLE * len(verdicts))


if __name__ == "__main__":
    sys.exit(main())
