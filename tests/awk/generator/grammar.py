"""The awk programs and inputs that are generated. An alternative that is repeated is likelier.

Every program ends: loops run on a shared `fuel`, and functions on a count of `calls`.

Left out, since awkbox differs by design (see docs/compatibility.md): the order of for-in over keys
that are not all integers, rand(), invalid UTF-8, and the names of extensions as variables.

Left out, since gawk 5.2 goes against POSIX or its own manual there:
- an element that was never set, compared or passed to a function: gawk may give it a type or a value;
- a for-in key compared: the answer depends on whether it has been used as a string;
- gensub on a number: without a match, gawk returns stray bytes;
- split by a regex with anchors, or while RS is empty: gawk drops text;
- sorting under IGNORECASE: gawk puts "Ab" before "a";
- %#o with a precision: gawk adds a zero too many;
- sub on a field beyond NF: gawk raises NF even without a match;
- paragraphs with a regex FS that does not match newline: gawk does not split there;
- an RS that matches the empty string: gawk drops text;
- in UTF-8, empty matches, empty groups and IGNORECASE: gawk counts or compares bytes.
"""

from expander import Grammar

# «e» keeps the rules short.
EXPRESSIONS: Grammar = {
    "e": ["«expression»"],
    "expression": [
        *["«arithmetic»", "«condition»", "«string-call»"] * 3, *["(«e» «operand»)"] * 2,
        "(«e» «operand» «operand»)", "(«condition» ? «e» : «e»)", "(«e» ? «e» : «e»)",
        "«effect»", "«effect»", "«number-call»", "«number-call»", "«user-call»", "«lookup»", "«lookup»",
    ],
    "expression-leaf": [*["«scalar»", "«field»"] * 3, *["«number»", "«string»"] * 2, "«special»", "«lookup»"],
    "operand": ["(«e»)", "«scalar»", "«field»", "«string»"],
    "scalar": ["x", "y", "z", "n", "s", "v"],
    "special": ["NF", "NF", "NR", "FNR", "RSTART", "RLENGTH", '(RT "")', "unset", "length()", "length(«array»)"],
    "field": ["$0", "$1", "$1", "$2", "$2", "$3", "$5", "$NF", "$(NF > 1 ? NF - 1 : 0)", "$«counter»"],
    "counter": ["i", "j"],
    "number": ["0", "1", "1", "2", "3", "7", "10", "(-1)", "0.5", "2.75", "0.1", "1e3", "1234567.5", "0x1F", "011",
               "2147483648", "9007199254740991"],
    "small": ["0", "1", "1", "2", "2", "3", "5"],
    "string": ['"«word»"', '"«word»"', '"«word» «word»"', '""', '" "', '"a:b,c"', '"\\t"'],
    "array": ["A", "A", "B", "P"],
    "key": ["«e»", "«small»", "«small»", "«field»", "«scalar»", "«counter»", '"«word»"', "«small», «operand»"],
    "element": ["A[«key»]", "A[«key»]", "B[«key»]", "T[«small»][«key»]"],
    "lookup": ["(+«element»)", '(«element» "")', "(1 in P ? P[1] : unset)", "(i in P ? P[i] : 0)"],
    "target": [*["«scalar»"] * 4, "«element»", "«element»", "P[«small»]", "«field»"],
    "arithmetic": [
        "(«e» + «e»)", "(«e» + «e»)", "(«e» - «e»)", "(«e» * «e»)", "(«e» / «divisor»)", "(«e» % «divisor»)",
        "(«e» % 100) ^ «small»", "(- «e»)", "(+ «e»)", "(«e» + «e» * «e» - «e»)",
    ],
    "divisor": ["2", "3", "0.25", "(-7)", "nonzero(+«e»)"],
    "comparison": ["<", "<=", "==", "==", "!=", ">=", ">"],
    "condition": [
        *["(«e» «comparison» «e»)"] * 4, "(«field» «comparison» «number»)", "(«e» ~ «pattern»)", "(«e» !~ «pattern»)",
        "(«e» && «e»)", "(«e» || «e»)", "(! «e»)", "((«key») in «array»)", "(/«regex»/ && 1)",
    ],
    "assign": ["=", "=", "=", "+=", "+=", "-=", "*="],
    "effect": ["(«change»)"],
    "change": [
        *["«target» «assign» «e»"] * 5, "«target» /= «divisor»", "«target» %= «divisor»",
        "«target»++", "«target»--", "++«target»", "--«target»",
        "«sub»(«pattern», «replacement», «scalar»)", "«sub»(«pattern», «replacement», «element»)",
        "«sub»(«pattern», «replacement»)", "NF > 1 && «sub»(«pattern», «replacement», $2)",
        "split(«e», P)", "split(«e», P, «separator»)", "patsplit(«e», P, /«solid»/)",
        'RS != "" && split(«e», P, "«regex-separator»")', 'RS != "" && split(«e», P, /«solid»/, B)',
        "match(«e», «pattern»)", "match(«e», /«groups»/, B)", "«read»",
    ],
    "sub": ["sub", "gsub"],
    "read": ["getline", "getline «scalar»", 'getline < "input"', 'getline «scalar» < "input"', 'close("input")'],
    "position": ["«small»", "«small»", "«counter»", "«e»", "(-1)"],
    "string-call": [
        "substr(«e», «position»)", "substr(«e», «position», «position»)", "substr(«e», «position», 1)",
        "toupper(«e»)", "tolower(«e»)", "length(«e»)", "index(«e», «needle»)", "sprintf(«format»)",
        'gensub(«pattern», «replacement», «which», «e» "")',
        'gensub(/«groups»/, "<\\\\2\\\\0\\\\1>", «which», «e» "")',
        "typeof(«field»)", "typeof(«arithmetic»)",
    ],
    "needle": ['"«letter»"', '"«word»"', '(«field» "a")'],
    "which": ['"g"', '"g"', "1", "2"],
    "replacement": ['""', '"«word»"', '"[&]"', '"\\\\&"', '"&\\\\\\\\&"', '"-"', "«field»"],
    "number-call": [
        "int(«e»)", "int(«e»)", "sqrt(natural(+«e»))", "log(natural(+«e») + 1)", "exp(«e» % 5)", "atan2(«e», 2)",
        "sin(natural(+«e»))", "strtonum(«string»)", "«bits»(natural(+«e»), natural(+«e»))",
        "lshift(natural(+«e»), «small»)", "rshift(natural(+«e»), «small»)",
    ],
    "bits": ["and", "or", "xor"],
    "user-call": ["f(«e», «e»)", "f(«e»)", "g(A, «e», «small»)", "g(B, «e», 1)", "@callee(«e», «e»)"],
    "format": ['"«conversion»", «e»', '"«conversion»|«conversion»", «e», «e»', '"%*d%%", «small», «e»',
               '"%«width»c", «character»', '"%«flag»«width»«radix»", natural(+«e»)'],
    "conversion": ["%«flag»«width»«precision»«signed»", "%«width»«precision»s", "%-«width»s", "%d", "%s", "%.2f"],
    "flag": ["", "", "", "-", "0", "+", " ", "#"],
    "width": ["", "", "1", "4", "12"],
    "precision": ["", "", ".1", ".3", ".10"],
    "signed": ["d", "d", "i", "f", "e", "g", "G"],
    "radix": ["o", "x", "X", "u"],
    "character": ["65", "122", '"«word»"'],
}

