"""Ordinary programs, each of which breaks the premise of some shortcut."""

import random
from collections.abc import Callable
from dataclasses import dataclass


def no_text(n: int) -> str:
    return ""


def coin_tosses(n: int) -> str:
    rng = random.Random(1)
    return "".join("".join(rng.choices("ab", k=99)) + "\n" for _ in range(n // 100))


def many_rules(n: int) -> str:
    return "".join(f'function f{i}(x) {{ return x + {i} }}\nNR == {i} {{ v{i} = f{i}($1) "s{i}" }}\n' for i in range(n))


def counted_lines(n: int) -> str:
    return "".join(f"k{i % (n // 50)} {1000000 + i}\n" for i in range(n))


def numbers(n: int) -> str:
    return "".join(f"{i}\n" for i in range(n))


def chinese_translation(n: int) -> str:
    letters = "".join(chr(19968 + i) for i in range(n))
    return f"y/{letters}/{letters[::-1]}/"


def between_long_records(n: int) -> str:
    return "x" * 60 * n + "\n" + "Zq\na\na\n" * (n // 3) + "x" * 60 * n + "\n"


def chinese_words(n: int) -> str:
    """A line of alternatives, and then text to try them on."""
    rng = random.Random(1)
    words = ["".join(chr(19968 + rng.randrange(3500)) for _ in range(4)) for _ in range(n)]
    return "|".join(words) + "\n" + "".join("".join(rng.choices(words, k=12))[1:-1][::-1] + "\n" for _ in range(n * 3))


@dataclass(frozen=True)
class Job:
    n: int
    program: str  # in awk, sees the size as the variable n
    input: Callable[[int], str] = no_text
    more_program: Callable[[int], str] = no_text
    locale: str = "C"
    applet: str = "awk"  # or sed


ACCENTED = 'BEGIN { s = sprintf("%*s", n / 2, ""); gsub(/ /, "aé", s) }'
DRAIN = "BEGIN { while (length(q)) { for (k in q) break; delete q[k] } }"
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
    "group-lists": Job(250_000, '{ a[$1] = a[$1] "," $2 }', counted_lines),
    "prepend-variable": Job(300_000, 'BEGIN { for (i = 0; i < n; i++) s = i " " s; print length(s) }'),
    "prepend-element": Job(300_000, 'BEGIN { for (i = 0; i < n; i++) a[i % 3] = i " " a[i % 3]; print length(a[0]) }'),
    "wrap-string": Job(300_000, 'BEGIN { for (i = 0; i < n; i++) s = "(" s ")"; print length(s) }'),
    "first-key": Job(100_000, 'BEGIN { for (i = 0; i < n; i++) q["k" i] }' + DRAIN),
    "lowest-key": Job(50_000, "BEGIN { for (i = 0; i < n; i++) q[i * 16807 % 2147483647] }" + DRAIN),
    "for-in-gaps": Job(200_000, "BEGIN { for (i = 1; i <= n; i++) a[i]; for (i = 1; i < n - 2; i++) delete a[i]\n"
                                "for (i = 0; i < n; i++) for (k in a) c++ }"),
    "keys-both-ways": Job(200_000, "BEGIN { for (i = 0; i < n; i++) a[i] = a[-i] = i; for (k in a) sum += a[k] }"),
    "last-field-again": Job(400_000, "{ for (i = 1; i <= length($NF); i++) c[substr($NF, i, 1)]++ }",
                            lambda n: "id " + "ACGT" * (n // 4) + "\n"),
    "nf-again": Job(200_000, "{ split($0, a); for (i = 1; i <= NF; i++) sum += a[i] }", lambda n: "12 " * n + "\n"),
    "length-of-record": Job(400_000, "{ for (i = 1; i <= length($0); i++) c[substr($0, i, 1)]++ }",
                            lambda n: "ACGé" * (n // 4) + "\n", locale="C.UTF-8"),
    "skip-by-long-record": Job(30_000, "/Zq/ { c++ }", between_long_records),
    "anchored-tokens": Job(100_000, '{ s = $0; while (match(s, /^ +/) || match(s, /^[0-9]+/) || match(s, /^./))\n'
                                    "s = substr(s, RLENGTH + 1) }", lambda n: "[12, 345] " * (n // 10) + "\n"),
    "sub-from-the-start": Job(100_000, '{ s = $0; while (sub(/^[^ ]* /, "", s)) c++; while (sub(/^../, "")) c++ }',
                              lambda n: "12 " * n + "\n"),
    "anchored-rare-part": Job(100_000, "{ s = $0; while (s ~ /^[^ ]*[(][)]/ || s ~ /^./) s = substr(s, 2) }",
                              lambda n: "a " * (n // 2) + "\n"),
    "regexes-in-turn": Job(100, 'BEGIN { while (j++ < 300) for (i = 0; i < n; i++) c += "the text" ~ "^t.*w" i }'),
    "substr-two-places": Job(200_000, ACCENTED + "BEGIN { for (i = 1; i <= n; i++)\n"
                                                 "c += substr(s, i, 1) == substr(s, n + 1 - i, 1) }", locale="C.UTF-8"),
    "substr-nine-strings": Job(50_000, ACCENTED + "BEGIN { while (j < 9) t[j++] = s j; for (i = 1; i <= n; i++)\n"
                                                  'for (j = 0; j < 9; j++) c += substr(t[j], i, 1) == "é" }',
                               locale="C.UTF-8"),
    "chinese-word-list": Job(1_000, "NR == 1 { words = $0; next } $0 ~ words { c++ }", chinese_words, locale="C.UTF-8"),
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
    "sed-reverse": Job(100_000, "1!G;h;$!d", numbers, applet="sed"),
    "sed-drain": Job(200_000, ":a;$!{N;ba};P;D", numbers, applet="sed"),
    "sed-cut-words": Job(200_000, r"s/ /\n/;P;D", lambda n: "12 " * n + "\n", applet="sed"),
    "sed-many-letters": Job(2_000, "", lambda n: chinese_words(n).replace("|", ""), chinese_translation,
                            locale="C.UTF-8", applet="sed"),
}
