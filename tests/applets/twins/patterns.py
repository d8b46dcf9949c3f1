"""Cases for grep and sed."""

from case import Case, Dice, terminator_of

WORDS = ["a", "a", "b", "b", "c", "A", "ab", "abc", "1", "22", " ", " ", "_", ".", "-", "*"]
ATOMS = ["a", "a", "b", "b", "c", "A", "1", " ", "ab", ".", "\\.", "\\*", "[ab]", "[^a]", "[a-c]",
         "[[:digit:]]", "[^[:alpha:]]", "[]a-]", "\\w", "\\W", "\\s", "\\S"]


class Regexes:
    """Anchors and back-references stay outside repeats, where GNU's own answers are unsound."""

    def __init__(self, dice: Dice, extended: bool, wide: bool, may_be_empty: bool = True) -> None:
        self.dice = dice
        self.may_be_empty = may_be_empty
        self.escape = "" if extended else "\\"
        self.atoms = ATOMS + (["é", "[éa]", "[^é]"] if wide else [])

    def repeated(self, atom: str) -> str:
        slash = self.escape
        bounds = self.dice.choice(["2", "1,", "0,2", "1,2"])
        repeats = ["*", f"{slash}+", f"{slash}?", f"{slash}{{{bounds}{slash}}}"]
        return atom + (self.dice.choice(repeats) if self.dice.chance(0.35) else "")

    def group(self, inside: str) -> str:
        return f"{self.escape}({inside}{self.escape})"

    def sequence(self) -> str:
        atoms = self.dice.choices(self.atoms, k=self.dice.randint(1, 2))
        return "".join(map(self.repeated, atoms)) + ("" if self.may_be_empty else atoms[0])

    def branch(self) -> str:
        body = self.sequence()
        if self.dice.chance(0.2):
            words = self.dice.string(["a", "b", "c", "1", "22"], 1, 3, self.escape + "|")
            body += self.repeated(self.group(words))
        return (self.dice.choice([""] * 8 + ["^", "^", "\\<", "\\b"]) + body +
                self.dice.choice([""] * 8 + ["$", "$", "\\>", "\\b"]))

    def any(self) -> str:
        if self.dice.chance(0.05):
            return self.group(self.dice.choice(self.atoms)) + "\\1"
        return (self.escape + "|").join(self.branch() for _ in range(self.dice.choice([1, 1, 2])))

    def with_two_groups(self) -> str:
        return self.group(self.sequence()) + self.group(self.sequence())


def texts_for(dice: Dice, options: list[str], wide: bool, extra: list[str]) -> list[str]:
    pieces = WORDS + extra + (["é", "É", "日"] if wide else [])
    return [dice.text(pieces, terminator_of(options)) for _ in range(dice.input_count())]


def grep(dice: Dice) -> Case:
    wide = dice.chance(0.25)
    dialect = dice.choice([[], [], ["-G"], ["-E"], ["--extended-regexp"], ["-F"]])
    options = dice.options([
        "-i|--ignore-case", "-v|--invert-match", "-w|--word-regexp", "-x", "-c|--count", "-n",
        "-o|--only-matching", "-b", "-l|-L|-q", "-h|-H", "-s", "-Z", "-z|--null-data", "-a|-I",
        "-m1|-m 2|--max-count=3", "-A1|-A 0|--after-context=2", "-B1|-B 2", "-C1|-2",
        "--color=always|--color=never"], 4)
    regexes = Regexes(dice, dialect in (["-E"], ["--extended-regexp"]), wide)
    patterns = [dice.string(WORDS, 1, 2) if dialect == ["-F"] else regexes.any()
                for _ in range(dice.choice([1, 1, 1, 2, 4]))]
    patterns += [""] if dice.chance(0.03) else []
    from_file = dice.chance(0.15)
    given = ["-f", "patterns"] if from_file else [w for p in patterns for w in ("-e", p)]
    extra = ["\0", "\r"] if dice.chance(0.1) else []
    texts = texts_for(dice, options, wide, extra)
    if not extra:
        # GNU grep finds out that a large file is binary only when it gets there.
        texts[0] = dice.bulky(texts[0])
    case = dice.with_inputs(dialect + options + given, texts)
    if from_file:
        case.files["patterns"] = "\n".join(patterns) + "\n"
    if dice.chance(0.15):
        # One file to a folder, since the order within one is not specified.
        case.files |= {"top/middle/a.c": texts[-1][:400], "side/b.h": texts[0][:400]}
        case.arguments += ["top", "side/"] + dice.options(
            ["-r|-R|--recursive", "-r", "--include=*.c|--include=[bf]*", "--exclude=a*|--exclude=*0",
             "--exclude-dir=middle|--exclude-dir=s*"], 4)
    if dice.chance(0.05):
        case.arguments.append("missing")
    case.locale = "C.UTF-8" if wide else "C"
    return case


