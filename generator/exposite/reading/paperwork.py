"""Defines and reads the keys that only an exhibit prints, in a device file and in the settings.

The docstring under a key is its help text in an editor.
"""

import datetime
import re
from contextlib import suppress
from typing import Annotated

from pydantic import BeforeValidator, PlainValidator, TypeAdapter, WithJsonSchema

from exposite.device import paperwork
from exposite.device.model import Image
from exposite.names import normal_key
from exposite.problems import Problem, quoted, suggestion
from exposite.reading import fields, limits
from exposite.reading.exhibit_options import Exhibit, rule_set_of
from exposite.reading.fields import Line, Section
from exposite.reading.images import FigureError, FigureSource, image
from exposite.reading.nodes import text
from exposite.reading.yaml_tree import Map, Tree
from exposite.rules import rule_sets

_TEXT = {"type": ["string", "number", "boolean"]}


def mapping(example: str) -> BeforeValidator:
    """Returns a validator that refuses anything but a mapping, and shows `example` in its message."""

    def check(value: object) -> object:
        if not isinstance(value, Map):
            raise ValueError(f"must hold keys and values; write it as in `{example}`, or remove the key")
        return value

    return BeforeValidator(check)


def _required_entry(value: object) -> str:
    """Reads one required text in a mapping of labels and texts."""
    if value is None:
        raise ValueError("has no value; fill it in, and inside { } put a text that has a comma in quotes")
    return fields.required_line(value)


_ENTRIES = TypeAdapter(dict[str, Annotated[str, PlainValidator(_required_entry)]])


def _labelled_texts(value: Map) -> tuple[tuple[str, str], ...]:
    """Reads a mapping as pairs of a label and a text. Each label keeps the spelling that was typed."""
    return tuple(
        (" ".join(value.typed_key(key).split()), entry) for key, entry in _ENTRIES.validate_python(value).items()
    )


def _identifiers(value: object) -> tuple[tuple[str, str], ...]:
    """Reads the value of `identifiers`, and checks the number and the length of its labels."""
    if not isinstance(value, Map):
        raise ValueError("must hold labels and texts; write it as in `identifiers: {Hardware version: R3.2}`")
    if len(value) > limits.IDENTIFIERS:
        raise ValueError(f"has {len(value):,} entries, and the limit is {limits.IDENTIFIERS}; move some to `notes`")
    identifiers = _labelled_texts(value)
    for label, _ in identifiers:
        if not 0 < len(label) <= limits.LABEL_LENGTH:
            raise ValueError(f"the label {quoted(label)} must have 1 to {limits.LABEL_LENGTH} characters; reword it")
    return identifiers


def _number(value: object) -> str | tuple[tuple[str, str], ...]:
    """Reads a report number: either one for all exhibits, or one for each rule set."""
    return _labelled_texts(value) if isinstance(value, Map) else fields.line(value)


def _address(value: object) -> str:
    """Reads text of a few lines, and keeps its line breaks."""
    lines = [] if value is None else list(filter(None, map(fields.line, fields.scalar(value).splitlines())))
    if len(lines) > limits.ADDRESS_LINES:
        raise ValueError(f"has more than {limits.ADDRESS_LINES} lines, too many for a cover; join some")
    return "\n".join(lines)


def _date(value: object) -> str:
    """Reads a date. Only the order year, month, day is accepted, because 03/04 means two different days."""
    typed = fields.required_line(value)
    with suppress(ValueError):
        if re.fullmatch(r"[12]\d{3}-\d\d-\d\d", typed):
            return datetime.date.fromisoformat(typed).isoformat()
    raise ValueError(f"{quoted(typed)} is not a date; write the year, the month and the day, as in 2027-03-15")


_TEXTS = TypeAdapter(fields.Names)
_TEXTS_BY_KEY = TypeAdapter(dict[str, fields.Names])


def _rule_parts(value: object) -> tuple[paperwork.RulePart, ...]:
    """Reads the rule parts of a transmitter: one text, a list of texts, or either of them for each rule set."""
    if not isinstance(value, Map):
        return tuple(paperwork.RulePart("", part) for part in _TEXTS.validate_python(value))
    ids = {key: rule_set_of(value, key) for key in value}
    by_rule_set = _TEXTS_BY_KEY.validate_python(value)
    return tuple(paperwork.RulePart(ids[key], part) for key, parts in by_rule_set.items() for part in parts)


