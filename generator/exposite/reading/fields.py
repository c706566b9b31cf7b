"""Defines the kinds of value that a key can hold: how each kind is read from text, and its JSON Schema."""

import unicodedata
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from typing import Annotated, Any, TypeVar, get_args

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, PlainValidator, TypeAdapter, WithJsonSchema

from exposite.device.model import GainInRange
from exposite.device.quantities import Gain, Power, PrintedFigure
from exposite.problems import quoted, suggestion
from exposite.reading import limits, quantities
from exposite.reading.band_names import named_band
from exposite.reading.printed import printed
from exposite.reading.spelling import QuantityError
from exposite.reading.yaml_tree import Map
from exposite.rules import rule_sets
from exposite.rules.common.bands import BANDS, NamedBand
from exposite.rules.common.source import Band

T = TypeVar("T")

NO_VALUE = "has no value; fill it in or remove the key"
LINE_LENGTH = 300
TEXT_LENGTH = 20_000

# YAML editors type `1.10` and `NO` as a number and a boolean. We keep them as text, so the schema allows them.
_ANY_SCALAR = {"type": ["string", "number", "boolean", "null"]}


class Section(BaseModel):
    """The base class of every mapping in a file. An unknown key is an error, and is never ignored."""

    model_config = ConfigDict(extra="forbid", frozen=True, use_attribute_docstrings=True, defer_build=True)


def scalar(value: object) -> str:
    """Returns the text of a single value, and refuses an empty value, a list or a mapping."""
    if value is None:
        raise ValueError(NO_VALUE)
    if not isinstance(value, str):
        raise ValueError("must be one value, not a list or mapping; if it is text, put it in quotes")
    return value


def _text(value: object, max_length: int = TEXT_LENGTH) -> str:
    """Reads optional text of a limited length."""
    text = "" if value is None else scalar(value).strip()
    if len(text) > max_length:
        raise ValueError(f"is longer than {max_length:,} characters; shorten it")
    return text


def line(value: object) -> str:
    """Reads optional text as one line, with single spaces between its words."""
    return " ".join(_text(value, LINE_LENGTH).split())


def required_line(value: object) -> str:
    """Reads one line of text that must not be empty."""
    return line(value) or scalar(None)


def one_or_more(value: object) -> object:
    """Returns a list as it is, and a single value as a list of one."""
    if value is None:
        raise ValueError(NO_VALUE)
    return value if isinstance(value, list) else [value]


def parsed(parse: Callable[[str], T]) -> Callable[[object], T]:
    """Turns a parser of text into a validator that caches its results and quotes the text in its errors."""
    cached_parse = lru_cache(maxsize=2048)(parse)

    def read(value: object) -> T:
        text = scalar(value)
        try:
            return cached_parse(text)
        except QuantityError as error:
            raise ValueError(f"{quoted(text)} {error}") from None

    return read


def quantity(parse: Callable[[str], object], *examples: str) -> tuple[PlainValidator, WithJsonSchema]:
    """Returns the validator and the JSON Schema for a key that holds a number with a unit."""
    return PlainValidator(parsed(parse)), WithJsonSchema({"type": "string", "examples": list(examples)})


def fixed_word(text: str) -> str:
    """Normalises a keyword of the file format, so that its letter case and character width do not matter."""
    return unicodedata.normalize("NFKC", text).strip().casefold()


def one_of(value: object, choices: tuple[str, ...]) -> str:
    """Reads a keyword that must be among `choices`, and suggests the nearest choice if it is not."""
    word = fixed_word(scalar(value))
    if word not in choices:
        raise ValueError(f"{quoted(scalar(value))} is not known; {suggestion(word, choices)}")
    return word


def choice(literal: Any) -> tuple[PlainValidator, WithJsonSchema]:
    """Returns the validator and the JSON Schema for a key that holds one of the words of a Literal type."""
    choices = get_args(literal)
    return PlainValidator(lambda value: one_of(value, choices)), WithJsonSchema({"enum": list(choices)})


