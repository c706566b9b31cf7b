"""Parses YAML into plain text, lists and mappings that know their line and column.

No value is converted to another type, so `NO` stays the text "NO".
"""

import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import yaml

from exposite.names import normal_key
from exposite.problems import InputError, Problem, quoted, refusal
from exposite.reading import limits
from exposite.reading.encoding import EncodingError, decode

Place = tuple[int, int]
Location = tuple[str | int, ...]

_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_HARMLESS_TAGS = {None, "!", *(f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "map", "seq", "merge"))}
_MERGE = "<<"
_TOO_DEEP = f"lists and mappings are nested deeper than {limits.NESTING}, the limit; flatten them"
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff\u2028\u2029]")
# Word and web pages indent with spaces that YAML takes for letters.
_PASTED_SPACE = re.compile(r"^[ \u00a0\u2007\u202f-]+|(?<=[:,])[\u00a0\u2007\u202f]", re.MULTILINE)
_WIDE_INDENT = re.compile(r"^ *[\u2000-\u200b\u3000](?=[^\S\n]*[\w-][^\n:]*:)", re.MULTILINE)
_CUT_BY_HASH = re.compile(r"^[ -]*(?:name|model|caption|source):[^'\"#\n]*[ \t]#(?=\d)", re.MULTILINE | re.IGNORECASE)
_WIDE_COLON = re.compile(r"^[ -]*\w+(?::\u3000|：)", re.MULTILINE)


class Map(dict[str, Any]):
    """A YAML mapping under normalised keys.

    For each key, `places` holds the key as it was typed, the key's line and column, and those of its value.
    """

    __slots__ = ("places",)
    places: dict[str, tuple[str, Place, Place]]

    def typed_key(self, key: str) -> str:
        """Returns a normalised key as the file spells it."""
        return self.places[key][0]


class List(list[Any]):
    """A YAML list. `places` holds the line and column of each item."""

    __slots__ = ("places",)
    places: list[Place]


class Tree(NamedTuple):
    """A parsed YAML file, which can turn the location of a value into a problem with a line and a column."""

    path: str
    root: Map
    start: Place
    problems: list[Problem]
    """The problems that did not stop the parsing, such as a repeated key."""
    guessed_encoding: str | None

    def is_in_list(self, location: Location) -> bool:
        """Tells whether the value at a location is an item of a real list, rather than a single value."""
        return self.problem(location, "") != self.problem(location[:-1], "") and isinstance(location[-1], int)

    def typed_key(self, location: Location) -> str:
        """Returns the last key of a location as the file spells it."""
        node: object = self.root
        key = ""
        for part in location:
            if isinstance(part, str):
                key = node.typed_key(part) if isinstance(node, Map) and part in node else part
                node = node.get(part) if isinstance(node, Map) else None
            elif isinstance(node, List) and part < len(node):
                node = node[part]
        return key

    def problem(self, location: Iterable[str | int], message: str, *, at_key: bool = False) -> Problem:
        """Returns a problem at the given location, or at the nearest enclosing entry that the file has."""
        node: object = self.root
        place = key_place = self.start
        for part in location:
            if isinstance(node, Map) and isinstance(part, str) and part in node:
                _, key_place, place = node.places[part]
                node = node[part]
            elif isinstance(node, List) and isinstance(part, int) and part < len(node):
                key_place = place = node.places[part]
                node = node[part]
            elif not (part == 0 and isinstance(node, Map)):  # a lone mapping stands for a list of one
                break
        return Problem(self.path, *(key_place if at_key else place), message)


