"""Records as dicts and lists, from libreparse through ctypes.

    >>> Parser(r"(?<key>\\w+)=(?:%{INT:value:int},?)+", LINES).parse("a=1,2\\nb=3\\n")
    [{'key': 'a', 'value': [1, 2]}, {'key': 'b', 'value': [3]}]

A record has the shape that regrep --json gives it. REPARSE_LIBRARY is the path of the library,
if the system's loader would not find it.
"""

from __future__ import annotations

import ctypes
import os
import threading
import weakref
from collections.abc import Callable, Iterator
from ctypes import POINTER, byref, c_char, c_char_p, c_int, c_size_t, c_uint, c_uint32, c_uint64
from ctypes import c_void_p
from typing import Union

SEARCH, LINES, STRICT, IGNORE_CASE, POSIX, PCRE, GROK = 0x1, 0x2, 0x4, 0x8, 0x40, 0x200, 0x400

Value = Union[None, str, int, float, list["Value"], dict[str, "Value"]]

# In the order of enum reparse_type.
_CONVERSIONS: list[Callable[[str], Value]] = [str, int, float, lambda text: int(text, 16)]


class _Error(ctypes.Structure):
    _fields_ = [("code", c_int), ("system_error", c_int), ("offset", c_uint64), ("line", c_uint64),
                ("column", c_uint64), ("source", c_char * 256), ("message", c_char * 1024),
                ("excerpt", c_char * 512), ("caret", c_uint)]


class _Match(ctypes.Structure):
    _fields_ = [("start", c_uint64), ("end", c_uint64), ("name", c_char_p), ("group", c_uint32),
                ("node", c_uint32), ("walk", c_void_p), ("index", c_uint64), ("limit", c_uint64)]


_ERROR, _MATCH = POINTER(_Error), POINTER(_Match)
_Visitor = ctypes.CFUNCTYPE(c_int, _MATCH, c_void_p)
_lib = ctypes.CDLL(os.environ.get("REPARSE_LIBRARY", "libreparse.so.1"))


def _declare(name: str, result: type | None, *parameters: type) -> None:
    function = getattr(_lib, f"reparse_{name}")
    function.restype, function.argtypes = result, parameters


_declare("compile", c_void_p, c_char_p, c_size_t, c_uint, c_char_p, _ERROR)
_declare("free", None, c_void_p)
_declare("field", c_char_p, c_void_p, c_uint32, c_size_t, POINTER(c_int))
_declare("node_type", c_int, c_void_p, c_uint32)
_declare("parser_new", c_void_p, c_void_p, c_char_p, c_uint, _ERROR)
_declare("parser_free", None, c_void_p)
_declare("parser_run", c_int, c_void_p, c_char_p, c_size_t, _Visitor, c_void_p, _ERROR)
_declare("first_child", c_int, _MATCH, _MATCH)
_declare("next_sibling", c_int, _MATCH)
_declare("text", c_size_t, _MATCH, c_uint64, c_char_p, c_size_t)


class Error(Exception):
    """A failure of the library. The code is one of enum reparse_code."""

    def __init__(self, error: _Error) -> None:
        super().__init__(error.message.decode())
        self.code: int = error.code
        self.line: int = error.line
        self.column: int = error.column


def _named_children(match: _Match) -> Iterator[_Match]:
    """Each is valid until the next is taken."""
    child = _Match()
    more = _lib.reparse_first_child(match, child)
    while more:
        yield from [child] if child.name else _named_children(child)
        more = _lib.reparse_next_sibling(child)


class Parser:
    """A compiled pattern. The threads that share one take turns."""

    def __init__(self, pattern: str, flags: int = 0, query: str | None = None) -> None:
        source, error = pattern.encode(), _Error()
        self._pattern = _lib.reparse_compile(source, len(source), flags, None, error)
        if not self._pattern:
            raise Error(error)
        weakref.finalize(self, _lib.reparse_free, self._pattern)
        self._parser = _lib.reparse_parser_new(self._pattern, query.encode() if query else None, 1,
                                               error)
        if not self._parser:
            raise Error(error)
        weakref.finalize(self, _lib.reparse_parser_free, self._parser)
        self._lock = threading.Lock()
        self._known_fields: dict[int, dict[str, bool]] = {}

    def parse(self, text: str | bytes) -> list[Value]:
        """Returns the records, or what the query selects. A rejected text raises Error."""
        records: list[Value] = []
        raised: list[BaseException] = []

        def visit(match: ctypes._Pointer[_Match], _context: int | None) -> bool:
            try:
                records.append(self._value(match.contents))
            except BaseException as exception:  # ctypes would only print it, and go on
                raised.append(exception)
            return bool(raised)

        data, error = text.encode() if isinstance(text, str) else text, _Error()
        with self._lock:
            code = _lib.reparse_parser_run(self._parser, data, len(data), _Visitor(visit), None,
                                           error)
        if code:
            raise raised[0] if raised else Error(error)
        return records

    def _fields(self, node: int) -> dict[str, bool]:
        """Whether each field of the node can repeat."""
        if node not in self._known_fields:
            fields: dict[str, bool] = {}
            repeats = c_int()
            while name := _lib.reparse_field(self._pattern, node, len(fields), byref(repeats)):
                fields[name.decode()] = bool(repeats)
            self._known_fields[node] = fields
        return self._known_fields[node]

    def _value(self, match: _Match) -> Value:
        if not (fields := self._fields(match.node)):
            return self._leaf(match)
        found: dict[str, list[Value]] = {name: [] for name in fields}
        for child in _named_children(match):
            found[child.name.decode()].append(self._value(child))
        return {name: values if fields[name] else values[0] if values else None
                for name, values in found.items()}

    def _leaf(self, match: _Match) -> Value:
        """A text that is no number stays a text, whatever its type."""
        buffer = ctypes.create_string_buffer(match.end - match.start)
        _lib.reparse_text(match, 0, buffer, len(buffer))
        text = buffer.raw.decode(errors="replace")
        kind: int = _lib.reparse_node_type(self._pattern, match.node)
        try:
            return _CONVERSIONS[kind](text)
        except ValueError:
            return text
