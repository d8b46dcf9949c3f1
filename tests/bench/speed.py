"""awk's speed on the programs in programs/.

A program opens with lines of the form `# key: words`:

    input     the kind of its input (see inputs.py), then `unordered` if its output's order is free
    set       `wider` for a whole job, `idiom` for a step off the tuned paths; the rest are basic
    lookup    the kind of a file that is named before the input
    locale    its locale, if not C
    options   options for awk. Peers lack them, and run the program of that name in programs/twins/
"""

import re
from pathlib import Path

from measure import Command
from race import OURS, Race, hold
from session import PEER_AWKS, Session

PROGRAMS = Path(__file__).with_name("programs")
BOTH = ["mawk", "gawk"]


def header(name: str) -> dict[str, list[str]]:
    text = (PROGRAMS / f"{name}.awk").read_text(encoding="utf-8")
    return {key: words.split() for key, words in re.findall(r"^# ([a-z]+): (.*)", text, re.MULTILINE)}


NAMES = sorted(path.stem for path in PROGRAMS.glob("*.awk"))
WIDER = [name for name in NAMES if header(name).get("set") == ["wider"]]
IDIOMS = [name for name in NAMES if header(name).get("set") == ["idiom"]]
BASIC = [name for name in NAMES if "set" not in header(name)]


def commands(session: Session, name: str, locale: str) -> dict[str, Command]:
    head = header(name)
    files = [session.inputs.file(kind) for kind in [*head.get("lookup", []), head["input"][0]]]
    options = head.get("options", [])

    def command(awk: list[str], folder: Path) -> Command:
        return Command([*awk, "-f", str(folder / f"{name}.awk"), *files],
                       locale=head.get("locale", [locale])[0], unordered="unordered" in head["input"])

    theirs = {peer: command(PEER_AWKS[peer], PROGRAMS / "twins" if options else PROGRAMS) for peer in BOTH}
    return {OURS: command(session.applet("awk") + options, PROGRAMS), **theirs}


def basic(session: Session, names: list[str]) -> None:
    race = Race("Basic programs, against the faster of mawk and gawk", BOTH, BOTH, "gawk", mean=2, worst=1)
    hold(session, race, ((name, commands(session, name, "C")) for name in names))


def wider(session: Session, names: list[str]) -> None:
    race = Race("Whole jobs, against the faster of mawk and gawk", BOTH, BOTH, "gawk", mean=2, worst=1)
    hold(session, race, ((name, commands(session, name, "C")) for name in names))


def idioms(session: Session, names: list[str]) -> None:
    race = Race("Idioms, against the faster of mawk and gawk", BOTH, BOTH, "gawk", mean=2.5, worst=0.9)
    hold(session, race, ((name, commands(session, name, "C")) for name in names))


def utf8(session: Session, names: list[str]) -> None:
    race = Race("Basic programs in UTF-8, against mawk on bytes", ["mawk"], ["mawk"], "gawk", mean=1.7, worst=0.9)
    hold(session, race, ((name, commands(session, name, "C.UTF-8")) for name in names))