def read_tree(data: bytes, path: str) -> Tree:
    """Parses the bytes of a YAML file that holds a mapping, or raises InputError."""
    if len(data) > limits.FILE_BYTES:
        raise refusal("the file is larger than 1 MB, the limit; split it into several devices", path)
    try:
        text, guessed = decode(data)
    except EncodingError as error:
        raise refusal(str(error), path, error.line) from None
    if culprit := _UNPRINTABLE.search(text):
        message = f"the control character U+{ord(culprit[0]):04X} is not allowed; delete it"
        raise refusal(message, path, *_line_and_column(text, culprit.start()))
    if not text.isascii():
        text = _PASTED_SPACE.sub(lambda match: re.sub(r"\s", " ", match[0]), text)
        if culprit := _WIDE_INDENT.search(text):
            message = "this line is indented with a wide or invisible space; indent it with ordinary spaces"
            raise refusal(message, path, *_line_and_column(text, culprit.end() - 1))
    builder = _Builder(path)
    for cut in _CUT_BY_HASH.finditer(text) if "#" in text else ():
        message = "YAML takes this # for a comment and drops the rest; put the text in quotes, or a space after the #"
        builder.problems.append(Problem(path, *_line_and_column(text, cut.end() - 1), message))
    try:
        root, start = builder.document(iter(_Loader(text).get_event, None))
    except yaml.MarkedYAMLError as error:
        raise InputError([*builder.problems, _syntax_problem(error, text, path)]) from None
    if not isinstance(root, Map):
        what = "is empty" if root is None else "does not hold keys and values"
        raise refusal(f"the file {what}; write one key per line, as in `name: Aurora Hub`", path, *start)
    return Tree(path, root, start, builder.problems, guessed)


def _line_and_column(text: str, index: int) -> Place:
    """Returns the line and column of the character at `index`, both counted from 1."""
    return text.count("\n", 0, index) + 1, index - text.rfind("\n", 0, index)


def _syntax_problem(error: yaml.MarkedYAMLError, text: str, path: str) -> Problem:
    """Rewords a YAML syntax error, with a remedy for its most likely cause."""
    mark = error.problem_mark or error.context_mark
    lines = text.split("\n")
    line, column = (min(mark.line, len(lines) - 1) + 1, mark.column + 1) if mark else (1, 1)
    reason = error.problem or "broken YAML"
    if "nesting depth" in reason:  # the scanner reads ahead, and can get there before we do
        return Problem(path, line, column, _TOO_DEEP)
    if "\t" in lines[line - 1][:column] or "tab" in reason:
        return Problem(path, line, column, "a tab is used for indentation; replace it with spaces")
    if wide_colon := _WIDE_COLON.search(text):
        message = "this colon or space is a full-width one; type a plain colon and a plain space"
        return Problem(path, *_line_and_column(text, wide_colon.end() - 1), message)
    if "expected ':'" in reason and error.context_mark:  # the parser notices this only on the next line
        message = "this line is not a key with a value; put a colon and then a space after the key, as in `gain: 2 dBi`"
        return Problem(path, error.context_mark.line + 1, error.context_mark.column + 1, message)
    if "mapping values" in reason:
        remedy = "check the indentation and the space after each colon, and put text that contains ': ' in quotes"
    elif error.context_mark and re.search("flow|quoted", error.context or ""):
        remedy = f"close the bracket or quote that opens on line {error.context_mark.line + 1}"
    elif "block scalar" in (error.context or ""):
        remedy = "a value cannot start with > or |, so remove that sign or put the value in quotes"
    elif lines[line - 1].startswith("```"):
        remedy = "delete the lines with ```, which belong to the page that this was copied from"
    elif "cannot start any token" in reason:
        remedy = "put the value in quotes"
    elif "'-' indicator" in reason:
        remedy = "start each entry of the list with '- ', and align its other keys with the first key after the '- '"
    else:
        remedy = "check the indentation, the space after each colon, and brackets and quotes"
    return Problem(path, line, column, f"this is not valid YAML ({reason}); {remedy}")


