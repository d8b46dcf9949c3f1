"""Measure awkbox beside its peers. The status is 1 if a target is missed or an answer is wrong."""

import argparse
import os
import platform
import re
import shutil
import subprocess
import sys
import textwrap
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import chart
import growth
import memory
import search
import siblings
import speed
import startup
from inputs import Inputs
from session import Session


@dataclass(frozen=True)
class Section:
    measure: Callable[[Session, list[str]], None]
    jobs: list[str]
    tools: list[str]


SECTIONS = {
    "basic": Section(speed.basic, speed.BASIC, ["mawk", "gawk"]),
    "wider": Section(speed.wider, speed.WIDER, ["mawk", "gawk"]),
    "idioms": Section(speed.idioms, speed.IDIOMS, ["mawk", "gawk"]),
    "utf8": Section(speed.utf8, speed.BASIC, ["mawk", "gawk"]),
    "startup": Section(startup.measure, list(startup.JOBS), ["mawk", "gawk", "busybox", "hyperfine"]),
    "memory": Section(memory.measure, list(memory.JOBS), ["mawk", "gawk", "busybox"]),
    "siblings": Section(siblings.measure, list(siblings.JOBS), ["grep", "sed", "sort", "busybox"]),
    "search": Section(search.measure, list(search.JOBS), ["rg"]),
    "growth": Section(growth.measure, list(growth.JOBS), []),
    "trimmed": Section(growth.measure_trimmed, growth.TRIMMED, ["make"]),
}
VERSION_OPTIONS = {"mawk": "-Wversion", "busybox": "--help"}


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def parse_arguments() -> argparse.Namespace:
    listing = (textwrap.fill(f"{name}: {' '.join(section.jobs)}", 100, subsequent_indent="    ", break_on_hyphens=False)
               for name, section in SECTIONS.items())
    parser = argparse.ArgumentParser(prog="tests/bench/run", description=__doc__, epilog="\n".join(listing),
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("bin_dir", type=Path, help="the folder of applet links, such as build/bin")
    parser.add_argument("only", nargs="*", metavar="SECTION|JOB|SECTION/JOB", help="what to run (default: all)")
    parser.add_argument("--rounds", type=positive, default=3, help="runs of each command (default: 3)")
    parser.add_argument("--lines", type=positive, default=100_000, help="lines in an input (default: 100000)")
    parser.add_argument("--seed", type=int, default=1, help="seed of the inputs (default: 1)")
    parser.add_argument("--chart", type=Path, metavar="FILE", help="draw the ratios as SVG, as in docs/performance.svg")
    return parser.parse_intermixed_args()


def select(words: list[str]) -> dict[str, list[str]]:
    """Return the jobs to run, by section. A bare job's name means the first section that has it."""
    chosen: dict[str, list[str]] = {}
    for word in words or SECTIONS:
        for name, section in SECTIONS.items():
            if jobs := [job for job in section.jobs if word in (name, job, f"{name}/{job}")]:
                chosen.setdefault(name, []).extend(jobs)
                break
        else:
            sys.exit(f"bench: no section or job is called {word}; --help lists them")
    return chosen


def print_setting(tools: list[str]) -> None:
    model = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    print(f"{model[0] if model else platform.machine()}, {os.cpu_count()} cores")
    for tool in tools:
        if not shutil.which(tool):
            sys.exit(f"bench: {tool} is not installed; `make deps` installs it")
        version = subprocess.run([tool, VERSION_OPTIONS.get(tool, "--version")], text=True,
                                 stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        print(version.stdout.partition("\n")[0])


def main() -> int:
    args = parse_arguments()
    chosen = select(args.only)
    bin_dir = args.bin_dir.absolute()
    print_setting(sorted({tool for name in chosen for tool in SECTIONS[name].tools}))
    session = Session(bin_dir, Inputs(bin_dir.parent / "bench", args.seed, args.lines), args.rounds)
    try:
        for name, jobs in chosen.items():
            print()
            SECTIONS[name].measure(session, jobs)
        if args.chart:
            args.chart.write_text(chart.draw(session.charted), encoding="utf-8")
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"bench: {error}")
    print("\n" + "\n".join([f"MISSED {miss}" for miss in session.misses] or ["Every target is met."]))
    return int(bool(session.misses))


if __name__ == "__main__":
    sys.exit(main())
