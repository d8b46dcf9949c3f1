"""Seeded input files for the benchmarks, made once and kept."""

import os
import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import accumulate, islice
from pathlib import Path


def vocabulary(rng: random.Random, size: int) -> list[str]:
    letters = "eeeetttaaooiinnsshhrrdlcumwfgypbvk"
    return ["".join(rng.choices(letters, k=rng.randint(2, 10))) for _ in range(size)]


def log_lines(rng: random.Random) -> Iterator[str]:
    words = vocabulary(rng, 500) + ["timeout"]
    hosts = [".".join(str(rng.randrange(256)) for _ in range(4)) for _ in range(20_000)]
    while True:
        method = rng.choice(["GET"] * 8 + ["POST", "PUT"])
        path = f"/{rng.choice(words)}/{rng.choice([*rng.sample(words, 2), rng.randrange(99999)])}"
        clock = f"{rng.randrange(24):02}:{rng.randrange(60):02}:{rng.randrange(60):02}"
        status = rng.choice([200] * 16 + [301, 404, 404, 503])
        yield (f'{rng.choice(hosts)} - - [{rng.randint(1, 28):02}/Mar/2025:{clock} +0000] '
               f'"{method} {path} HTTP/1.1" {status} {rng.randrange(90_000)} "-" '
               f'"{rng.choice(words)}/{rng.randint(1, 9)}.{rng.randrange(20)}"')


def csv_lines(rng: random.Random) -> Iterator[str]:
    words = vocabulary(rng, 3000)
    while True:
        yield (f"{rng.randrange(10**7)},{rng.choice(words)},{rng.choice(words[:40])},"
               f"{rng.uniform(0, 5000):.2f},{rng.randint(1, 400)},"
               f"2025-{rng.randint(1, 12):02}-{rng.randint(1, 28):02},"
               f"{rng.gauss(0, 50):.4f},{' '.join(rng.sample(words, 3))}")


def text_lines(rng: random.Random) -> Iterator[str]:
    words = vocabulary(rng, 40_000)
    zipf = list(accumulate(1 / rank for rank in range(1, len(words) + 1)))
    while True:
        sentence = rng.choices(words, cum_weights=zipf, k=rng.randint(1, 18))
        yield " ".join(sentence).capitalize() + rng.choice(".,?.")


def product_lines(rng: random.Random) -> Iterator[str]:
    """A table to join with csv_lines: the same seed gives both the same names."""
    for name in vocabulary(rng, 3000):
        if rng.random() < 0.9:
            yield f"{name},supplier{rng.randrange(60)},{rng.uniform(1, 90):.2f}"


def sheet_lines(rng: random.Random) -> Iterator[str]:
    """What a spreadsheet exports: some cells quoted, with commas and quotes inside."""
    words = vocabulary(rng, 2000)
    while True:
        first, last, remark = rng.sample(words, 3)
        name = rng.choice([f"{first} {last}", f'"{last}, {first}"'])
        note = rng.choice(["", remark, f'"said ""{remark}"", then left"'])
        yield f"{rng.randrange(10**6)},{name},{rng.choice(words[:50])},{rng.uniform(0, 900):.2f},{note}"


def accented_lines(rng: random.Random) -> Iterator[str]:
    accents = str.maketrans("uygkv", "üéñжč")
    return (line.translate(accents) for line in text_lines(rng))


def config_lines(rng: random.Random) -> Iterator[str]:
    """Stanzas of `key = value` lines, with comments, and a blank line between."""
    words = vocabulary(rng, 1500)
    while True:
        yield f"[{rng.choice(words)}]"
        for key in rng.sample(words[:30], rng.randint(3, 12)):
            if rng.random() < 0.15:
                yield "# " + " ".join(rng.sample(words, 5))
            value = rng.choice([rng.randrange(5000), rng.choice(words), f"${{{rng.choice(words[:30])}}}/lib"])
            yield f"  {key} = {value}{rng.choice(['', '', ' ', '  ; note'])}"
        yield ""


def pattern_lines(rng: random.Random) -> Iterator[str]:
    """The 10,000 rarest long words of text_lines."""
    yield from [word for word in vocabulary(rng, 40_000) if len(word) > 5][-10_000:]


def repeated_lines(rng: random.Random) -> Iterator[str]:
    """Runs of equal lines, as sort leaves them."""
    for line in text_lines(rng):
        yield from [line] * rng.randint(1, 6)


KINDS: dict[str, Callable[[random.Random], Iterator[str]]] = {
    "log": log_lines, "csv": csv_lines, "text": text_lines, "products": product_lines,
    "sheet": sheet_lines, "accented": accented_lines, "config": config_lines,
    "patterns": pattern_lines, "runs": repeated_lines,
}


@dataclass(frozen=True)
class Inputs:
    folder: Path
    seed: int
    lines: int

    def file(self, kind: str) -> str:
        if kind == "none":
            return os.devnull
        path = self.folder / f"{kind}-{self.seed}-{self.lines}"
        if not path.exists():
            self.folder.mkdir(parents=True, exist_ok=True)
            partial = path.with_suffix(f".{os.getpid()}")
            with partial.open("w", encoding="utf-8") as out:
                out.writelines(line + "\n" for line in islice(KINDS[kind](random.Random(self.seed)), self.lines))
            partial.rename(path)
        return str(path)