def schema_of_one_or_more(item: dict[str, Any]) -> WithJsonSchema:
    """Returns the JSON Schema for a key that holds either one item or a list of items."""
    return WithJsonSchema({"anyOf": [item, {"type": "array", "items": item, "minItems": 1}]})


def filled(most: int) -> BeforeValidator:
    """Returns a validator for a list of one to `most` entries. A single value counts as a list of one.

    A list that is too long is refused before its entries are read.
    """

    def check(value: object) -> object:
        items = one_or_more(value)
        assert isinstance(items, list)
        if not items:
            raise ValueError("is empty; give at least one")
        if len(items) > most:
            raise ValueError(
                f"has {len(items):,} entries, and the limit is {most:,}; split the device or shorten the list"
            )
        return items

    return BeforeValidator(check)


def optional_list(most: int) -> BeforeValidator:
    """Returns a validator for a list of at most `most` entries, which may be empty."""
    check: Callable[..., object] = filled(most).func
    return BeforeValidator(lambda value: value if value == [] else check(value))


def _merge_ranges(lists: tuple[tuple[Band, ...], ...]) -> tuple[Band, ...]:
    """Merges several lists of frequency ranges into one sorted list without duplicates."""
    bands = tuple(sorted({band for band_list in lists for band in band_list}))
    if len(bands) > limits.BANDS:
        raise ValueError(f"has more than {limits.BANDS} frequencies, the limit; give a range instead")
    return bands


def _frequencies(text: str) -> tuple[Band, ...]:
    """Reads the value of `frequency`, and points the user to `band` if the value is the name of a band."""
    try:
        return quantities.bands_mhz(text)
    except QuantityError:
        with suppress(QuantityError):
            band = named_band(text)
            raise ValueError(f"{quoted(text)} is the name of a band; write `band: {band.name}` instead") from None
        raise


def _rule_set(value: object) -> str:
    """Reads the id of a rule set, and refuses an unknown one."""
    word = fixed_word(scalar(value))
    if word in rule_sets():
        return word
    of_the_market = [
        rules.id
        for rules in rule_sets().values()
        if not rules.superseded and word in (rules.id.split("-")[0], fixed_word(rules.market))
    ]
    if of_the_market:
        raise ValueError(f"{quoted(scalar(value))} does not name a rule set; write {' or '.join(of_the_market)}")
    return one_of(value, tuple(rule_sets()))


_RULE_SET = {"enum": list(rule_sets())}
_LENGTH = quantity(quantities.length_mm, "20 cm", "5 mm")

Line = Annotated[str, PlainValidator(line), WithJsonSchema(_ANY_SCALAR)]
Name = Annotated[str, PlainValidator(required_line), WithJsonSchema(_ANY_SCALAR)]
Names = Annotated[tuple[Name, ...], filled(limits.TRANSMITTERS), schema_of_one_or_more(_ANY_SCALAR)]
Tags = Annotated[
    tuple[Name, ...], BeforeValidator(lambda value: one_or_more(value or [])), schema_of_one_or_more(_ANY_SCALAR)
]
Text = Annotated[str, PlainValidator(lambda value: _text(value)), WithJsonSchema(_ANY_SCALAR)]
RuleSetId = Annotated[str, PlainValidator(_rule_set), WithJsonSchema(_RULE_SET)]
RuleSetIds = Annotated[
    tuple[RuleSetId, ...],
    filled(100),
    AfterValidator(lambda ids: tuple(dict.fromkeys(ids))),
    schema_of_one_or_more(_RULE_SET),
]
YesOrNo = Annotated[
    bool,
    PlainValidator(lambda value: one_of(value, ("true", "false", "yes", "no")) in ("true", "yes")),
    WithJsonSchema({"enum": [True, False, "yes", "no"]}),
]
Length = Annotated[float | None, *_LENGTH]
Level = Annotated[Power | None, *quantity(quantities.power, "18 ± 1 dBm", "100 mW")]
AsPrinted = Annotated[
    PrintedFigure,
    PlainValidator(parsed(printed)),
    WithJsonSchema({"type": ["number", "string"], "examples": ["0.122 W/m2", "29.6 %", "<0.04 W/kg"]}),
]
Bands = Annotated[
    tuple[Annotated[Band, PlainValidator(parsed(_frequencies))], ...],
    filled(limits.BANDS),
    AfterValidator(_merge_ranges),
    schema_of_one_or_more({"type": "string", "examples": ["2402-2480 MHz", "915 MHz"]}),
]
Gains = Annotated[
    tuple[Annotated[Gain, PlainValidator(parsed(quantities.gain))], ...],
    filled(limits.ANTENNAS),
    schema_of_one_or_more({"type": "string", "examples": ["2 dBi", "0 dBd", "1.58 numeric"]}),
]

