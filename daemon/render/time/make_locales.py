"""Turns the C library's locale sources into the tables of locale.h: FOLDER OUTPUT."""

import re
import sys
from collections import defaultdict
from functools import cache
from pathlib import Path

NAME = re.compile(r"C|[a-z]{2,3}(_[A-Z]{2})?(@[a-z]+)?")
NAME_SIZE = 20
# The keywords and the number of texts in each, in the order of enum locale_text.
KEYWORDS = {"abday": 7, "day": 7, "abmon": 12, "mon": 12, "ab_alt_mon": 12, "alt_mon": 12,
            "am_pm": 2, "d_t_fmt": 1, "d_fmt": 1, "t_fmt": 1, "t_fmt_ampm": 1}
FORMATS = {"%r": "t_fmt_ampm", "%X": "t_fmt", "%x": "d_fmt", "%c": "d_t_fmt"}
# What is left in a format once those above are written out. format.c takes the same letters.
PLAIN_FORMAT = re.compile(r"([^%]|%[-_0^#]*[STMRaAbBCdDeFgGhHIjklmpPuUVwWyYzZnt%])+")

# A language alone means the country with the same code, as with de_DE. These have several
# countries and none with that code. For any other, the first in the alphabet is taken.
USUAL = {"ar_EG", "bn_BD", "ca_ES", "el_GR", "en_US", "eu_ES", "fy_NL", "li_NL", "om_ET", "pa_IN",
         "sq_AL", "sr_RS", "sv_SE", "sw_TZ", "ta_IN", "ur_PK", "zh_CN"}
# Names that browsers, phones and Home Assistant use.
ALIASES = {"POSIX": "C", "no": "nb_NO", "no_NO": "nb_NO", "es_419": "es_MX", "zh_Hans": "zh_CN",
           "zh_Hant": "zh_TW", "sr_Latn": "sr_RS@latin"}

Section = dict[str, list[str]]


def unquote(text: str) -> str:
    text = re.sub(r"/(.)", r"\1", text)
    return re.sub(r"<U([0-9A-Fa-f]+)>", lambda code: chr(int(code[1], 16)), text)


@cache
def read_section(path: Path, category: str) -> Section:
    """The quoted texts of each keyword. % starts a comment, and / is the escape character."""
    found = re.search(rf"^{category}\b(.*?)^END {category}", path.read_text(encoding="utf-8"),
                      re.M | re.S)
    if not found:
        sys.exit(f"{path} has no {category}; reinstall the package locales")
    section: Section = {}
    keyword = ""
    tokens = re.findall(r'%[^\n]*|"((?:/.|[^"/])*)(")|(\w+)', found[1].replace("/\n", "\0\n"), re.S)
    for text, is_quoted, word in tokens:
        if is_quoted:
            section.setdefault(keyword, []).append(unquote(text.replace("\0\n", "")))
        keyword = word or keyword
    return read_section(path.with_name(section["copy"][0]), category) if "copy" in section \
        else section


def write_out_formats(path: Path, section: Section) -> None:
    """Leaves no format that refers to another one, to an era or to other digits."""
    for short, keyword in FORMATS.items():
        section[keyword] = [re.sub(r"(%[-_0^#]*)[EO]", r"\1", section[keyword][0])]
        if not PLAIN_FORMAT.fullmatch(section[keyword][0]):
            sys.exit(f"{path}: cannot use {section[keyword][0]!r} as {keyword}")
        for other in FORMATS.values():
            section[other] = [section[other][0].replace(short, section[keyword][0])]


def time_texts(path: Path) -> list[str]:
    section = {keyword: [text.strip() for text in texts]
               for keyword, texts in read_section(path, "LC_TIME").items()}
    # A clock of 12 hours needs its marks, even in a country that has no use for one.
    defaults = {"alt_mon": section["mon"], "ab_alt_mon": section["abmon"], "am_pm": ["AM", "PM"],
                "t_fmt_ampm": ["%I:%M:%S %p"]}
    section |= {keyword: texts for keyword, texts in defaults.items()
                if not any(section.get(keyword, []))}
    write_out_formats(path, section)
    for keyword, count in KEYWORDS.items():
        if len(section[keyword]) != count:
            sys.exit(f"{path}: {keyword} has {len(section[keyword])} texts, not {count}")
    return [text for keyword in KEYWORDS for text in section[keyword]]


def find_names(folder: Path) -> dict[str, str]:
    """From each name that may be typed to the name of its file."""
    names = {path.name: path.name for path in sorted(folder.glob("*")) if NAME.fullmatch(path.name)}
    if not names.keys() >= set(ALIASES.values()):
        sys.exit(f"{folder} lacks the locale sources: install the package locales")
    countries = defaultdict(list)
    for name in names:
        if "@" not in name:
            countries[name.partition("_")[0]].append(name)
    for language, choices in countries.items():
        usual = [name for name in choices if name in USUAL or name.endswith(language.upper())]
        names[language] = (usual or choices)[0]
    return names | ALIASES


def c_tables(folder: Path) -> str:
    offsets: dict[bytes, int] = {}
    rows = []
    for name, file in sorted(find_names(folder).items()):
        if len(name) >= NAME_SIZE:
            sys.exit(f"the name {name} is too long for struct locale")
        block = "".join(text + "\0" for text in time_texts(folder / file)).encode()
        offset = offsets.setdefault(block, sum(map(len, offsets)))
        point = read_section(folder / file, "LC_NUMERIC")["decimal_point"] == ["."]
        rows.append(f"""{{"{name}", '{"." if point else ","}', {offset}}},""")
    blocks = ['"' + "".join(f"\\{byte:o}" for byte in block) + '"' for block in offsets]
    return "\n".join(['#include "daemon/render/time/locale.h"',
                      "const struct locale locales[] = {", *rows, '{""}};',
                      "const char locale_texts[] =", *blocks, ";\n"])


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(c_tables(Path(sys.argv[1])), encoding="utf-8")
