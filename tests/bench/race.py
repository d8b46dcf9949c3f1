"""Time awkbox beside its peers on the same work.

A figure is the least CPU time over interleaved rounds. A ratio is the fastest rival's time over
ours, so above 1 is ahead. A peer that fails or gives another answer is left out of that job.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from statistics import geometric_mean

from measure import Command, run
from session import Session, print_row

OURS = "awkbox"
FAR_BEHIND = 1.5  # a peer this much slower than the fastest cannot decide the ratio, so it runs once


@dataclass(frozen=True)
class Race:
    title: str
    peers: list[str]  # shown in the table
    rivals: list[str]  # the peers that count for the ratio
    referee: str  # whose answer is right
    mean: float  # the targets
    worst: float


def best_times(commands: dict[str, Command], race: Race, rounds: int) -> dict[str, float]:
    referee = run(commands[race.referee])
    best = dict.fromkeys([OURS, *race.peers], float("inf")) if referee.answer else {}
    for turn in range(rounds):
        fastest_rival = min((best[name] for name in race.rivals if name in best), default=0)
        for name in list(best):
            if turn and name != OURS and (name not in race.rivals or best[name] > FAR_BEHIND * fastest_rival):
                continue
            result = referee if turn == 0 and name == race.referee else run(commands[name])
            if result.answer == referee.answer:
                best[name] = min(best[name], max(result.seconds, 1e-4))
            else:
                del best[name]
    return best


def print_summary(session: Session, race: Race, ratios: dict[str, float]) -> None:
    mean, worst = geometric_mean(ratios.values()), min(ratios, key=ratios.__getitem__)
    print(f"geometric mean {mean:.2f}x, target {race.mean:g}x:",
          session.judge(f"{race.title}: mean", mean >= race.mean))
    print(f"worst {ratios[worst]:.2f}x ({worst}), target {race.worst:g}x:",
          session.judge(f"{race.title}: {worst}", ratios[worst] >= race.worst))
    session.charted[f"{race.title}: {mean:.1f}x"] = ratios


def hold(session: Session, race: Race, jobs: Iterable[tuple[str, dict[str, Command]]]) -> None:
    """Each job is a name, and a command for awkbox, for each peer and for the referee."""
    racers = [OURS, *race.peers]
    print(race.title)
    print_row("ms of CPU", [*racers, "ratio"])
    ratios = {}
    for name, commands in jobs:
        best = best_times(commands, race, session.rounds)
        cells = [f"{best[racer] * 1000:.0f}" if racer in best else "-" for racer in racers]
        rival_times = [best[rival] for rival in race.rivals if rival in best]
        if OURS in best and rival_times:
            ratios[name] = min(rival_times) / best[OURS]
            print_row(name, [*cells, f"{ratios[name]:.2f}"])
        else:
            fault = "wrong answer" if rival_times else "no peer could run it"
            print_row(name, [*cells, "-"], f"{fault}: {session.judge(f'{name}: {fault}', False)}")
    if ratios:
        print_summary(session, race, ratios)