class Report(Section):
    """The exhibit's number, and who signs it."""

    number: Annotated[
        str | tuple[tuple[str, str], ...],
        PlainValidator(_number),
        WithJsonSchema({"anyOf": [_TEXT, {"type": "object", "additionalProperties": _TEXT}]}),
    ] = ""
    """The report number. Give one for all exhibits, or one for each rule set, as in `{fcc-d04: RF-0041, ised-issue6:
    RF-0042}`."""
    prepared_by: Line = ""
    """Who prepared the exhibit."""
    reviewed_by: Line = ""
    """Who reviewed the exhibit."""
    approved_by: Line = ""
    """Who approved the exhibit."""
    date: Annotated[str, PlainValidator(_date), WithJsonSchema({"type": "string", "examples": ["2027-03-15"]})] = ""
    """The date of issue, written as YYYY-MM-DD. A release prints its own date instead."""


class Applicant(Section):
    """The company that files the exhibit."""

    name: Line = ""
    """The name of the company."""
    address: Annotated[str, PlainValidator(_address), WithJsonSchema(_TEXT)] = ""
    """The postal address. Line breaks are kept."""
    contact: Annotated[str, PlainValidator(_address), WithJsonSchema(_TEXT)] = ""
    """Whom a reviewer can ask, and how."""
    logo: Line = ""
    """The path of a PNG, JPEG, GIF, WebP or SVG file of at most 2 MB inside the project. The path starts at the folder
    of the file that has this key."""


Identifiers = Annotated[
    tuple[tuple[str, str], ...],
    PlainValidator(_identifiers),
    WithJsonSchema({"type": "object", "additionalProperties": _TEXT, "examples": [{"Hardware version": "R3.2"}]}),
]
_ONE_OR_MORE_TEXTS = [_TEXT, {"type": "array", "items": _TEXT, "minItems": 1}]
RuleParts = Annotated[
    tuple[paperwork.RulePart, ...],
    PlainValidator(_rule_parts),
    WithJsonSchema(
        {
            "anyOf": [*_ONE_OR_MORE_TEXTS, {"type": "object", "additionalProperties": {"anyOf": _ONE_OR_MORE_TEXTS}}],
            "examples": ["47 CFR 15.247", {"fcc-d04": "47 CFR 15.247", "ised-issue6": "RSS-247"}],
        }
    ),
]
ReportKeys = Annotated[Report | None, mapping("report: {number: RF-0042}")]
ApplicantKeys = Annotated[Applicant | None, mapping("applicant: {name: Example Radio Works}")]
ExhibitKeys = Annotated[Exhibit | None, mapping("exhibit: {derivations: all}")]


def applicant(given: Applicant | None) -> paperwork.Applicant:
    """Converts the `applicant` key, which may be absent, to the resolved record."""
    return paperwork.Applicant(**dict(given or ()))


def report(given: Report | None) -> paperwork.Report:
    """Converts the `report` key, which may be absent, to the resolved record."""
    if given is None:
        return paperwork.Report()
    signed = paperwork.Report("", (), given.prepared_by, given.reviewed_by, given.approved_by, given.date)
    if isinstance(given.number, str):
        return signed._replace(number=given.number)
    ids = {normal_key(rules): rules for rules in rule_sets()}
    return signed._replace(numbers=tuple(sorted((ids[normal_key(key)], number) for key, number in given.number)))


def misplaced_numbers(tree: Tree, rules: tuple[str, ...]) -> list[Problem]:
    """Reports every report number that is given for a rule set which the device does not have."""
    section = tree.root.get("report")
    numbers = section.get("number") if isinstance(section, Map) else None
    if not isinstance(numbers, Map):
        return []
    problems = []
    for key in numbers.keys() - set(map(normal_key, rules)):
        typed = numbers.typed_key(key)
        message = f"{quoted(typed)} is not among this device's `rules`; {suggestion(typed, rules)}"
        problems.append(tree.problem(("report", "number", key), message, at_key=True))
    return problems


def logo_path(tree: Tree) -> str:
    """Returns the path of the applicant's logo as typed, or an empty string if there is none."""
    section = tree.root.get("applicant")
    return text(section, "logo") if isinstance(section, Map) else ""


def logo(tree: Tree, source: FigureSource, problems: list[Problem]) -> Image | None:
    """Reads the applicant's logo. If the logo cannot be used, the reason is added to `problems`."""
    if not (typed := logo_path(tree)):
        return None
    try:
        data = source(typed)
        if len(data) > limits.LOGO_BYTES:
            raise FigureError("is larger than 2 MB, the limit for a logo; scale it down")
        return image(data)
    except FigureError as error:
        problems.append(tree.problem(("applicant", "logo"), f"the logo {quoted(typed)} {error}"))
        return None
