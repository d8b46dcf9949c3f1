#!/usr/bin/env python3
"""Writes a target's first inputs, cut from our own tests, in the layout of harness.h.

usage: tests/fuzz/seeds.py TARGET FOLDER
"""
import codecs
import re
import struct
import sys
from pathlib import Path

TESTS = Path(__file__).resolve().parent.parent
SAMPLE = 'a b c\n1 2.5 -3e2\n\nfoo,"b ""a"" r",é\r\n x:y\t0x1f\n'.encode()

# The commonest shape of a case: printf 'INPUT' | APPLET OPTIONS 'SCRIPT'
COMMAND = rb"(?:(?:printf|echo) '([^']*)' *\| *)?(?:\w+=\S+ )*\b%s ((?:-[^'\n|]*)?)'([^']+)'"


def suites():
    for path in sorted(TESTS.glob("a*/*.bats")):
        yield path.read_bytes().replace(b"\n> ", b"\n")


def unescape(text):
    return re.sub(rb"\\(x[0-9a-f]{2}|[0-3][0-7]{2}|[0nrt\\])",
                  lambda escape: codecs.escape_decode(escape[0])[0], text)


def commands(applet):
    """Yields the input, options and script of each case."""
    for suite in suites():
        for text, options, script in re.findall(COMMAND % applet, suite):
            yield unescape(text) or SAMPLE, options, script


def awk():
    for text, options, program in commands(b"awk"):
        more = b"h" * (b"--header" in options) + b"o" * (b"--csv-output" in options)
        yield b"--csv" in options, program, text, more
    for path in sorted(TESTS.glob("bench/programs/*.awk")):
        yield 0, path.read_bytes(), SAMPLE


def sed():
    for _, options, script in commands(b"sed"):
        yield b"-E" in options, script


def regex():
    for text, options, pattern in commands(b"grep"):
        yield b"-E" in options, pattern, text
    for dialect, applet in (0, b"sed"), (2, b"awk"):
        for text, _, script in commands(applet):
            for pattern in re.findall(rb"/((?:\\.|[^/ \n])(?:\\.|[^/\n])*)/", script):
                yield dialect, pattern, text


def perl():
    for suite in suites():
        for pattern, text in re.findall(rb"^ *finds '([^']*)' '?([^'\n]*)", suite, re.MULTILINE):
            yield 0, pattern, text.replace(b"\\n", b"\n")


def formats():
    for _, _, program in commands(b"awk"):
        for text, values in re.findall(rb'printf[ (]"([^"]*)"((?:, [^,;)}\n]+)*)', program):
            yield 0, unescape(text), *(value.strip(b'" ') for value in values.split(b",")[1:])


def records():
    def setting(name, program, default):
        found = re.search(rb'\b%s ?= ?"([^"]*)"' % name, program)
        return unescape(found[1]) if found else default

    csv, walk = 1, 4
    for text, options, program in commands(b"awk"):
        choices = walk | csv * (b"--csv" in options)
        rule = setting(b"FS", program, b" ")
        for bit, name in (8, b"FPAT"), (16, b"FIELDWIDTHS"):
            if name in program:
                choices, rule = choices | bit, setting(name, program, rule)
        yield choices, text, rule, setting(b"RS", program, b"\n")


def extensions():
    suite = (TESTS / "awk/extensions.bats").read_bytes()
    for pattern, text in re.findall(rb"(?m)^(%.*)\|(.*)$", suite):
        yield 0, pattern, text
    for pattern, flags, text in re.findall(rb"(?m)^(\S+) (\d+) (\S+) \S+$", suite):
        yield int(flags) % 32, pattern, text


def zone():
    def tables(time_format):
        return (struct.pack(">5s15x6l", b"TZif2", 0, 0, 0, 1, 2, 8) + struct.pack(time_format, 256)
                + struct.pack(">BlBBlBB", 1, 3600, 0, 0, 7200, 1, 4) + b"OLD\0NEW\0")

    for rule in re.findall(rb"\bWIN[-\d]\S*", (TESTS / "awk/zones.bats").read_bytes()):
        yield 0, rule
        yield 0, tables(">l") + tables(">q") + b"\n" + rule + b"\n"


def args():
    for suite in suites():
        for words in re.findall(rb"\b(?:awk|sed|grep|sort|cut) (-[^'\"|\n]*)", suite):
            yield 2, *words.split()


def main(target, folder):
    extract = {"awk": awk, "sed": sed, "regex": regex, "format": formats, "records": records,
               "extensions": extensions, "zone": zone, "args": args, "perl": perl}[target]
    seeds = sorted(set(extract()))
    if not seeds:
        sys.exit(f"the tests gave no seeds for {target}")
    for number, (choices, *parts) in enumerate(seeds):
        body = b"\x1f".join(parts)
        Path(folder, str(number)).write_bytes(bytes([choices << 1 | (not body.isascii())]) + body)


if __name__ == "__main__":
    main(*sys.argv[1:])