BandName = Annotated[
    NamedBand | None,
    PlainValidator(parsed(named_band)),
    WithJsonSchema({"anyOf": [{"enum": [band.name for band in BANDS]}, {"type": "string"}]}),
]

_gain, _ranges = parsed(quantities.gain), parsed(quantities.bands_mhz)


def _antenna_gains(value: object) -> tuple[GainInRange, ...]:
    """Reads an antenna's `gain`: either one figure, or a mapping from frequency ranges to figures."""
    if isinstance(value, list):
        raise ValueError("is a list; give one gain, or one for each range of frequencies, as in {698-960 MHz: 2 dBi}")
    if not isinstance(value, Map):
        return (GainInRange(None, _gain(value)),)
    if not 0 < len(value) <= limits.BANDS:
        raise ValueError(f"needs between 1 and {limits.BANDS} ranges of frequencies, as in {{698-960 MHz: 2 dBi}}")
    gains = [GainInRange(band, _gain(gain)) for key, gain in value.items() for band in _ranges(value.typed_key(key))]
    return tuple(sorted(gains, key=lambda gain_in_range: gain_in_range.band or ()))


AntennaGains = Annotated[
    tuple[GainInRange, ...],
    PlainValidator(_antenna_gains),
    WithJsonSchema(
        {
            "anyOf": [{"type": "string"}, {"type": "object", "additionalProperties": {"type": "string"}}],
            "examples": ["2 dBi", {"698-960 MHz": "2 dBi", "1710-2700 MHz": "4 dBi"}],
        }
    ),
]

_length = parsed(quantities.length_mm)
_LENGTHS = TypeAdapter(dict[str, Annotated[float, *_LENGTH]])


def _distance(value: object) -> float | dict[str, float]:
    """Reads a `distance`: either one length, or a mapping from ids to lengths."""
    return _LENGTHS.validate_python(value) if isinstance(value, dict) else _length(value)


Distance = Annotated[
    float | dict[str, float] | None,
    PlainValidator(_distance),
    WithJsonSchema({"anyOf": [_LENGTH[1].json_schema, {"type": "object", "additionalProperties": {"type": "string"}}]}),
]

_GROUPS = TypeAdapter(tuple[Names, ...])


def _groups(value: object) -> tuple[tuple[str, ...], ...]:
    """Reads the value of `simultaneous` as groups of ids. The word `none` gives no groups."""
    if isinstance(value, str) and fixed_word(value) == "none":
        return ()
    if not value or not isinstance(value, list):
        raise ValueError("must be `none`, or a list of groups; write [[wifi, bt]] for radios that transmit together")
    return _GROUPS.validate_python([value] if is_one_group(value) else value)


def is_one_group(value: list[object]) -> bool:
    """Tells whether a `simultaneous` list is the short form `[wifi, bt]`, which stands for `[[wifi, bt]]`."""
    return not any(isinstance(item, list) for item in value)


_GROUP = {"type": "array", "items": _ANY_SCALAR, "minItems": 1}
Groups = Annotated[
    tuple[tuple[str, ...], ...] | None,
    PlainValidator(_groups),
    WithJsonSchema({"anyOf": [{"const": "none"}, {"type": "array", "items": _GROUP, "minItems": 1}, _GROUP]}),
]
