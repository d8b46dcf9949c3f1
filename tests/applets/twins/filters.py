"""Cases for the tools that need no regular expressions."""

from case import AWKWARD, INVALID_BYTES, Case, Dice, terminator_of

WORDS = ["a", "b", "A", "B", "ab", "1", " ", " ", "  ", "\t", ":", ":"]
ZERO = "-z|--zero-terminated"


def filter_case(dice: Dice, arguments: list[str], pieces: list[str] = WORDS,
                awkward: list[str] = AWKWARD) -> Case:
    """Give one or more inputs, of which one may be missing."""
    pieces = pieces + awkward if dice.chance(0.3) else pieces
    texts = [dice.bulky(dice.text(pieces, terminator_of(arguments), 10))
             for _ in range(dice.input_count())]
    case = dice.with_inputs(arguments, texts)
    if case.files and dice.chance(0.05):
        case.arguments.insert(len(arguments), "missing")
    return case


def cat(dice: Dice) -> Case:
    options = dice.options(["-n|--number", "-b|--number-nonblank", "-s|--squeeze-blank", "-u",
                            "-v|--show-nonprinting", "-e", "-t", "-A|--show-all",
                            "-E|--show-ends", "-T|--show-tabs"], 3)
    return filter_case(dice, options, WORDS + ["\n", "\n\n", "\r\n"])


def portion(dice: Dice, signs: list[str]) -> list[str]:
    count = dice.choice(signs) + dice.choice("0 1 2 3 7 20 007 1k 1b 1KB 70000 x".split())
    return dice.options([f"-n {count}|-n{count}|--lines={count}|-c {count}|--bytes={count}",
                         "-q|--quiet|--silent", "-v|--verbose", ZERO], 4)


def head(dice: Dice) -> Case:
    old_form = [f"-{dice.randint(0, 12)}"]
    return filter_case(dice, old_form if dice.chance(0.1) else portion(dice, ["", "", "-"]))


def tail(dice: Dice) -> Case:
    if dice.chance(0.1):
        old_form = dice.choice("-+") + dice.choice(["", "1", "12"]) + dice.choice(["", *"bcl"])
        return dice.with_inputs([old_form], [dice.text(WORDS)])
    return filter_case(dice, portion(dice, ["", "", "+", "-"]))


def wc(dice: Dice) -> Case:
    options = dice.options(["-l|--lines", "-w|--words", "-c|--bytes", "-m|--chars",
                            "-L|--max-line-length"], 3)
    locale = dice.choice(["C", "C.UTF-8"])
    # GNU wc 9.1 counts no word that has nothing printable, and no invalid byte as a character.
    awkward = [f"x{odd}" for odd in AWKWARD if locale == "C" or odd not in INVALID_BYTES]
    case = filter_case(dice, options, WORDS + ["\v", "\f"], awkward)
    case.locale = locale
    if case.files and dice.chance(0.2):
        case.files["list"] = "\0".join(case.arguments[len(options):])
        case.arguments = [*options, "--files0-from=list"]
    return case


def cut(dice: Dice) -> Case:
    def one_range() -> str:
        low, high = sorted([dice.randint(1, 7), dice.randint(1, 7)])
        if dice.chance(0.02):
            return dice.choice(["0", "", "-", "3-2", "x", "1-2-3", "0-2", "1-0", "1000000"])
        if dice.chance(0.1):
            high *= 15_000
        return dice.choice([f"{low}", f"{high}", f"{low}-{high}", f"{high}-", f"-{low}"])

    ranges = dice.choice(",,, ").join(one_range() for _ in range(dice.randint(1, 4)))
    unit = dice.choice(["-b", "--bytes", "-c", "--characters", "-f", "-f", "-f", "--fields"])
    offered = ["--complement", "-n", ZERO,
               "--output-delimiter=|--output-delimiter=_|--output-delimiter=<>"]
    options = dice.options(offered, 2)
    if "f" in unit or dice.chance(0.03):
        options += dice.options(["-s|--only-delimited"], 1)
        options += ["-d", dice.choice([":", ":", ":", " ", "\t", "a", "\udcff", "ab"])]
    case = filter_case(dice, [unit, ranges, *options])
    if "-d" in options and terminator_of(options) == "\0":
        # Under -z, GNU cut may leave out the last NUL of an input that ends in the delimiter.
        def mended(text: str) -> str:
            return text + "\0" * text.endswith(options[-1])
        case.stdin = mended(case.stdin)
        case.files = {name: mended(text) for name, text in case.files.items()}
    return case


