"""The other applets' speed, beside the GNU tools (C locale, one thread) and busybox."""

import shlex

from measure import Command
from race import OURS, Race, hold
from session import Session

# name: (the kind of its standard input, command); @KIND stands for the name of a file of that kind
JOBS = {
    "grep-literal": ("log", "grep timeout"),
    "grep-ignore-case": ("text", "grep -ic 'the'"),
    "grep-classes": ("log", "grep -E '(POST|PUT) /[a-z]+/[0-9]+ '"),
    "grep-invert": ("log", "grep -v ' 200 '"),
    "grep-only": ("log", "grep -oE '[0-9]+:[0-9]+:[0-9]+'"),
    "grep-word": ("text", "grep -nw 'to'"),
    "grep-10000-strings": ("text", "grep -F -f @patterns"),
    "sed-literal": ("log", "sed s/GET/get/"),
    "sed-global": ("log", "sed 's/[0-9][0-9]*/N/g'"),
    "sed-groups": ("csv", r"sed -E 's/([0-9]{4})-([0-9]{2})-([0-9]{2})/\3.\2.\1/'"),
    "sed-extract": ("log", r"""sed -n 's/^\([^ ]*\) .*"POST \([^ ]*\) .*/\2 \1/p'"""),
    "sed-delete": ("config", "sed -e '/^#/d' -e '/^$/d' -e 's/^ *//'"),
    "cut-fields": ("csv", "cut -d, -f2,4"),
    "cut-bytes": ("log", "cut -b10-40"),
    "tr-map": ("log", "tr a-z A-Z"),
    "tr-squeeze": ("text", r"tr -cs A-Za-z '\n'"),
    "sort-lines": ("text", "sort"),
    "sort-key": ("csv", "sort -t, -k2,2"),
    "sort-numeric-key": ("csv", "sort -t, -k4,4nr"),
    "uniq-count": ("runs", "uniq -c"),
    "wc-lines": ("log", "wc -l"),
    "wc-words": ("text", "wc -w"),
}


def commands(session: Session, name: str) -> dict[str, Command]:
    kind, line = JOBS[name]
    tool, *args = (session.inputs.file(word[1:]) if word[0] == "@" else word for word in shlex.split(line))
    tools = {OURS: session.applet(tool), "busybox": ["busybox", tool],
             "GNU": [tool, "--parallel=1"] if tool == "sort" else [tool]}
    return {who: Command(argv + args, stdin=session.inputs.file(kind)) for who, argv in tools.items()}


def measure(session: Session, names: list[str]) -> None:
    race = Race("Other applets, against GNU", ["GNU", "busybox"], ["GNU"], "GNU", mean=1, worst=0.5)
    hold(session, race, ((name, commands(session, name)) for name in names))
