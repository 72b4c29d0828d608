#!/usr/bin/env python3
"""Makes one random edit in each line of a loghub log, and parses it with regrep --repair 1.

usage: repair-logs.py PATTERN-FILE LOG

It prints the number of lines that are lost, the number that needed a repair, and two percentages:
how many of the fields that the edit neither touches nor adjoins equal the published ones, in all
lines and in the repaired ones.
"""

import csv
import json
import random
import subprocess
import sys


def damage(rng, line):
    """Returns the line with one edit, and the span that the edit took out."""
    taken, put = rng.choice([(0, 1), (1, 0), (1, 1)])
    at = rng.randrange(len(line) + 1 - taken)
    others = [chr(code) for code in range(32, 127) if chr(code) != line[at : at + taken]]
    return line[:at] + rng.choice(others) * put + line[at + taken :], (at, at + taken)


def fields_away(line, published, names, edit):
    end = 0
    for name in names:
        start = line.index(published[name], end)
        end = start + len(published[name])
        if end < edit[0] or start > edit[1]:
            yield name


def percent(verdicts):
    return f"{100 * sum(verdicts) / len(verdicts):.2f}"


def main(pattern, log):
    with open(log, encoding="utf-8") as text, open(f"{log}_structured.csv",
                                                   encoding="utf-8") as table:
        lines, rows = text.read().splitlines(), list(csv.DictReader(table))
    rng = random.Random(1)
    damaged = [damage(rng, line) for line in lines]
    command = ["regrep", "--lines", "--repair", "1", "-n", "--distances", "--json", pattern]
    text = "\r\n".join(line for line, _ in damaged).encode()
    results = [json.loads(r) for r in subprocess.run(command, input=text, stdout=subprocess.PIPE,
                                                     check=True).stdout.splitlines()]
    everywhere, repaired = [], []
    for result in results:
        i, fields = result["line"] - 1, result["match"]
        verdicts = [fields[name] == rows[i][name]
                    for name in fields_away(lines[i], rows[i], fields, damaged[i][1])]
        everywhere += verdicts
        repaired += verdicts * result["distance"]
    print(len(lines) - len(results), sum(r["distance"] for r in results), percent(everywhere),
          percent(repaired))


if __name__ == "__main__":
    main(*sys.argv[1:])
