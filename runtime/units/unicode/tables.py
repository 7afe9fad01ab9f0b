"""Writes the tables of SysTables beside this file, from Python's Unicode database and codecs."""

import pathlib
import unicodedata
from fractions import Fraction

CATEGORIES = "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Zl Zp Cc Cf Cs Co Cn".split()
PAGES = {n: f"cp{n}" for n in [437, 737, 775, 850, 852, 855, 857, *range(860, 867), 869, 874, *range(1250, 1259)]}
PAGES |= {20127: "ascii", 20866: "koi8-r", 21866: "koi8-u"}
PAGES |= {28590 + n: f"iso8859-{n}" for n in [*range(2, 11), 13, 14, 15, 16]}
ALL = [chr(code) for code in range(0x110000)]


def literal(rows):
    digits = "".join(rows)
    width = 112 // len(rows[0]) * len(rows[0])
    return " +".join(f"\n  '{digits[at:at + width]}'" for at in range(0, len(digits), width)) + ";\n"


def write(name, text):
    heading = f"{{ Written by tables.py, from Unicode {unicodedata.unidata_version}. }}\n"
    pathlib.Path(__file__).with_name(name).write_text(heading + text)


def runs(values, steps):
    """[first, last, step, value] for characters that are evenly spaced, and as far apart as their values."""
    found = []
    for code, value in values:
        first, last, step, start = found[-1] if found else (0, 0, 1, None)
        is_next = code - last == step or first == last and code - last in steps
        if is_next and start == value - (code - first) and code - first < 256:
            found[-1] = [first, code, code - last, start]
        else:
            found.append([code, code, 1, value])
    return found


def cases(*mappings):
    """Python gives the full mappings. Where one is longer than a character, the next may be the simple one."""
    simple = ((c, next((m(c) for m in mappings if len(m(c)) == 1), c)) for c in ALL)
    pairs = [(ord(c), ord(other)) for c, other in simple if other != c]
    return literal([f"{a:06X}{b - a:02X}{step}{to:06X}" for a, b, step, to in runs(pairs, [1, 2])])


write("cases.inc", "Uppers =" + cases(str.upper, str.title) + "Lowers =" + cases(lambda c: c.lower()[0]))

kinds = [CATEGORIES.index(unicodedata.category(c)) for c in ALL]
starts = [f"{code:06X}{kind:02X}" for code, kind in enumerate(kinds) if code == 0 or kind != kinds[code - 1]]
write("categories.inc", "Categories =" + literal(starts))

numbers = [(ord(c), unicodedata.numeric(c)) for c in ALL if c.isnumeric() and unicodedata.category(c)[0] == "N"]
fractions = [(code, Fraction(value).limit_denominator(999)) for code, value in numbers]
rows = [f"{a:06X}{b - a:02X}{n.numerator + 1:010X}{n.denominator:03X}" for a, b, _, n in runs(fractions, [1])]
write("numbers.inc", "Numbers =" + literal(rows))

halves = {page: bytes(range(128, 256)).decode(name, "replace").replace("\ufffd", "?") for page, name in PAGES.items()}
write("pages.inc", "".join(f"{page}: Row :=" + literal([f"{ord(c):04X}" for c in half]) for page, half in halves.items()))
