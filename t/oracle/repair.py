#!/usr/bin/env python3
"""Judges regrep --repair on seeded random patterns and texts.

usage: repair.py lines|records|whole|search|words|cuts SEED COUNT

A text's distance is found by brute force: every text within one edit is made, then every text
within two, and so on, and Python's re says whether any of them matches. The patterns cannot tell
apart more kinds of character than LETTERS has, so edits need write no others.
"""

import functools
import random
import re
import subprocess
import sys

LETTERS = "abé-"
ATOMS = ["a", "a", "b", "b", "-", "é", "[ab]", "[^a]", ".", r"\w", r"\W"]
ASSERTIONS = [r"\b", "^", "$", "(?=a)", "(?!b)", "(?<=-)", "(?<!a)"]
CONDITIONS = ["(?=.b)", "(?!a+-)", "(?<=ab)", "(?<!-.)", "(?>a|ab)", r"\w++"]
REPEATS = ["*", "+", "?", "*?", "+?", "??", "{2}", "{1,2}"]
CHUNKS = ["1", "2", "3", "5", "16", "40", "128K"]


class Wrong(Exception):
    pass


def expect(actual, expected, what):
    if actual != expected:
        raise Wrong(f"{what}: expected {expected!r}, got {actual!r}")


def make_pattern(rng, atoms, assertions, depth=2):
    def item():
        roll = rng.random()
        if roll < 0.12:
            return rng.choice(assertions)
        text = rng.choice(atoms)
        if depth and roll < 0.4:
            choices = [make_pattern(rng, atoms, assertions, depth - 1)
                       for _ in range(rng.randint(1, 2))]
            text = rng.choice(["(", "(", "(?:"]) + "|".join(choices) + ")"
        return text + (rng.choice(REPEATS) if rng.random() < 0.3 else "")

    return "".join(item() for _ in range(rng.randint(1, 2 + depth)))


def make_text(rng, letters, longest):
    return "".join(rng.choices(letters, k=rng.randint(0, longest)))


@functools.lru_cache(maxsize=4000)
def within(text, edits, letters):
    """All the texts within so many edits, of which none takes out a character not in letters."""
    if not edits:
        return {text}
    found = set()
    for near in within(text, edits - 1, letters):
        for i in range(len(near) + 1):
            head, tail = near[:i], near[i:]
            found.update(head + letter + tail for letter in letters)
            if tail and tail[0] in letters:
                found.update(head + letter + tail[1:] for letter in ("", *letters))
    return found | {text}


def distance(text, matches, limit, letters):
    return next((d for d in range(limit + 1) if any(map(matches, within(text, d, letters)))), None)


def levenshtein(a, b):
    row = list(range(len(b) + 1))
    for i, x in enumerate(a, 1):
        above, row = row, [i]
        for j, y in enumerate(b):
            row.append(min(above[j] + (x != y), above[j + 1] + 1, row[j] + 1))
    return row[-1]


class Case:
    def __init__(self, rng, pattern, text, options, limit):
        self.rng, self.pattern, self.text = rng, pattern, text
        self.options, self.limit = options, limit

    def run(self, *options, text=None):
        """Runs regrep with threads and chunks chosen anew, and returns its results."""
        command = ["regrep", "-0", "-j", str(self.rng.randint(1, 4)), "--chunk",
                   self.rng.choice(CHUNKS)]
        command += [*self.options, *options, "-e", self.pattern]
        text = self.text if text is None else text
        self.command = f"{command} on {text!r}"
        done = subprocess.run(command, input=text.encode(), capture_output=True, timeout=60,
                              check=False)
        self.messages = done.stderr.decode()
        if done.returncode not in (0, 1):
            raise Wrong(f"status {done.returncode}: {self.messages}")
        return done.stdout.decode().split("\0")[:-1]

    def repair(self, *options):
        return self.run("--repair", str(self.limit), *options)

    def results(self):
        """Each match as its start and end in characters, its distance and its corrected text."""
        data = self.text.encode()
        corrected = [r.split(":", 1) for r in self.repair("-Q", "0", "--distances", "--repaired")]
        spans = [re.split("[:\t]", r) for r in self.repair("-Q", "0", "--distances", "--spans")]
        expect([s[0] for s in spans], [c[0] for c in corrected],
               "distances with and without --repaired")
        places = [[len(data[: int(at)].decode()) for at in span[2:4]] for span in spans]
        return [(*place, int(c[0]), c[1]) for place, c in zip(places, corrected)]

    def check_groups(self, corrected_text):
        """The groups are those of the corrected text, and lie as near to the original's."""
        groups = re.compile(self.pattern).groups
        query = ["-Q", "|".join(map(str, range(groups + 1)))]
        exact = self.run(*query, text=corrected_text)
        expect(self.repair(*query, "--repaired"), exact, "groups of the corrected text")
        original = [r.split(":", 1) for r in self.repair(*query, "--distances")]
        expect(len(original), len(exact), "number of groups")
        for (edits, text), corrected in zip(original, exact):
            if levenshtein(text, corrected) > int(edits):
                raise Wrong(f"group {text!r} is too far from {corrected!r}")


