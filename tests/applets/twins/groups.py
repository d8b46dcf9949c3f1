"""Cases for sed that ask where the groups of a match fall, when there is more than one way."""

from case import Case, Dice

ATOMS = ["a", "a", "b", "b", "c", "/", ".", ".", "[ab]", "[^/]", "ab"]
REPEATS = ["*", "*", "+", "?", "?", "{2}", "{0,2}", "{1,2}", "{1,3}", "{2,}"]


class Patterns:
    """GNU's own answers are unsound for a repeat of what may be empty or holds an anchor."""

    def __init__(self, dice: Dice) -> None:
        self.dice = dice
        self.groups = 0

    def atom(self) -> str:
        dice = self.dice
        atom = dice.choice(ATOMS)
        return atom + (dice.choice(REPEATS) if dice.chance(0.5) else "")

    def branch(self, depth: int, solid: bool) -> str:
        dice = self.dice
        text = "".join(self.piece(depth, solid) for _ in range(dice.choice([0, 1, 1, 1, 2, 2])))
        if solid:
            return dice.choice([text + "a", "b" + text, text + ".", text + "[ab]+"])
        return dice.choice([""] * 12 + ["^"]) + text + dice.choice([""] * 5 + ["$"])

    def piece(self, depth: int, solid: bool = False) -> str:
        dice = self.dice
        if not depth or self.groups == 9 or dice.chance(0.25 if depth == 2 else 0.8):
            return self.atom()
        self.groups += 1
        repeat = dice.choice(REPEATS) if dice.chance(0.3) else ""
        solid |= repeat not in ("", "?")
        branches = [self.branch(depth - 1, solid) for _ in range(dice.choice([1, 1, 2, 2, 3]))]
        return f"({'|'.join(branches)}){repeat}"

    def any(self) -> str:
        dice = self.dice
        body = "".join(self.piece(2) for _ in range(dice.randint(1, 3)))
        return dice.choice(["", "", "^"]) + body + dice.choice(["", "", "", "$"])


def groups(dice: Dice) -> Case:
    patterns = Patterns(dice)
    pattern = patterns.any()
    shown = ",".join(f"\\{group}" for group in range(patterns.groups + 1))
    lines = [dice.string("aabbc/", 0, 7) + "\n" for _ in range(30)]
    return Case(["-E", f"s#{pattern}#<{shown}>#"], "".join(lines))
