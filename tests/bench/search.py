"""grep on one large file, beside ripgrep on one thread: a job for each kind of search."""

import shlex
import shutil
import tempfile
from itertools import islice
from pathlib import Path

from measure import Command
from race import OURS, Race, hold
from session import Session

COPIES = 10  # of an input in the file that is searched, so that start-up does not count
UTF8 = "C.UTF-8"
KEYWORDS = ("alpha|bravo|charlie|delta|echo|foxtrot|golf|hotel|india|juliet|kilo|lima|mike|november|oscar|papa|"
            "quebec|romeo|sierra|tango")

# name: (the kind of input, the locale, the arguments); @N stands for a file of N rare words
JOBS = {
    "rare-word": ("log", "C", "timeout"),
    "frequent-word": ("log", "C", "GET"),
    "common-letters": ("text", "C", "-c tee.the"),
    "any-case": ("log", "C", "-i timeout"),
    "any-case-frequent": ("text", UTF8, "-ic the"),
    "whole-word": ("text", UTF8, "-w to"),
    "inverted": ("log", "C", "-v ' 200 '"),
    "inverted-count": ("log", "C", "-vc timeout"),
    "numbered": ("log", "C", "-n timeout"),
    "only-matches": ("log", "C", "-o '[0-9]+:[0-9]+:[0-9]+'"),
    "three-words": ("text", "C", "'error|total|shine'"),
    "three-words-any-case": ("text", UTF8, "-i 'error|total|shine'"),
    "short-and-long": ("log", "C", "-c '#|timeout|denied'"),
    "20-words": ("text", "C", f"-c '{KEYWORDS}'"),
    "100-words": ("text", "C", "-c -f @100"),
    "10000-words": ("text", "C", "-c -f @10000"),
    "one-prefix": ("log", "C", "-c '" + "|".join(f"PUT /{a}{b}" for a in "aeinost" for b in "adehinorst") + "'"),
    "class-word": ("text", "C", "-c '[a-z]+ing '"),
    "class-word-class": ("log", UTF8, r"-c '\w+/1\.[0-9]+\W$'"),
    "word-classes": ("log", "C", "'(POST|PUT) /[a-z]+/[0-9]+ '"),
    "two-words-apart": ("log", UTF8, "'GET .*timeout'"),
    "words-in-branches": ("text", "C", "-c '[a-z]+ness|[a-z]+ment'"),
    "line-start": ("text", "C", "-c '^The'"),
    "line-end": ("text", "C", r"-c 'e\?$'"),
    "blank-lines": ("config", "C", r"-vc '^\s*(#|$)'"),
    "long-lines": ("text", UTF8, "-c '^.{120,}$'"),
    "digits": ("csv", "C", "-c '[0-9]{3}-[0-9]{2}-[12]'"),
    "digits-in-prose": ("text", "C", "-c '[0-9]+|^Vk'"),
    "no-literal": ("text", "C", r"-c '\w{10}\s+\w{10}\s+\w{10}'"),
    "no-literal-accented": ("accented", UTF8, r"-c '\w{10}\s+\w{10}\s+\w{10}'"),
    "accented-any-case": ("accented", UTF8, "-ic 'ñéa|čüe'"),
}


def large_file(session: Session, kind: str, folder: Path) -> str:
    path = folder / kind
    if not path.exists():
        with path.open("wb") as out, open(session.inputs.file(kind), "rb") as part:
            for _ in range(COPIES):
                part.seek(0)
                shutil.copyfileobj(part, out)
    return str(path)


def word_file(session: Session, count: int, folder: Path) -> str:
    path = folder / f"words-{count}"
    with open(session.inputs.file("patterns"), encoding="utf-8") as words:
        path.write_text("".join(islice(words, count)), encoding="utf-8")
    return str(path)


def commands(session: Session, name: str, folder: Path) -> dict[str, Command]:
    kind, locale, line = JOBS[name]
    args = [word_file(session, int(word[1:]), folder) if word[0] == "@" else word for word in shlex.split(line)]
    tools = {OURS: [*session.applet("grep"), "-E"],
             "ripgrep": ["rg", "--no-config", "-j1", *([] if locale == UTF8 else ["--no-unicode"])]}
    return {who: Command([*argv, *args, large_file(session, kind, folder)], locale) for who, argv in tools.items()}


def measure(session: Session, names: list[str]) -> None:
    race = Race("grep, against ripgrep", ["ripgrep"], ["ripgrep"], "ripgrep", mean=1, worst=0.8)
    with tempfile.TemporaryDirectory() as folder:
        hold(session, race, ((name, commands(session, name, Path(folder))) for name in names))