def judge_records(case, records, matches, letters):
    expected, start = [], 0
    for record in records:
        edits = distance(record, matches, case.limit, letters)
        if edits is not None:
            expected.append((start, start + len(record), edits))
        start += len(record) + 1
    results = case.results()
    expect([result[:3] for result in results], expected, "records and distances")
    for start, end, edits, corrected in results:
        expect(bool(matches(corrected)), True, f"whether {corrected!r} matches")
        expect(levenshtein(case.text[start:end], corrected), edits, f"distance to {corrected!r}")
    counted = re.search(r"repaired (\d+)", case.messages)
    expect(int(counted[1]) if counted else 0, sum(r[2] > 0 for r in results), "records counted")
    return [result[3] for result in results]


def judge_lines(case):
    rng = case.rng
    case.pattern = make_pattern(rng, ATOMS, ASSERTIONS + CONDITIONS * rng.randint(0, 1))
    lines = [make_text(rng, LETTERS, 9 - 2 * case.limit) for _ in range(12)]
    case.text = "\n".join(lines) + (rng.choice(["", "\n"]) if lines[-1] else "\n")
    case.options = ["--lines"]
    corrected = judge_records(case, lines, re.compile(case.pattern).fullmatch, LETTERS)
    case.check_groups("".join(line + "\n" for line in corrected))
    return len(corrected)


def judge_words(case):
    """A list of words needs no search for its distance, so the limit can be the highest."""
    rng = case.rng
    words = [make_text(rng, LETTERS, 24) for _ in range(3)]
    lines = [make_text(rng, LETTERS, 28) for _ in range(20)]
    case.pattern, case.limit = "|".join(f"(?:{word})" for word in words), rng.randint(4, 12)
    case.text, case.options = "".join(line + "\n" for line in lines), ["--lines"]
    nearest = [(line, min(levenshtein(line, word) for word in words)) for line in lines]
    results = case.results()
    found = [(case.text[start:end], edits) for start, end, edits, _ in results]
    expect(found, [pair for pair in nearest if pair[1] <= case.limit], "lines and distances")
    for start, end, edits, corrected in results:
        expect((corrected in words, levenshtein(case.text[start:end], corrected)), (True, edits),
               corrected)
    return len(results)


def judge_multiline(case):
    rng = case.rng
    case.limit = min(case.limit, 2)
    case.pattern = "-" + make_pattern(rng, [*ATOMS, r"\n", r"\n"], ASSERTIONS)
    records = [re.sub("\n-", "\nb", "-" + make_text(rng, LETTERS + "\n", 4)) for _ in range(8)]
    case.text, case.options = "".join(record + "\n" for record in records), ["--record-start", "-"]
    return len(judge_records(case, records, re.compile(case.pattern, re.M).fullmatch,
                             LETTERS + "\n"))


def judge_whole(case):
    rng = case.rng
    case.pattern = make_pattern(rng, [*ATOMS, r"\n", r"\n"],
                                ASSERTIONS + CONDITIONS * rng.randint(0, 1))
    case.text = make_text(rng, LETTERS + "\n", 8 - 2 * case.limit) + rng.choice(["", "\n"])
    exact = rng.random() < 0.3
    case.options = ["--whole"] + ["--exact"] * exact
    full = re.compile(case.pattern, re.M).fullmatch

    def matches(text):
        return full(text) or (not exact and text
                              and (full(text + "\n") or (text[-1] == "\n" and full(text[:-1]))))

    edits = distance(case.text, matches, case.limit, LETTERS + "\n")
    results = case.results()
    expect([result[2] for result in results], [] if edits is None else [edits], "distance")
    for *_, corrected in results:
        texts = [corrected] + [corrected + "\n"] * (not exact)  # a dropped line end is not printed
        if exact:
            case.check_groups(corrected)
        expect(min((levenshtein(case.text, t) for t in texts if matches(t)), default=None), edits,
               corrected)
    return len(results)


