"""Finds the frequencies of each row: in its columns, or else in an option or in the words of the row."""

import re
from contextlib import suppress

from exposite.problems import quoted
from exposite.reading.band_names import named_band
from exposite.reading.spelling import QuantityError
from exposite.rules.common.source import Band
from exposite.tables.bands import Frequency, named_in, plan_of, stated_in, whole_band
from exposite.tables.column import Value
from exposite.tables.log import Log, listed
from exposite.tables.naming import Naming
from exposite.tables.options import Options, pairs
from exposite.tables.values import given_column

_HIGHEST_MHZ = 300_000
_NO_BAND = "names no one band"
_BAND_LABEL = re.compile(r"(?:2\.4|5(?:\.[1-8])?|6) GHz|(?:850|900|1800|1900) MHz")


def read_frequencies(rows: list[tuple[Naming, list[Value]]], options: Options, log: Log) -> list[list[Frequency]]:
    """Returns the frequencies of each row, with one entry for each band that the row stands for.

    `--frequency` comes first, then the row's columns, and then `--set frequency` or the bands that its words name. A
    row without any is logged as a problem.
    """
    named = [_bands_in_words(naming, values) for naming, values in rows]
    lacking = sum(not (values or bands) for (_, values), (bands, _) in zip(rows, named, strict=True))
    default = dict(pairs(options.values)).get("frequency")
    for_all = _from_option("--set frequency", default) if default else None
    frequencies: list[list[Frequency]] = []
    for (naming, values), (bands, doubt) in zip(rows, named, strict=True):
        by_option = [
            _from_option("--frequency", text) for row, text in pairs(options.frequencies) if naming.answers_to(row)
        ]
        if by_option:
            of_row = by_option[:1]
        elif values and not (bands and _may_be_band_name(values)):
            of_row = [_from_columns(values, bands, log)]
        elif for_all and (not bands or not lacking or _lies_in(for_all.bands, bands, 0)):
            of_row = [for_all]
        elif of_row := bands if len(bands) > 1 else [band._replace(label="") for band in bands]:
            texts = listed(text for band in of_row for text in band.texts)
            log.note(f"{quoted(f'{naming.mode} {naming.channel}'.strip())} is read as {texts}.")
        elif not (naming.cell.page and lacking == len(rows) and frequencies):  # one message serves a PDF's whole table
            _report_missing_frequency(naming, doubt, log, all_rows=lacking == len(rows))
        frequencies.append([_with_band(frequency, naming) for frequency in of_row])
    return frequencies


def _with_band(frequency: Frequency, naming: Naming) -> Frequency:
    """Returns a frequency with the name of its cellular band, if the row names exactly one band that holds it.

    The name matters because the band has a limit on radiated power.
    """
    with suppress(QuantityError):
        holding = [band for band in named_in(naming.name, naming.heading) if _lies_in(frequency.bands, [band], 0)]
        if len(holding) == 1 and not frequency.cellular_band:
            return frequency._replace(cellular_band=holding[0].cellular_band)
    return frequency


def _report_missing_frequency(naming: Naming, doubt: str, log: Log, *, all_rows: bool) -> None:
    """Reports a row without a frequency, with the options that can give it one."""
    row = naming.name if re.fullmatch(r"[\w ./-]*[^\W\d][\w ./-]*", naming.name) else naming.key
    fix = f'fill it in, or give --frequency "{row}=LOW-HIGH MHz" with your figures'
    fix += ', or --set frequency="LOW-HIGH MHz" for all rows' if all_rows else ""
    name = f", and {quoted(naming.mode)} {doubt}" if naming.mode else ""
    log.problem(naming.cell, f"the row has no frequency{name}; {fix}")


def _bands_in_words(naming: Naming, values: list[Value]) -> tuple[list[Frequency], str]:
    """Returns the frequencies that a row's name or heading gives, and the reason to print if there are none."""
    name, heading, channel = naming.name, naming.heading, naming.channel
    try:
        if values:
            return named_in(f"{name} {values[0].text}" if _may_be_band_name(values) else name, heading), ""
        in_name = stated_in(f"{name} {channel}") or named_in(name, heading, channel)
        in_heading = stated_in(heading)
        if in_heading and not stated_in(name) and len(in_name) == 1 and _lies_in(in_heading[0].bands, in_name, 0):
            return in_heading, ""
        return in_name or in_heading or plan_of(naming.region), _NO_BAND
    except QuantityError as error:
        return [], str(error).partition(";")[0]


def _may_be_band_name(values: list[Value]) -> bool:
    """Tells whether a frequency is a round figure such as `5 GHz` or `1900 MHz`, which may be the name of a band."""
    label = len(values) == 1 and _BAND_LABEL.fullmatch(values[0].text)
    return bool(label) and ("GHz" in values[0].text or values[0].column.says("band"))


def _from_option(option: str, text: str) -> Frequency:
    """Reads the band name or frequency that the user gave in an option."""
    try:
        return whole_band(named_band(text))
    except QuantityError:
        return Frequency(given_column(option, "frequency", text).values[0].parsed, typed=(text,))


def _lies_in(bands: tuple[Band, ...], named: list[Frequency], slack: float) -> bool:
    """Tells whether every range lies within one of the named bands, each widened by the fraction `slack`."""
    ranges = [band for frequency in named for band in frequency.bands]
    return all(
        any(start * (1 - slack) <= low and high <= end * (1 + slack) for start, end in ranges) for low, high in bands
    )


def _may_be_a_downlink(low: float, high: float, named: list[Frequency]) -> bool:
    """Tells whether a frequency is outside the uplinks of all named cellular bands, and not a round figure.

    A round figure such as 1900 MHz is only the band's name.
    """
    uplinks = [band.bands[0] for band in named if band.cellular_band]
    is_round = low == high and low % 50 == 0
    return bool(uplinks) and not is_round and all(high < start * 0.995 or low > end * 1.005 for start, end in uplinks)


def _from_columns(values: list[Value], named: list[Frequency], log: Log) -> Frequency:
    """Combines a row's frequency columns into a range or a list, and reports a frequency that is implausible."""
    bands = tuple(band for value in values for band in value.parsed)
    low, high = min(bands)[0], max(band[1] for band in bands)
    if high > _HIGHEST_MHZ:
        log.problem(values[-1].cell, f"{values[-1]} is above 300 GHz; check the unit and the decimal mark")
    elif 2.4 <= low <= 2.5 or 5.15 <= low <= 7.125:
        log.warn("a frequency of a few MHz looks like one in GHz; check the unit", values[0].cell)
    elif _may_be_a_downlink(low, high, named) and not values[0].column.chosen:
        column = values[0].column
        uplinks = listed(text for band in named for text in band.texts)
        doubt = f"is outside the uplink of its band, {uplinks}, so it may be the downlink or a typing error"
        fix = (
            f"give {column.ignore} to use each band's uplink, or --column frequency={column.label} to keep the figures"
        )
        log.problem(values[0].cell, f"{values[0]} {doubt}; {fix}")
    elif named and not _lies_in(bands, named, 0.01):
        log.warn("the frequency is not one on which a device transmits in the band that the row names", values[0].cell)
    elif _may_be_band_name(values):
        log.warn("a round figure is read as one frequency; if it names a band, write the range", values[0].cell)
    if sum(value.column.says("edge", "minimum", "maximum") for value in values) > 1:
        return Frequency(((low, high),))
    return Frequency(bands, typed=tuple({value.parsed: value.text for value in values}.values()))
