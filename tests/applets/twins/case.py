"""One run of a tool, and the random choices that every generator makes."""

import random
from collections.abc import Sequence
from dataclasses import dataclass, field


@dataclass
class Case:
    """Texts hold bytes that are not UTF-8 as Python's surrogate escapes."""

    arguments: list[str]
    stdin: str = ""
    files: dict[str, str] = field(default_factory=dict)
    locale: str = "C"


class Dice(random.Random):
    def chance(self, probability: float) -> bool:
        return self.random() < probability

    def string(self, pieces: Sequence[str], least: int, most: int, between: str = "") -> str:
        return between.join(self.choices(pieces, k=self.randint(least, most)))

    def options(self, offered: Sequence[str], most: int) -> list[str]:
        """Pick options. In each, | parts alternatives and a space parts its words."""
        picked = self.sample(offered, self.randint(0, min(most, len(offered))))
        return [word for option in picked for word in self.choice(option.split("|")).split(" ")]

    def text(self, pieces: Sequence[str], terminator: str = "\n", width: int = 6) -> str:
        """Make lines that often repeat, may be longer than a buffer, and may lack the last end."""
        count = self.choice([0, 1, 2, 3, 5, 8, 12, 20, 20, 300])
        lines: list[str] = []
        for _ in range(count):
            repeat = lines and self.chance(0.2)
            lines.append(lines[-1] if repeat else self.string(pieces, 0, width))
        text = "".join(line + terminator for line in lines)
        return text[:-1] if self.chance(0.2) else text

    def bulky(self, text: str) -> str:
        """Now and then, stretch a text past the size of a read: as many lines, or as one."""
        if not text or self.chance(0.96):
            return text
        unit = text if self.chance(0.5) else text.replace("\n", "").replace("\0", "") or "x"
        return unit * (150_000 // len(unit) + 1) + text

    def with_inputs(self, arguments: list[str], texts: Sequence[str]) -> Case:
        """Hand over the texts as files, the first perhaps as standard input."""
        case = Case(list(arguments))
        for index, text in enumerate(texts):
            if index == 0 and self.chance(0.5):
                case.stdin = text
                case.arguments += ["-"] if len(texts) > 1 or self.chance(0.2) else []
            else:
                case.files[f"file{index}"] = text
                case.arguments.append(f"file{index}")
        return case

    def input_count(self) -> int:
        return self.choice([1, 1, 1, 2, 3])


INVALID_BYTES = ["\udc80", "\udcff"]
AWKWARD = ["\0", "\n", "\r", "\1", "\x7f", *INVALID_BYTES, "é", "日"]


def terminator_of(arguments: Sequence[str]) -> str:
    return "\0" if {"-z", "--zero-terminated", "--null-data"} & set(arguments) else "\n"
