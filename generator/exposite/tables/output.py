"""Gives the imported transmitters their ids and radios, and writes them as YAML."""

import json
import re
from collections import Counter
from collections.abc import Iterator

from exposite.names import slug
from exposite.tables.bands import is_cellular
from exposite.tables.headers import meaning
from exposite.tables.log import Log, listed
from exposite.tables.rows import Transmitter
from exposite.tables.sheets import tidy

# Channels further apart than this are in different bands, which separate radios may serve at the same time.
_BAND_RATIO = 1.08
_PLAIN_QUANTITY = re.compile(r"-?\d[\w .±/%-]* [\w/%]+")


def as_yaml(transmitters: list[Transmitter], log: Log) -> str:
    """Writes the `transmitters:` part of a device file."""
    ids: Counter[str] = Counter()
    radios = _radios(transmitters, ids, log)
    names = [
        f"{transmitter.frequency.label or transmitter.naming.mode} {transmitter.naming.channel}".strip()
        for transmitter in transmitters
    ]
    counts, lines = Counter(names), ["transmitters:"]
    for index, (transmitter, name) in enumerate(zip(transmitters, names, strict=True)):
        if not name or counts[name] > 1:
            name = f"{name} {transmitter.frequency.texts[0]}"
        name = name[:280].strip()
        quantities = {"frequency": list(transmitter.frequency.texts)}
        for value in filter(None, (*transmitter.level, *transmitter.others)):
            quantities.setdefault(value.key, []).append(value.text)
        lines += [f"  - id: {_quoted(_new_id(transmitter.naming.id or name, 'tx', ids))}", f"    name: {_quoted(name)}"]
        if index in radios:
            lines.append(f"    radio: {_quoted(radios[index])}")
        if transmitter.frequency.cellular_band:
            lines.append(f"    band: {transmitter.frequency.cellular_band}")
        for key, texts in quantities.items():
            joined = ", ".join(text if _PLAIN_QUANTITY.fullmatch(text) else _quoted(text) for text in texts)
            lines.append(f"    {key}: [{joined}]" if len(texts) > 1 else f"    {key}: {joined}")
        if transmitter.naming.source:
            lines.append(f"    source: {_quoted(transmitter.naming.source)}")
    return "\n".join(lines) + "\n"


def _quoted(text: str) -> str:
    return json.dumps(tidy(text), ensure_ascii=False)


def _new_id(text: str, fallback: str, taken: Counter[str]) -> str:
    """Makes an id from a name, with a number at its end if the id is already taken."""
    name = stem = slug(slug(text)[:60]) or fallback
    while name in taken:
        taken[stem] += 1
        name = f"{stem}-{taken[stem]}"
    taken[name] = 1
    return name


def _radios(transmitters: list[Transmitter], ids: Counter[str], log: Log) -> dict[int, str]:
    """Groups the transmitters into radios, and returns the radio's id for the index of each member.

    Sharing a radio takes rows out of simultaneous sums, so rows share one only where the table shows that they do.
    """
    stated: dict[str, list[int]] = {}
    modems: dict[str, list[int]] = {}
    for index, naming in enumerate(transmitter.naming for transmitter in transmitters):
        names_a_band = is_cellular(naming.radio) and not meaning(naming.radio).has("module", "radio")
        if naming.modem is not None and (not naming.radio or names_a_band):
            modems.setdefault(naming.modem, []).append(index)
        elif naming.radio:
            stated.setdefault(naming.radio, []).append(index)
    groups = [(name, members, "as stated") for name, members in stated.items()]
    reason = "the cellular bands of one table; split it if LTE and NR, or two modems, transmit at once"
    groups += [(f"cellular {name}", members, reason) for name, members in modems.items() if len(members) > 1]
    groups += [
        (transmitters[members[0]].naming.mode, members, "channels of one mode") for members in _channels(transmitters)
    ]
    radios: dict[int, str] = {}
    for name, members, reason in groups:
        radio = _new_id(name, "radio", ids)
        radios |= dict.fromkeys(members, radio)
        rows = listed(transmitters[index].naming.key for index in members)
        place = f"line {rows}" if rows[0].isdigit() else f"column {rows}"
        log.notes.append(f"Radio '{radio}', whose transmitters never run together ({reason}): {place}.")
    if len(transmitters) > max(1, len(radios)):
        log.notes.append(
            f"Each {'other ' if radios else ''}transmitter counts as a radio of its own in simultaneous sums; "
            "give those that never run together the same `radio:`."
        )
    return radios


def _channels(transmitters: list[Transmitter]) -> Iterator[list[int]]:
    """Yields the indexes of each set of rows that are channels of one mode in one band."""
    modes: dict[tuple[str, ...], list[tuple[float, int]]] = {}
    for index, transmitter in enumerate(transmitters):
        naming, single = transmitter.naming, {low for low, high in transmitter.frequency.bands if low == high}
        if naming.mode and not naming.radio and naming.modem is None and len(single) == 1:
            modes.setdefault((naming.mode, *naming.others), []).append((single.pop(), index))
    for channels in modes.values():
        if len(dict(channels)) < len(channels):  # one channel twice: the rows differ in something that we do not see
            continue
        bands: list[list[tuple[float, int]]] = []
        for mhz, index in sorted(channels):
            if not bands or mhz > bands[-1][0][0] * _BAND_RATIO:
                bands.append([])
            bands[-1].append((mhz, index))
        yield from (sorted(index for _, index in band) for band in bands if len(band) > 1)