def judge_search(case):
    """Follows the manual's rule: fewer edits first, and then from the left."""
    rng = case.rng
    case.limit, multiline = min(case.limit, 2), rng.random() < 0.5
    atoms = [*ATOMS, r"\n"] if multiline else ATOMS[:6]
    case.pattern = rng.choice(atoms) + make_pattern(rng, atoms, ASSERTIONS)
    case.pattern = rng.choice(["", "", *ASSERTIONS]) + case.pattern
    pieces = [make_text(rng, LETTERS, 6 - case.limit) for _ in range(3 if multiline else 8)]
    text = case.text = "\n".join(pieces)
    ends = [re.compile(f"(?:{case.pattern})(?={'(?s:.)' * n}\\Z)", re.M) for n in (0, 1)]

    def matcher(start, end):
        before, after = text[max(start - 1, 0) : start], text[end : end + 1]
        return lambda near: near and ends[len(after)].match(before + near + after, len(before))

    def occurs(start, end, edits):
        part = text[start:end]
        return (multiline
                or "\n" not in part) and any(map(matcher(start, end), within(part, edits, LETTERS)))

    def check_gap(low, high, edits, inside):
        """`inside` has the results with at least so many edits that lie in the gap."""
        if edits > case.limit:
            return expect(inside, [], "occurrences beyond the limit")
        for found in [r for r in inside if r[2] == edits] + [(high, high)]:
            for start in range(low, found[0]):
                if any(occurs(start, end, edits) for end in range(start + 1, high + 1)):
                    raise Wrong(f"an occurrence at {start} with {edits} edits is missing")
            check_gap(low, found[0], edits + 1, [r for r in inside if low <= r[0] < found[0]])
            low = found[1]
        return None

    exact, results = case.run("-Q", "0", "--spans"), case.results()
    spans = case.repair("-Q", "0", "--spans")
    expect([s for s, r in zip(spans, results) if not r[2]], exact, "exact occurrences")
    for (start, end, edits, corrected), later in zip(results, [*results[1:], (len(text),)]):
        expect(start < end <= later[0] and bool(matcher(start, end)(corrected)), True,
               f"{corrected!r} fits")
        expect(levenshtein(text[start:end], corrected), edits, f"distance to {corrected!r}")
    check_gap(0, len(text), 0, results)
    return len(results)


def judge_cuts(case):
    """Too long for brute force: a search that is cut anywhere gives what one in one piece does."""
    rng = case.rng
    atoms = [*ATOMS[:6] * 3, *ATOMS, r"\n", r"\s"]
    case.pattern = "".join(rng.choices(ATOMS[:6], k=2 + case.limit)) + make_pattern(rng, atoms,
                                                                                    ASSERTIONS)
    case.pattern = rng.choice(["", "", *ASSERTIONS]) + case.pattern
    weights = [5, 5, 3, 3, rng.choice([0, 0.2, 2]), rng.choice([0, 10])]
    case.text = "".join(rng.choices(LETTERS + "\n ", weights, k=900))
    question = ["--distances", "--spans", "-n", "-Q", "0"]
    expected = case.repair(*question, "--chunk", "1M")
    for chunk in ("1", "13", "70"):
        expect(case.repair(*question, "--chunk", chunk), expected, "occurrences")
    return len(expected)


def main(framing, seed, count):
    judges = {"lines": judge_lines, "words": judge_words, "records": judge_multiline,
              "whole": judge_whole, "search": judge_search, "cuts": judge_cuts}
    judged = 0
    for number in range(int(count)):
        rng = random.Random(f"{seed}/{number}")
        case = Case(rng, "", "", [], rng.choice([1, 1, 2, 2, 3]))
        try:
            judged += judges[framing](case)
        except Wrong as wrong:
            sys.exit(f"case {number} of seed {seed}: {wrong}\n{case.command}")
    print(f"{judged} results are right")


if __name__ == "__main__":
    main(*sys.argv[1:])