# A «solid» regex never matches the empty string. «groups» can match in one way only.
REGEXES: Grammar = {
    "pattern": ["/«regex»/", "/«regex»/", "/«regex»/", '"«plain»"', '("«plain»" "|" "«plain»")', "@/«regex»/"],
    "regex": ["«solid»", "«solid»", "^«solid»", "«solid»$", "«edge»«solid»", "«solid»«edge»", "«hollow»"],
    "solid": ["«atom»«piece»", "«piece»«atom»", "«atom»«piece»«piece»", "(«solid»|«solid»)", "(«solid»)+"],
    "solid-leaf": ["«atom»", "«atom»", "«atom»+", "«letter»«letter»"],
    "piece": ["«atom»", "«atom»«repeat»", "(«solid»)«repeat»"],
    "repeat": ["*", "+", "?", "{2}", "{0,2}", "{1,}"],
    "atom": [*["«letter»"] * 4, ".", " ", "\\.", "[ab]", "[^a ]", "[0-9]", "[a-c1]", "[«letter»:,]", "[[:alpha:]]",
             "[[:upper:][:digit:]]", "[^[:space:]]", "\\w", "\\S", "\\W"],
    "edge": ["\\<", "\\>", "\\y"],
    "plain": ["«letter»", "«letter»+", "[0-9]+", "^.", "\\\\.", "a.?b", "[^b]$"],
    "groups": ["([a-z]+)([0-9]+)?", "(.)(.)", "^([^ ]+) (.+)$", "(a)|(b)", "([0-9])(\\.[0-9]+)?"],
    "separator": ['" "', '":"', '","', '"\\t"', '"."', '"|"', '""', '"«letter»"'],
    "regex-separator": ["[:,\\n]", " +|\\n", "[ ,\\n]+", "ab|\\n"],
}