def uniq(dice: Dice) -> Case:
    options = dice.options([
        "-c|--count", "-d|--repeated", "-u|--unique", "-i|--ignore-case", ZERO,
        "-D|--all-repeated|--all-repeated=prepend|--all-repeated=sep|--all-repeated=none",
        "-f0|-f1|-f 2|--skip-fields=1", "-s1|-s 3|--skip-chars=2|-s99999999999999999999",
        "-w0|-w1|-w 2|--check-chars=3"], 4)
    pieces = ["a", "A", "b", " ", "\t"] + (AWKWARD if dice.chance(0.3) else [])
    case = dice.with_inputs(options, [dice.bulky(dice.text(pieces, terminator_of(options), 4))])
    if case.files and dice.chance(0.3):
        case.arguments.append(dice.choice(["-", "output"]))
    return case


SORT_PIECES = [
    WORDS,
    ["a", "b", "aaaaaaa", "aaaaaaaa", "\0", "\1", "\2", "\udcff"],
    ["0", "00", "1", "2", "9", "10", ".", ".5", "-", "-", "+", " ", ":", "K", "k", "M", "G", "m"],
    ["1 ", "-2 ", ".5 ", "1e3 ", "1E-3:", "+1e+2 ", "0x1f ", "-0x.8p1 ", "0X1.8P-1:", "inf ", "1e ",
     "-Infinity ", "-0 ", "1e-400 ", "2e400 ", "x", " ", ":", "0x ", "1.e1 ", "\v"],
    ["jan", "Feb", "MAR", "dec", "December", "ma", "may", " ", " ", ":", "1"],
    ["1", "2", "0", "10", "01", ".", ".", "-", "~", "a", "Z", "rc", ".tar", ".gz", "_", " "],
]
LONG_NUMBERS = ["9" * 70, "0" * 70, "1", ".", "-", " "]


def sort_key(dice: Dice) -> str:
    def bound(least: int) -> str:
        character = f".{dice.randint(least, 4)}" if dice.chance(0.3) else ""
        return f"{dice.randint(1, 3)}{character}{dice.string('bbdfghiMnnrrV', 0, 2)}"

    if dice.chance(0.02):
        return dice.choice(["0", "1.0", "1,", "1,0", "1x", ",2", "1.", "99999999999999999999"])
    return bound(1) + ("," + bound(0) if dice.chance(0.7) else "")


def sort(dice: Dice) -> Case:
    options = dice.options(["-n|-g|-h|-M|-V|-d|-i|--sort=version|--numeric-sort"], 1)
    options += dice.options(["-b", "-f|--ignore-case", "-r|--reverse", "-s|--stable", ZERO,
                             "-u|--unique", "-t:|-t :|-ta|--field-separator=.|-t\\0",
                             "-c|-C|-m|-m|--check=quiet|-o file0|-o output|-d|-i|-n"], 3)
    for _ in range(dice.choice([0, 0, 1, 1, 2, 3])):
        options += ["-k", sort_key(dice)]
    # GNU's -g rounds to a long double, and ours does not round.
    rounds = any("g" in option for option in options)
    pieces = dice.choice(SORT_PIECES + ([] if rounds else [LONG_NUMBERS]))
    pieces = pieces + (AWKWARD[:4] if dice.chance(0.2) else [])
    texts = [dice.text(pieces, terminator_of(options)) for _ in range(dice.input_count())]
    return dice.with_inputs(options, texts)


TR_PARTS = ["a", "b", "c", "A", "1", " ", "-", "[", "]", ":", "*", "a-c", "A-Z", "a-z", "0-9",
            "\\n", "\\t", "\\\\", "\\0", "\\141", "\\-", "\\200-\\377", "\udcff", "[=a=]", "[b*2]",
            "[:upper:]", "[:lower:]"]
TR_CLASSES = [f"[:{name}:]" for name in
              "alnum alpha blank cntrl digit graph print punct space xdigit".split()]


def tr(dice: Dice) -> Case:
    options = dice.options(["-c|-C|--complement", "-d|--delete", "-s|--squeeze-repeats",
                            "-t|--truncate-set1"], 3)
    letters = {option.lstrip("-")[0].lower() for option in options}
    translates = "d" not in letters and ("s" not in letters or dice.chance(0.5))
    sets = [dice.string(TR_PARTS + TR_CLASSES, 0, 3)]
    if translates and "c" in letters and "[:" in sets[0]:
        # GNU tr refuses to spread the complement of a class over several characters.
        options = [option for option in options if option not in ("-t", "--truncate-set1")]
        sets.append("[x*]")
    elif translates or {"d", "s"} <= letters or ("d" in letters and dice.chance(0.02)):
        sets.append(dice.string(TR_PARTS + ["x", "x-z", "[x*]", "[y*010]"], 0, 3))
        if "[:" in sets[1]:
            # Nor does it let a class face the alphabet as a range.
            sets[0] = sets[0].replace("a-z", "a-y").replace("A-Z", "A-Y")
    text = dice.text(WORDS + AWKWARD + ["c", "Z", "-", "[", "*", "\\", "aaa", "xx"])
    return Case([*options, "--", *sets], dice.bulky(text))
