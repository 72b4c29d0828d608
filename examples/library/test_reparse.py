"""Run this as `python3 test_reparse.py`, with regrep on PATH."""

import doctest
import json
import subprocess
import unittest
from pathlib import Path
from unittest import mock

import reparse
from reparse import Error, Parser

EXAMPLES = Path(__file__).resolve().parent.parent


class Records(unittest.TestCase):
    def test_the_example_in_the_module(self) -> None:
        self.assertEqual(tuple(doctest.testmod(reparse)), (0, 1))

    def test_they_are_those_of_regrep(self) -> None:
        for name, option, flags in [("mail", "--whole", 0), ("csv", "--whole", 0),
                                    ("logfmt", "--lines", reparse.LINES),
                                    ("access", "--lines", reparse.LINES)]:
            pattern, text = EXAMPLES / name / f"{name}.re", EXAMPLES / name / f"{name}.txt"
            printed = subprocess.run(["regrep", option, "--json", pattern, text],
                                     capture_output=True, check=True).stdout
            parser = Parser(pattern.read_text("utf-8").removesuffix("\n"), flags)
            self.assertEqual(parser.parse(text.read_bytes()),
                             [json.loads(line) for line in printed.splitlines()])

    def test_an_absent_field_is_none_or_an_empty_list(self) -> None:
        self.assertEqual(Parser("(?<a>a)?(?<b>b)*;").parse(";"), [{"a": None, "b": []}])

    def test_types(self) -> None:
        parser = Parser("%{NUMBER:f:float} %{BASE16NUM:h:hex} %{WORD:i:int}", reparse.LINES)
        self.assertEqual(parser.parse("1.5 ff x"), [{"f": 1.5, "h": 255, "i": "x"}])

    def test_a_query_and_any_bytes(self) -> None:
        parser = Parser("<(?<x>.*?)>", reparse.SEARCH, "x")
        self.assertEqual(parser.parse("<é\0><>".encode() + b"<\xff>"), ["é\0", "", "\ufffd"])


class Failures(unittest.TestCase):
    def test_a_bad_pattern_or_query(self) -> None:
        for pattern, query, code in [("a(", None, 2), ("a", "x", 3)]:
            with self.assertRaises(Error) as caught:
                Parser(pattern, query=query)
            self.assertEqual(caught.exception.code, code)

    def test_a_rejection_has_its_place_and_the_parser_goes_on(self) -> None:
        parser = Parser(r"\d+", reparse.LINES | reparse.STRICT)
        with self.assertRaisesRegex(Error, "found 'x'") as caught:
            parser.parse("1\n23x\n")
        self.assertEqual((caught.exception.line, caught.exception.column), (2, 3))
        self.assertEqual(parser.parse("4"), ["4"])

    def test_an_exception_in_the_visitor_reaches_the_caller(self) -> None:
        with mock.patch.object(Parser, "_leaf", side_effect=MemoryError):
            self.assertRaises(MemoryError, Parser("a").parse, "a")


if __name__ == "__main__":
    unittest.main()
