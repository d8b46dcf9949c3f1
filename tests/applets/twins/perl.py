"""Cases for grep -P."""

from case import Case, Dice, terminator_of

WORDS = ["a", "a", "a", "b", "b", "c", "A", "B", "ab", "1", "22", " ", " ", "_", ".", "-", "\t", "\r"]
WIDE_WORDS = ["é", "É", "日", "ж", "—", "\xa0"]
ATOMS = [*"aaabbcA1.", ".", "\\ ", "\\.", "\\-", "\\t", "\\x61", "\\x{62}", "\\142", "\\cI", "\\d",
         "\\s", "\\w", "\\w", "\\h", "\\H", "\\v", "\\N", "\\n", "[ab]", "[^a]",
         "[a-c]", "[]a-]", "[\\d_]", "[^\\S\\t]", "[\\Wb]", "[^\\x00-\\x40]", "[[:upper:]1]",
         "[[:^alpha:]]", "[\\Q.-\\Ea]", "\\pL", "\\p{Lu}", "\\P{Ll}", "[\\p{P}\\p{Nd}]", "\\p{^Z}"]
# Under GNU grep 3.8, PCRE2 10.42 wrongly finds no character beyond ASCII in these.
NARROW_ATOMS = ["\\D", "\\S", "\\W"]
WIDE_ATOMS = ["é", "É", "\\x{65e5}", "[éa]", "[^é]", "[à-ÿ]", "\\p{Han}", "[\\p{Cyrillic}b]"]
ASSERTIONS = ["^", "$", "\\b", "\\b", "\\B", "\\A", "\\z", "\\Z"]
REPEATS = ["*", "*", "+", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}"]
MODES = ["i", "i", "-i", "s", "m", "x", "U", "im-s"]


class Patterns:
    def __init__(self, dice: Dice, wide: bool) -> None:
        self.dice = dice
        self.atoms = ATOMS + (WIDE_ATOMS * 2 if wide else NARROW_ATOMS)
        self.groups = 0
        self.references: list[str] = []

    def repeated(self, atom: str) -> str:
        dice = self.dice
        if dice.chance(0.6):
            return atom
        return atom + dice.choice(REPEATS) + dice.choice(["", "", "", "?", "?", "+"])

    def capture(self, depth: int) -> str:
        """PCRE2 misjudges the shortest match of a group that refers to itself, so none does."""
        self.groups += 1
        number, name = self.groups, f"n{self.groups}"
        opener = self.dice.choice(["", "", "", f"?<{name}>", f"?P<{name}>", f"?'{name}'"])
        group = f"({opener}{self.choice(depth)})"
        self.references += [f"\\g{{{number}}}", f"(?:\\{number})"] * (number < 10)
        self.references += [f"\\k<{name}>", f"(?P={name})"] * bool(opener)
        return group

    def lookbehind(self) -> str:
        dice = self.dice
        branches = [dice.string(self.atoms, 1, 2) for _ in range(dice.choice([1, 1, 2]))]
        return f"(?<{dice.choice('==!')}{'|'.join(branches)})"

    def piece(self, depth: int) -> str:
        dice = self.dice
        if dice.chance(0.1):
            return dice.choice([*ASSERTIONS, f"(?{dice.choice(MODES)})", "(?#note)", "\\Qa.\\E"])
        if self.references and dice.chance(0.15):
            return self.repeated(dice.choice(self.references))
        if not depth or dice.chance(0.6):
            return self.repeated(dice.choice([*self.atoms, "(?:\\R)"]))
        if dice.chance(0.3):
            return self.repeated(self.capture(depth - 1))
        if dice.chance(0.2):
            return self.lookbehind()
        opener = dice.choice([":", ":", ">", "=", "!", dice.choice(MODES) + ":"])
        group = f"(?{opener}{self.choice(depth - 1)})"
        return group if opener in "=!" else self.repeated(group)

    def sequence(self, depth: int) -> str:
        return "".join(self.piece(depth) for _ in range(self.dice.choice([0, 1, 1, 1, 2, 2, 2, 3])))

    def choice(self, depth: int) -> str:
        return "|".join(self.sequence(depth) for _ in range(self.dice.choice([1, 1, 2])))

    def any(self) -> str:
        dice = self.dice
        start = dice.choice(["", "", "", self.lookbehind(), dice.choice(self.atoms) + "\\K"])
        return start + self.piece(2) + self.choice(2)


def perl(dice: Dice) -> Case:
    wide = dice.chance(0.3)
    options = dice.options(["-i", "-w|-x", "-v|-c", "-n|-b", "-z"], 2)
    options += dice.choice([["-o"], ["-o"], ["-ob"], ["--color=always"], []])
    end = terminator_of(options)
    words = WORDS + (WIDE_WORDS if wide else []) + (["\n"] * 3 if end == "\0" else [])
    text = "".join(dice.string(words, 0, 8) + end for _ in range(40))
    pattern = Patterns(dice, wide).any()
    if wide:
        # After an empty match, GNU grep steps into the middle of a UTF-8 character.
        pattern = f"(?:{pattern}){dice.choice(['.', '[^a]', 'é', 'a'])}"
    return Case(["-P", *options, "-e", pattern], text, locale="C.UTF-8" if wide else "C")