STATEMENTS: Grammar = {
    "statement": [
        "if («condition») «block»", "if («e») «block» else «block»",
        "«loop»", "«loop»", "«for-in»",
        'switch («e») { case 1: «block» case "a": «block» break; case /«solid»/: «block» break; default: «block» }',
        "«statement-leaf»", "«statement-leaf»",
    ],
    "statement-leaf": [
        *["«change»;"] * 6, *["print «e»;", "print «e», «e»;"] * 2, "print;", "print NF, «field», «field»;",
        'printf «format»; print "";', "s = s «operand»;", "A[«small»] = A[1] «operand»;", "A[«field»]++;",
        "delete «array»[«key»];", "«rare»",
    ],
    "rare": [
        "delete «array»;", "delete T[«small»];", "NF = «small»;", "$(NF + 2) = «e»;", "$1 = $1;", "«setting»;",
        "«setting»;", "dump(«array»);", "if (!IGNORECASE) asort(P);", "if (!IGNORECASE) asorti(«array», P);",
        'print «e» > "output"; close("output"); getline «scalar» < "output"; close("output");',
    ],
    "block": ["{ «statement» }", "{ «statement» «statement» }"],
    "loop": [
        "for (i = 1; i <= «bound» && fuel-- > 0; i++) { «statement» «jump» «statement» }",
        "for (j = «bound»; j > 0 && fuel-- > 0; j--) { «jump» «statement» }",
        "while («condition» && fuel-- > 0) { «statement» «jump» }",
        "do { «jump» «statement» } while (fuel-- % 3 > 0);",
    ],
    "bound": ["3", "NF", "length(P)"],
    "jump": ["", "", "if («condition») break;", "if («condition») continue;"],
    "for-in": [
        '{ PROCINFO["sorted_in"] = "@ind_str_«direction»"; '
        'if (!IGNORECASE) for (k in «array») if (fuel-- > 0) { v = k ""; «statement» } }',
        'PROCINFO["sorted_in"] = "@unsorted"; for (k in «array») n += length(k);',
    ],
    "direction": ["asc", "desc"],
    "setting": [
        "FS = «separator»", 'FS = "«regex-separator»"', 'OFS = "-"', 'OFS = ""', 'ORS = "|\\n"', 'SUBSEP = ":"',
        'RS = "«record-separator»"', 'CONVFMT = "%.2f"', 'OFMT = "%.3g"', 'FIELDWIDTHS = "«widths»"',
        'FPAT = "«field-pattern»"', "IGNORECASE = «ignore-case»",
    ],
    "record-separator": ["", "", "\\n", ":", "a", "\\n+", "[,\\n]", "ab|\\n"],
    "widths": ["1 2 3", "2 1:2 *"],
    "field-pattern": ["[a-z]+", "[^,]*", "[0-9.]+|[^ ]"],
}

PROGRAMS: Grammar = {
    "program": [
        'BEGIN { fuel = 60; callee = "f"; i = j = 1; split("", A); split("", B); split("", P) }\n'
        "«begin»«rule»«rule»«rule»«end»«function-f»«function-g»«nonzero»«natural»«dump»"
    ],
    "begin": ["", "BEGIN { «statement» «statement» }\n", "BEGIN { «setting» }\n", "BEGIN { «setting»; «setting» }\n"],
    "rule": [
        "{ «statement» «statement» }\n", "{ «statement» «statement» «statement» }\n", "«e» «block»\n", "«condition»\n",
        "/«regex»/ «block»\n", "«condition», «condition» «block»\n", "«condition» { «statement» «leave» }\n",
    ],
    "leave": ["next", "next", "next", "nextfile", "exit 3"],
    "end": ['END { «statement» «summary» }\n'],
    "summary": ["«show-record»«show-scalars»«show-arrays»"],
    "show-record": ["print NR, NF, $0; "],
    "show-scalars": ["print x, y, z, n, s, v; "],
    "show-arrays": ["dump(A); dump(B); dump(P); dump(T)"],
    "function-f": ["function f(x, y,    z, s) { if (calls++ > 30) return x; «statement» return «e» }\n"],
    "function-g": ["function g(A, x, depth,    s) { if (calls++ > 30) return; «statement» "
                   "return depth > 0 ? g(A, «e», depth - 1) s : «e» }\n"],
    "nonzero": ["function nonzero(x) { return x + 0 ? x + 0 : 1 }\n"],
    "natural": ["function natural(x) { x = int(x % 65536); return x < 0 ? -x : x > 0 ? x : 0 }\n"],
    "dump": ['function dump(a,    k) { IGNORECASE = 0; PROCINFO["sorted_in"] = "@ind_str_asc"; '
             "for (k in a) if (isarray(a[k])) dump(a[k]); else print k, a[k] }\n"],
}

INPUTS: Grammar = {
    "input": ["«row»«row»«row»«row»«row»«last-row»"],
    "row": ["«words»\n", "«words»\n", "«words»\n", "«gap»«words»«gap»\n", "\n"],
    "last-row": ["", "«words»"],
    "words": ["«word»«gap»«words»"],
    "words-leaf": ["«word»", "«word»«gap»«word»«gap»«word»"],
    "gap": [" ", " ", " ", "  ", "\t", ":", ",", ", "],
    "word": ["«letter»", "«letter»«letter»«letter»", "«letter»«numeral»", "ab", "Abba", "«numeral»", "«numeral»"],
    "numeral": ["0", "1", "2", "3", "10", "01", "-1", "+2", "1.0", "2.50", ".5", "1e1", "1e", "0x1A", "4294967296"],
}

COMMON = EXPRESSIONS | REGEXES | STATEMENTS | PROGRAMS | INPUTS
BY_LOCALE: dict[str, Grammar] = {
    "C": COMMON | {"letter": list("aaabbcAB1"), "hollow": ["«atom»*", "«atom»?", "^", "$", "(«solid»|)"],
                   "ignore-case": ["0", "1", "1"]},
    "C.UTF-8": COMMON | {"letter": list("aabéÉж€😀"), "hollow": ["^", "«atom»+$"], "ignore-case": ["0"]},
}