class Scripts:
    """Branches only go forward and D is never fed, so every script ends."""

    def __init__(self, dice: Dice, regexes: Regexes) -> None:
        self.dice = dice
        self.regexes = regexes

    def address(self) -> str:
        dice = self.dice
        line, regex = str(dice.randint(1, 6)), f"/{self.regexes.any()}/"
        first = dice.choice([line, line, "$", regex, regex, regex + "I", "1~2", "0~3"])
        last = dice.choice([str(dice.randint(1, 9)), "$", "/b/", "/^a/", "+2", "~3"])
        address = dice.choice(["", "", "", first, first, f"{first},{last}", f"0,{regex}"])
        return address + ("!" if address and dice.chance(0.2) else "")

    def substitution(self) -> str:
        dice = self.dice
        pieces = ["x", "Yz", "&", "&", "\\&", "\\n", "\\t", "\\/", "\\U", "\\L", "\\E", "\\x41"]
        regex = self.regexes.any()
        if dice.chance(0.3):
            regex = self.regexes.with_two_groups()
            pieces += ["\\1", "\\2", "<\\1>", "\\u\\2", "\\l\\1"]
        flags = "".join(dice.options(["g", "2|3", "p", "I|i", "M"], 2))
        flags += "w written" if dice.chance(0.05) else ""
        slash = dice.choice("///#%")
        return slash.join(["s", regex, dice.string(pieces, 0, 3), flags])

    def command(self, depth: int = 0) -> str:
        dice = self.dice
        if dice.chance(0.05):
            return dice.choice(["2", "5", "/c/"]) + dice.choice(["q", "Q", "q5", "Q3"])
        if depth < 2 and dice.chance(0.1):
            return f"{self.address()}{{\n{self.command(depth + 1)}\n{self.command(depth + 1)}\n}}"
        if dice.chance(0.05):
            return f"/{self.regexes.any()}/s//<&>/{dice.choice(['', 'g', '2'])}"
        plain = [*"pPdnNgGhHxz=l", "l 5", "y/ab/b\\n/", "b", "b end", "t end", "T end", "a new",
                 "i\\\n  two\\\nlines", "c changed", "a\\  indented", "a one\\ttab", "y/a\\\\./\\\\.A/",
                 "r other", "R other", "w written", "W written"]
        return self.address() + (self.substitution() if dice.chance(0.4) else dice.choice(plain))

    def any(self) -> list[str]:
        if self.dice.chance(0.05):
            return ["$!N", self.dice.choice(["P", "/a.*\\n.*b/P"]), "D"]
        # F comes first: once GNU sed has looked ahead for $, it names the next file.
        start = ["F"] if self.dice.chance(0.05) else []
        return start + [self.command() for _ in range(self.dice.randint(1, 4))] + [":end"]


def sed(dice: Dice) -> Case:
    wide, extended = dice.chance(0.25), dice.chance(0.4)
    options = dice.options(["-n|--quiet", "-s|--separate", "-z|--null-data", "-u"], 2)
    options += [dice.choice(["-E", "-r", "--regexp-extended"])] if extended else []
    # After an empty match, GNU sed steps into the middle of a UTF-8 character.
    commands = Scripts(dice, Regexes(dice, extended, wide, may_be_empty=not wide)).any()
    script = [word for command in commands for word in ("-e", command)]
    texts = [text[:400] for text in texts_for(dice, options, wide, [])]
    case = dice.with_inputs(options + (script if dice.chance(0.5) else ["\n".join(commands)]), texts)
    if len(case.files) == len(texts) and dice.chance(0.2):
        case.arguments.insert(0, dice.choice(["-i", "-i.bak", "--in-place=.old"]))
    case.files["other"] = dice.choice(["one\ntwo\n", "one\ntwo\n", ""])
    case.locale = "C.UTF-8" if wide else "C"
    return case
