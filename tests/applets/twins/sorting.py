"""Cases for what sort and uniq do beyond memory, at random, in groups and in their old forms."""

import filters
from case import Case, Dice, terminator_of


def sort_further(dice: Dice) -> Case:
    case = filters.sort(dice)
    case.stdin *= dice.choice([1, 5])
    more = dice.options(["-S 1b|-S 8|--buffer-size=1M", "--batch-size=2|--batch-size=3", "-T .",
                         "-R|--sort=random|-k 2,2R|-k 1Rr", "+1|+0 -1|+1.1 -2.1|+0n -1|+1b -2b"], 3)
    case.files["salt"] = dice.string("abcdef", 16, 20)
    case.arguments = ["--random-source=salt", *more, *case.arguments]
    return case


def uniq_further(dice: Dice) -> Case:
    options = dice.options(["--group|--group=prepend|--group=append|--group=both|--group=sep",
                            "-1|-i1|-02", "+1|-w1", "-z", "-i|-i|-i|-c|-D"], 4)
    case = dice.with_inputs(options, [dice.text(["a", "A", "b", " "], terminator_of(options), 4)])
    if case.files and dice.chance(0.3):
        case.files["output"] = dice.string("xy\n", 0, 200)
        case.arguments.append("output")
    return case


def sort(dice: Dice) -> Case:
    case = dice.choice([filters.sort, sort_further])(dice)
    # -fh reads "1rc" as the unit R, which GNU 9.1 lacks.
    case.stdin = case.stdin.replace("rc", "bc")
    case.files = {name: text.replace("rc", "bc") for name, text in case.files.items()}
    return case


def uniq(dice: Dice) -> Case:
    return dice.choice([filters.uniq, uniq_further])(dice)
