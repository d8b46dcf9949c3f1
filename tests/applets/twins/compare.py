#!/usr/bin/env python3
"""Run seeded random cases through an applet and its GNU twin, and report where they differ.

Compared are the output, the exit status, whether there was a message, and the files left behind.

The generators keep clear of the differences that we mean to have. About one grep case in two
thousand still meets a fault of GNU's, whose -w misses some empty or shortened matches.
"""

import argparse
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import asdict, dataclass, replace
from pathlib import Path

import filters
import groups
import patterns
import perl
import sorting
from case import Case, Dice

GENERATORS: dict[str, Callable[[Dice], Case]] = {
    generator.__name__: generator
    for generator in (filters.cat, filters.cut, patterns.grep, filters.head, patterns.sed,
                      sorting.sort, filters.tail, filters.tr, sorting.uniq, filters.wc,
                      groups.groups, perl.perl)}
SHOWN = 5


@dataclass
class Outcome:
    status: int
    output: bytes
    complained: bool
    files: dict[str, bytes]


def encoded(text: str) -> bytes:
    return text.encode("utf-8", "surrogateescape")


def run(program: str, case: Case) -> Outcome:
    with tempfile.TemporaryDirectory() as folder:
        for name, text in case.files.items():
            Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
            Path(folder, name).write_bytes(encoded(text))
        environment = {**os.environ, "LC_ALL": case.locale}
        done = subprocess.run([program, *map(encoded, case.arguments)], input=encoded(case.stdin),
                              cwd=folder, env=environment, capture_output=True, timeout=60)
        files = {path.name: path.read_bytes() for path in Path(folder).iterdir() if path.is_file()}
    return Outcome(done.returncode, done.stdout, bool(done.stderr), files)


def shrunk(case: Case, differs: Callable[[Case], bool]) -> Case:
    """Drop as much of the input as can go while the difference stays."""
    def shrink(text: str, put: Callable[[str], Case]) -> Case:
        size = len(text)
        while size and size * 40 > len(text):
            for start in reversed(range(0, len(text), size)):
                shorter = text[:start] + text[start + size:]
                text = shorter if differs(put(shorter)) else text
            size //= 2
        return put(text)

    case = shrink(case.stdin, lambda text: replace(case, stdin=text))
    for name in case.files:
        case = shrink(case.files[name],
                      lambda text: replace(case, files={**case.files, name: text}))
    return case


def report(command: str, case: Case, ours: Outcome, theirs: Outcome) -> None:
    print(ascii(f"LC_ALL={case.locale} {command} {shlex.join(case.arguments)}"))
    print(f"  given {ascii(case.stdin):.300} and {ascii(case.files):.300}")
    for aspect, expected in asdict(theirs).items():
        if getattr(ours, aspect) != expected:
            print(f"  {aspect}: {getattr(ours, aspect)!r:.300}, but GNU has {expected!r:.300}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("applet", type=Path, help="such as build/bin/sort")
    parser.add_argument("--twin", help="the GNU tool; by default, the one on PATH")
    parser.add_argument("--cases", choices=GENERATORS, help="by default, those named as the applet")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--no-utf8", action="store_true", help="leave out the cases in UTF-8")
    options = parser.parse_args()
    name, applet = options.applet.name, str(options.applet.absolute())
    twin = options.twin or shutil.which(name)
    if name not in GENERATORS or not twin:
        parser.error(f"{name} has no twin to compare with")

    def differs(case: Case) -> bool:
        return run(applet, case) != run(twin, case)

    differences = 0
    for number in range(options.count):
        case = GENERATORS[options.cases or name](Dice(f"{options.seed}/{number}"))
        if (options.no_utf8 and case.locale != "C") or not differs(case):
            continue
        differences += 1
        if differences <= SHOWN:
            case = shrunk(case, differs)
            report(name, case, run(applet, case), run(twin, case))
    print(f"{name}: {differences} of {options.count} cases differ")
    return 1 if differences else 0


if __name__ == "__main__":
    sys.exit(main())
