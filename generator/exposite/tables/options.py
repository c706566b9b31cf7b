"""The options of the import, with which the user says what the table itself does not."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from exposite.problems import InputError, Problem, quoted, suggestion
from exposite.reading.keys import POWER_KEYS

QUANTITY_KEYS = ("frequency", *POWER_KEYS, "tolerance", "measured_power", "gain", "loss", "duty")
_KEYS = {
    "column": ("id", "name", "radio", *QUANTITY_KEYS, "source", "ignore"),
    "unit": QUANTITY_KEYS,
    "set": ("radio", "frequency", "tolerance", "gain", "loss", "duty", "source"),
}


class Options(NamedTuple):
    """The options of `exposite import`, as typed. The first three hold `KEY=TEXT`, and `frequencies` `ROW=TEXT`."""

    columns: Sequence[str] = ()
    units: Sequence[str] = ()
    values: Sequence[str] = ()
    frequencies: Sequence[str] = ()
    decimal: str | None = None
    sheet: str | None = None
    tables: str | None = None
    encoding: str | None = None
    pages: str | None = None
    name: str | None = None
    rules: Sequence[str] = ()
    distance: str | None = None


def pairs(typed: Sequence[str]) -> list[tuple[str, str]]:
    """Splits each `KEY=TEXT` into its normalised key and its text."""
    parts = (option.partition("=") for option in typed)
    return [(key.strip().lower().replace("-", "_"), text.strip()) for key, _, text in parts]


def check_options(options: Options) -> None:
    """Raises InputError if an option has an unknown key, has no value, or is given twice."""
    if problems := [Problem("", 1, 1, message) for message in _faults(options)]:
        raise InputError(problems)


def _faults(options: Options) -> Iterator[str]:
    """Yields a message for each mistake in the options."""
    flags = {"column": options.columns, "unit": options.units, "set": options.values, "frequency": options.frequencies}
    for flag, typed in flags.items():
        for key, text in pairs(typed):
            if flag in _KEYS and key not in _KEYS[flag]:
                yield f"--{flag} has no key {quoted(key)}; {suggestion(key, _KEYS[flag])}"
            elif not text:
                name = key if flag in _KEYS else "ROW"
                yield f"--{flag} {key} has no value; write --{flag} {name}=..., with no space around the ="
            elif flag != "column" and dict(pairs(typed))[key] != text:
                yield f"--{flag} {key} is given twice; keep one"