class _Builder:
    """Builds the tree from the YAML parser's events.

    PyYAML's own composer is not used, because it would recurse and expand aliases without any limit.
    """

    def __init__(self, path: str) -> None:
        self.path = path
        self.problems: list[Problem] = []
        self.anchors: dict[str, tuple[object, int, int]] = {}
        self.values = 0
        self.characters = 0

    def document(self, events: Iterator[Any]) -> tuple[object, Place]:
        """Returns the file's only document and the place where it starts."""
        document: tuple[object, Place] = None, (1, 1)
        for event in events:
            if isinstance(event, yaml.DocumentStartEvent):
                first = next(events)
                node = self._node(first, events, 0)
                if node is not None and document[0] is not None:
                    raise self._error_at(event, "a second document starts here; keep one device in each file")
                if node is not None:
                    document = node, _place(first)
        return document

    def _node(self, event: Any, events: Iterator[Any], depth: int) -> object:
        """Builds the value that starts with `event`: an alias, a text, a list or a mapping."""
        kind = type(event)
        if kind is yaml.ScalarEvent and not (event.style or event.tag or event.anchor):  # nearly every key and value
            self._count(event, 1, len(event.value))
            return event.value or None
        values, characters = self.values, self.characters
        node: object
        if kind is yaml.AliasEvent:
            if event.anchor not in self.anchors:
                raise self._error_at(event, f"the alias {quoted(event.anchor)} has no anchor; define it above, with &")
            node, more_values, more_characters = self.anchors[event.anchor]
            self._count(event, more_values, more_characters)
            return node
        if event.tag not in _HARMLESS_TAGS:
            raise self._error_at(
                event, f"the YAML tag {quoted(event.tag)} is not supported; remove it or quote the text"
            )
        if kind is yaml.ScalarEvent:
            node = event.value if event.value or event.style else None
            self._count(event, 1, len(event.value))
            if event.style == '"' and _UNPRINTABLE.search(event.value):
                raise self._error_at(event, "a backslash in this text makes a control character; use single quotes")
        elif depth >= limits.NESTING:
            raise self._error_at(event, _TOO_DEEP)
        else:
            self._count(event, 1, 0)
            node = self._map(events, depth + 1) if kind is yaml.MappingStartEvent else self._list(events, depth + 1)
        if event.anchor:
            self.anchors[event.anchor] = node, self.values - values, self.characters - characters
        return node

    def _list(self, events: Iterator[Any], depth: int) -> List:
        """Builds a list from the events up to its end."""
        node = List()
        node.places = []
        while type(event := next(events)) is not yaml.SequenceEndEvent:
            node.append(self._node(event, events, depth))
            node.places.append(_place(event))
        return node

    def _map(self, events: Iterator[Any], depth: int) -> Map:
        """Builds a mapping from the events up to its end, and reports a key that is given twice."""
        node = Map()
        node.places = {}
        while type(key_event := next(events)) is not yaml.MappingEndEvent:
            typed = self._node(key_event, events, depth)
            if not isinstance(typed, str):
                raise self._error_at(key_event, "a key is missing or is not plain text; write `key: value`")
            value_event = next(events)
            value = self._node(value_event, events, depth)
            key = normal_key(typed)
            if key in node:
                first = node.places[key][1][0]
                remedy = "keep one, or start a new entry with '-'"
                message = f"the key {quoted(typed)} is repeated (first on line {first}); {remedy}"
                self.problems.append(Problem(self.path, *_place(key_event), message))
                continue
            node[key] = value
            node.places[key] = typed, _place(key_event), _place(key_event if value is None else value_event)
        if _MERGE in node:
            self._merge(node)
        return node

    def _merge(self, node: Map) -> None:
        """Copies the keys of the mappings under `<<` into a mapping, unless it has those keys already."""
        merged, (_, place, _) = node.pop(_MERGE), node.places.pop(_MERGE)
        for other in merged if isinstance(merged, List) else [merged]:
            if not isinstance(other, Map):
                raise refusal("<< merges mappings only; write `<<: *name` for an anchored one", self.path, *place)
            for key, value in other.items():
                if key not in node:
                    node[key], node.places[key] = value, other.places[key]

    def _count(self, event: Any, values: int, characters: int) -> None:
        """Adds to the file's expanded size, and refuses the file once that passes the limit."""
        self.values += values
        self.characters += characters
        if self.values > limits.VALUES or self.characters > limits.CHARACTERS:
            message = (
                f"with its aliases expanded the file is past the limit of {limits.VALUES:,} values or 4 MB; shorten it"
            )
            raise self._error_at(event, message)

    def _error_at(self, event: Any, message: str) -> InputError:
        """Returns the error that ends the parsing at an event, together with the problems found so far."""
        return InputError([*self.problems, Problem(self.path, *_place(event), message)])


def _place(event: Any) -> Place:
    """Returns the line and column at which an event starts, both counted from 1."""
    mark = event.start_mark
    return mark.line + 1, mark.column + 1
