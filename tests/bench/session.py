"""What every section of the benchmark shares: its settings, its table layout and its verdicts."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from inputs import Inputs

PEER_AWKS = {"mawk": ["mawk"], "gawk": ["gawk"], "busybox": ["busybox", "awk"]}


@dataclass
class Session:
    bin_dir: Path
    inputs: Inputs
    rounds: int
    misses: list[str] = field(default_factory=list)
    charted: dict[str, dict[str, float]] = field(default_factory=dict)  # panel -> job -> ratio

    def applet(self, name: str) -> list[str]:
        return [str(self.bin_dir / name)]

    def judge(self, target: str, met: bool) -> str:
        """Note a miss, and return the word to print."""
        if not met:
            self.misses.append(target)
        return "ok" if met else "MISSED"


def print_row(name: str, cells: Iterable[str], remark: str = "") -> None:
    print(f"{name:<20}{''.join(f'{cell:>10}' for cell in cells)}  {remark}".rstrip(), flush=True)
