#!/usr/bin/env python3
"""Writes the tables that tables.h declares, beside this script.

Usage: tables.py FOLDER, where FOLDER holds the Unicode Character Database.
"""

import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

Ranges = list[tuple[int, int]]
WIDTH = 100


def records(path: Path) -> Iterator[list[str]]:
    for line in path.read_text(encoding="utf-8").splitlines():
        data = line.partition("#")[0]
        if data.strip():
            yield [field.strip() for field in data.split(";")]


def merged(*parts: Ranges) -> Ranges:
    result: Ranges = []
    for first, last in sorted(pair for part in parts for pair in part):
        if result and first <= result[-1][1] + 1:
            result[-1] = (result[-1][0], max(last, result[-1][1]))
        else:
            result.append((first, last))
    return result


def ranges_by_value(path: Path) -> dict[str, Ranges]:
    found: dict[str, Ranges] = defaultdict(list)
    for codes, value, *_ in records(path):
        first, _dots, last = codes.partition("..")
        found[value].append((int(first, 16), int(last or first, 16)))
    return {value: merged(ranges) for value, ranges in found.items()}


def categories(folder: Path) -> dict[str, Ranges]:
    minor = ranges_by_value(folder / "extracted/DerivedGeneralCategory.txt")
    major = {
        letter: merged(*(ranges for name, ranges in minor.items() if name[0] == letter))
        for letter in {name[0] for name in minor}
    }
    return {**minor, **major, "LC": merged(minor["Lu"], minor["Ll"], minor["Lt"])}


def without(ranges: Ranges) -> Ranges:
    """Every code point outside the merged ranges."""
    firsts = [0] + [last + 1 for _first, last in ranges]
    lasts = [first - 1 for first, _last in ranges] + [0x10FFFF]
    return [(first, last) for first, last in zip(firsts, lasts) if first <= last]


def properties(folder: Path) -> dict[str, Ranges]:
    general = categories(folder)
    scripts = ranges_by_value(folder / "Scripts.txt")
    binary = ranges_by_value(folder / "PropList.txt")
    core = ranges_by_value(folder / "DerivedCoreProperties.txt")
    alphabetic = core["Alphabetic"]
    graph = without(merged(binary["White_Space"], general["Cc"], general["Cs"], general["Cn"]))
    named = {
        "Any": [(0, 0x10FFFF)],
        "ASCII": [(0, 0x7F)],
        "L&": general["LC"],
        **dict.fromkeys(("White_Space", "Space"), binary["White_Space"]),
        **dict.fromkeys(("Alphabetic", "Alpha"), alphabetic),
        **dict.fromkeys(("Lowercase", "Lower"), core["Lowercase"]),
        **dict.fromkeys(("Uppercase", "Upper"), core["Uppercase"]),
        # As Unicode Technical Standard 18, annex C, defines them.
        "Alnum": merged(alphabetic, general["Nd"]),
        "Blank": merged(general["Zs"], [(0x09, 0x09)]),
        "Graph": graph,
        "Print": merged(graph, general["Zs"]),
        "Word": merged(
            alphabetic, general["M"], general["Nd"], general["Pc"], binary["Join_Control"]
        ),
    }
    for kind, *aliases in records(folder / "PropertyValueAliases.txt"):
        if kind == "gc":
            named.update(dict.fromkeys(aliases, general[aliases[0]]))
        elif kind == "sc" and aliases[1] in scripts:
            named.update(dict.fromkeys(aliases, scripts[aliases[1]]))
    return {name.lower().replace("_", ""): ranges for name, ranges in named.items()}


def array(declaration: str, items: Iterable[str]) -> str:
    lines = ["   "]
    for item in items:
        if len(lines[-1]) + len(item) + 2 > WIDTH:
            lines.append("   ")
        lines[-1] += f" {item},"
    return "\n".join([f"const {declaration}[] = {{", *lines, "};", ""])


def property_tables(folder: Path) -> str:
    pool: Ranges = []
    starts: dict[tuple[tuple[int, int], ...], int] = {}
    entries = []
    for name, ranges in sorted(properties(folder).items()):
        start = starts.setdefault(tuple(ranges), len(pool))
        if start == len(pool):
            pool += ranges
        entries.append(f'{{"{name}", {start}, {len(ranges)}}}')
    return (
        array("struct range unicode_ranges", (f"{{0x{a:X}, 0x{b:X}}}" for a, b in pool))
        + array("struct property unicode_properties", entries)
        + "const size_t unicode_property_count = LENGTH(unicode_properties);\n"
    )


def orbit_table(folder: Path) -> str:
    orbits: dict[int, list[int]] = {}
    for code, status, folded, *_ in records(folder / "CaseFolding.txt"):
        if status in ("C", "S"):
            orbits.setdefault(int(folded, 16), [int(folded, 16)]).append(int(code, 16))
    following = {a: b for orbit in orbits.values() for a, b in zip(orbit, orbit[1:] + orbit[:1])}
    index = {code: i for i, code in enumerate(sorted(following))}
    steps = (f"{{0x{code:X}, {index[following[code]]}}}" for code in index)
    return (
        array("struct orbit_step unicode_orbits", steps)
        + "const size_t unicode_orbit_count = LENGTH(unicode_orbits);\n"
    )


def write(name: str, subject: str, version: str, tables: str) -> None:
    Path(__file__).with_name(name).write_text(
        f"/* {subject}. Written by tables.py: do not edit.\n"
        f" * From the Unicode Character Database {version}, copyright Unicode, Inc., used under\n"
        " * https://www.unicode.org/license.txt */\n"
        '#include "unicode/tables.h"\n\n'
        f"/* clang-format off */\n{tables}/* clang-format on */\n",
        encoding="utf-8",
    )


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    folder = Path(sys.argv[1])
    title = (folder / "Scripts.txt").read_text(encoding="utf-8").splitlines()[0]
    version = title.removeprefix("# Scripts-").removesuffix(".txt")
    write("properties.c", "Categories and scripts", version, property_tables(folder))
    write("orbits.c", "Simple case folding", version, orbit_table(folder))


if __name__ == "__main__":
    main()
