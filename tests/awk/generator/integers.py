"""Programs for -M: arithmetic, comparison, subscripts and printf on integers of many sizes.

Left out, since awkbox differs by design (see docs/compatibility.md): further arithmetic on a number
that is whole but no integer to gawk (1.0, -0, an unset variable), results beyond the range of
doubles, and negative operands to the bit functions.
"""

from expander import Grammar

INTEGERS: Grammar = {
    "program": ['BEGIN { x = z = 0; for (k = 0; k < 10; k++) A[k] = 1 }\n'
                '{ x = «integer»; z = «integer»; «statement»«statement»«statement»«statement»print x, z }\n'
                'END { PROCINFO["sorted_in"] = "«order»"; for (k in A) print k, A[k] }\n'
                "function abs(n) { return n < 0 ? -n : +n }\n"
                "function nonzero(n) { return n + 0 ? n + 0 : 1 }\n"
                "function tame(n) { return n % 10 ^ 130 }\n"],
    "order": ["@ind_str_asc", "@ind_num_asc", "@ind_num_desc", "@val_num_asc", "@val_type_desc"],
    "statement": [
        "print «integer», «integer»; ", "print «integer» «comparison» «integer», «integer» «comparison» «real»; ",
        'printf "%«flags»«width»«precision»«conversion»|\\n", «integer»; ', 'printf "%.17g\\n", «real»; ',
        'printf "%«flags»«width»«radix»|\\n", «natural»; ', "«target» «assign» «integer»; ", "«target»++; ",
        "print --«target», «target»--; ", "«target» %= «divisor»; ", "x = tame(x * «integer»); ",
        'print typeof(«integer» + 0), length(«integer»), («integer») in A, !(«integer»), «integer» ""; ',
        "A[«integer»] = «integer»; ", "print int(«real»), «field» == «field», «field» < «integer»; ",
    ],
    "comparison": ["<", "<=", "==", "!=", ">="],
    "assign": ["=", "+=", "-="],
    "target": ["x", "z", "A[«digit»]", "$2"],
    "flags": ["", "", "-", "+", "0", " "],
    "width": ["", "", "30", "5"],
    "precision": ["", "", ".1", ".25"],
    "conversion": ["d", "d", "i", "s", "f", "e", "g", "G"],
    "radix": ["x", "X", "o", "u"],
    "real": ["(«integer» / «divisor»)", "(«integer» * «fraction»)", "(«integer» + «fraction»)",
             "(«fraction» - «integer»)", "(«integer» / «fraction»)"],
    "fraction": ["0.5", "0.1", "1.25", "1e-3", "1234.5678"],
    "divisor": ["nonzero(«integer»)"],
    "natural": ["abs(«integer»)"],
    "integer": [
        "(«integer» + «integer»)", "(«integer» - «integer»)", "tame(«integer» * «integer»)", "(- «divisor»)",
        "(«integer» % «divisor»)", "tame((«integer») ^ «digit»)", "int(«integer»)", "compl(«natural»)",
        "«bitwise»(«natural», «natural»)",
        "«shift»(«natural», «digit»«digit»)", "(«integer» * 6 / 3)",
    ],
    "integer-leaf": ["x", "z", "(+«field»)", "(+«field»)", "«numeral»", "«numeral»", "«edge»", "«edge»", "0x«hex»",
                     'strtonum("0x«hex»")', '("«numeral»kB" + 0)'],
    "edge": ["(«power» - 1)", "«power»", "(«power» + 1)", "(-«power»)"],
    "power": ["(2 ^ 53)", "(2 ^ 63)", "(2 ^ 64)", "(10 ^ 9)", "(10 ^ 18)", "(10 ^ 27)", "(3 ^ 90)"],
    "bitwise": ["and", "or", "xor"],
    "shift": ["lshift", "rshift"],
    "field": ["$1", "$2", "$3"],
    "hex": ["«nibble»«nibble»", "ffffffff«nibble»«nibble»000«nibble»«nibble»«nibble»", "1«run»«nibble»«run»"],
    "nibble": list("0137acF"),
    "digit": list("0123456789"),
    "run": ["«digit»«digit»«digit»«digit»«digit»«digit»«digit»«digit»«digit»", "999999999", "000000000"],
    "numeral": ["«digit»", "1«run»", "9«run»«run»", "4«digit»«run»«run»«run»«run»", "900719925474099«digit»"],
    "input": ["«row»«row»«row»"],
    "row": ["«word» «word» «word»\n"],
    "word": ["«numeral»", "«numeral»", "-«numeral»", "+«numeral»", "00«numeral»"],
}
