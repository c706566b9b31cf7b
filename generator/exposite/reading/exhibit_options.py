"""Defines and reads the key `exhibit`, which holds the filer's own parts of an exhibit.

The docstring under a key is its help text in an editor.
"""

import re
from collections.abc import Iterator
from typing import Annotated

from pydantic import PlainValidator, TypeAdapter, WithJsonSchema

from exposite.device import paperwork
from exposite.device.model import Device
from exposite.device.paperwork import BYSTANDER_DISTANCE, DISTANCE, ExhibitOptions, OwnSection, OwnStatement
from exposite.names import normal_key
from exposite.problems import Problem, quoted, suggestion
from exposite.reading import fields
from exposite.reading.fields import Line, Name, Section, choice, optional_list
from exposite.reading.yaml_tree import Map, Tree
from exposite.rules import rule_sets

_MOST_SECTIONS = 20
_LONGEST_TITLE = 120
_TEXT = {"type": "string"}


def _required_text(value: object) -> str:
    text = fields.scalar(value).strip() or fields.scalar(None)
    if len(text) > fields.TEXT_LENGTH:
        raise ValueError(f"is longer than {fields.TEXT_LENGTH:,} characters; shorten it")
    return text


def _read_title(value: object) -> str:
    title = fields.line(value)
    if len(title) > _LONGEST_TITLE:
        raise ValueError(f"is longer than {_LONGEST_TITLE} characters, which is too long for a cover; shorten it")
    return title


def _statement(value: object) -> str:
    """Reads the filer's statement in one language. It must contain `{distance}` and no unknown placeholder."""
    paragraphs = re.split(r"\n\s*\n", _required_text(value))
    text = "\n".join(" ".join(paragraph.split()) for paragraph in paragraphs)
    for placeholder in re.findall(r"\{[^{}]*\}", text):
        if placeholder not in (DISTANCE, BYSTANDER_DISTANCE):
            raise ValueError(f"{quoted(placeholder)} cannot be filled in; write {DISTANCE} or {BYSTANDER_DISTANCE}")
    if DISTANCE not in text:
        raise ValueError(
            f"must contain {DISTANCE}, so that it always states the distance that was evaluated; write {DISTANCE} "
            "in place of the number and its unit"
        )
    return text


_STATEMENTS = TypeAdapter(dict[str, Annotated[str, PlainValidator(_statement)]])


def _by_language(value: object) -> dict[str, str]:
    """Reads the statements for one rule set. A single text is taken to be English."""
    if not isinstance(value, Map):
        return {"en": _statement(value)}
    for language in value:
        if not re.fullmatch(r"[a-z]{2,3}", language):
            raise ValueError(
                f"{quoted(value.typed_key(language))} is not a language code; write a code such as en, fr or de"
            )
    return _STATEMENTS.validate_python(value)


_LANGUAGES = TypeAdapter(dict[str, Annotated[dict[str, str], PlainValidator(_by_language)]])


def rule_set_of(mapping: Map, key: str) -> str:
    """Returns the id of the rule set that a key of a mapping names, or raises ValueError if there is none."""
    for rules in rule_sets():
        if normal_key(rules) == key:
            return rules
    typed = mapping.typed_key(key)
    raise ValueError(f"{quoted(typed)} is not a rule set; {suggestion(typed, rule_sets())}")


def _statements(value: object) -> tuple[OwnStatement, ...]:
    """Reads the filer's own statements for the user manual, by rule set and language."""
    if not isinstance(value, Map):
        raise ValueError('must name a rule set and a language, as in `{fcc-d04: {en: "Keep {distance} away."}}`')
    ids = {key: rule_set_of(value, key) for key in value}
    return tuple(
        OwnStatement(ids[key], language, text)
        for key, texts in _LANGUAGES.validate_python(value).items()
        for language, text in texts.items()
    )


class ExhibitSection(Section):
    """A section of your own. It is printed before the conclusion."""

    heading: Name
    """The title of the section."""
    text: Annotated[str, PlainValidator(_required_text), WithJsonSchema(_TEXT)]
    """The text of the section, without formatting. An empty line starts a new paragraph."""
    rules: fields.RuleSetIds = ()
    """The rule sets whose exhibits get this section. The default is all rule sets."""


class Exhibit(Section):
    """Your own parts of the exhibit, and how it looks."""

    title: Annotated[str, PlainValidator(_read_title), WithJsonSchema(_TEXT)] = ""
    """The title on the cover. The default is RF Exposure Evaluation."""
    paper: Annotated[paperwork.Paper | None, *choice(paperwork.Paper)] = None
    """The paper size: `letter` or `a4`. The default is Letter for North America, and A4 for other markets."""
    footer: Line = ""
    """A line of text at the bottom of every page."""
    sections: Annotated[tuple[ExhibitSection, ...] | None, optional_list(_MOST_SECTIONS)] = None
    """A list of up to 20 sections of your own, which are printed before the conclusion."""
    manual_statement: Annotated[
        tuple[OwnStatement, ...],
        PlainValidator(_statements),
        WithJsonSchema(
            {
                "type": "object",
                "additionalProperties": {"anyOf": [_TEXT, {"type": "object", "additionalProperties": _TEXT}]},
            }
        ),
    ] = ()
    """Your own statement for the user manual, by rule set and language code. It must contain `{distance}`."""
    word_template: Line = ""
    """The path of your letterhead, as a .docx or .dotx file of at most 20 MB. The path starts at the folder of the file
    that has this key."""
    derivations: Annotated[paperwork.Derivations | None, *choice(paperwork.Derivations)] = None
    """With `worst` (the default), the exhibit shows the calculation for the worst transmitter of each radio. With
    `all`, it shows the calculation for every transmitter."""


def check_exhibit_options(tree: Tree, device: Device) -> Iterator[Problem]:
    """Reports a section or statement for a rule set that the device lacks, or a missing distance for bystanders."""
    options = device.paperwork.exhibit
    named = [
        *(
            (("sections", index, "rules"), rules)
            for index, own in enumerate(options.sections or ())
            for rules in own.rules
        ),
        *((("manual_statement", normal_key(own.rules)), own.rules) for own in options.statements),
    ]
    for location, rules in named:
        if rules not in device.rules:
            message = f"{quoted(rules)} is not among this device's `rules`; {suggestion(rules, device.rules)}"
            yield tree.problem(("exhibit", *location), message, at_key=True)
    occupational = {scenario.rules.id for scenario in device.scenarios if scenario.population == "occupational"}
    for own in options.statements:
        if own.rules in occupational and BYSTANDER_DISTANCE not in own.text:
            message = (
                f"the statement for an occupational device must contain {BYSTANDER_DISTANCE}; add a sentence that "
                "tells other people how far away to stay"
            )
            yield tree.problem(("exhibit", "manual_statement", normal_key(own.rules), own.language), message)


def exhibit_options(given: Exhibit | None) -> ExhibitOptions:
    """Converts the `exhibit` key, which may be absent, to the resolved record."""
    if given is None:
        return ExhibitOptions()
    return ExhibitOptions(
        title=given.title,
        paper=given.paper,
        footer=given.footer,
        sections=None if given.sections is None else tuple(OwnSection(**dict(section)) for section in given.sections),
        statements=given.manual_statement,
        word_template=given.word_template,
        derivations=given.derivations,
    )
