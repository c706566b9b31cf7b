"""Ids and radios for the transmitters, and their YAML."""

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
    ids: Counter[str] = Counter()
    radios = _radios(transmitters, ids, log)
    names = [f"{each.frequency.label or each.naming.mode} {each.naming.channel}".strip() for each in transmitters]
    counts, lines = Counter(names), ["transmitters:"]
    for at, (each, name) in enumerate(zip(transmitters, names, strict=True)):
        if not name or counts[name] > 1:
            name = f"{name} {each.frequency.texts[0]}"
        name = name[:280].strip()
        quantities = {"frequency": list(each.frequency.texts)}
        for value in filter(None, (*each.level, *each.others)):
            quantities.setdefault(value.key, []).append(value.text)
        lines += [f"  - id: {_quoted(_new_id(each.naming.id or name, 'tx', ids))}", f"    name: {_quoted(name)}"]
        if at in radios:
            lines.append(f"    radio: {_quoted(radios[at])}")
        if each.frequency.cellular_band:
            lines.append(f"    band: {each.frequency.cellular_band}")
        for key, texts in quantities.items():
            joined = ", ".join(text if _PLAIN_QUANTITY.fullmatch(text) else _quoted(text) for text in texts)
            lines.append(f"    {key}: [{joined}]" if len(texts) > 1 else f"    {key}: {joined}")
        if each.naming.source:
            lines.append(f"    source: {_quoted(each.naming.source)}")
    return "\n".join(lines) + "\n"


def _quoted(text: str) -> str:
    return json.dumps(tidy(text), ensure_ascii=False)


def _new_id(text: str, fallback: str, taken: Counter[str]) -> str:
    name = stem = slug(slug(text)[:60]) or fallback
    while name in taken:
        taken[stem] += 1
        name = f"{stem}-{taken[stem]}"
    taken[name] = 1
    return name


def _radios(transmitters: list[Transmitter], ids: Counter[str], log: Log) -> dict[int, str]:
    """Sharing a radio takes rows out of simultaneous sums, so rows share one only where the table shows it."""
    stated: dict[str, list[int]] = {}
    modems: dict[str, list[int]] = {}
    for at, each in enumerate(transmitter.naming for transmitter in transmitters):
        names_a_band = is_cellular(each.radio) and not meaning(each.radio).has("module", "radio")
        if each.modem is not None and (not each.radio or names_a_band):
            modems.setdefault(each.modem, []).append(at)
        elif each.radio:
            stated.setdefault(each.radio, []).append(at)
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
        rows = listed(transmitters[at].naming.key for at in members)
        place = f"line {rows}" if rows[0].isdigit() else f"column {rows}"
        log.notes.append(f"Radio '{radio}', whose transmitters never run together ({reason}): {place}.")
    if len(transmitters) > max(1, len(radios)):
        log.notes.append(
            f"Each {'other ' if radios else ''}transmitter counts as a radio of its own in simultaneous sums; "
            "give those that never run together the same `radio:`."
        )
    return radios


def _channels(transmitters: list[Transmitter]) -> Iterator[list[int]]:
    modes: dict[tuple[str, ...], list[tuple[float, int]]] = {}
    for at, transmitter in enumerate(transmitters):
        each, single = transmitter.naming, {low for low, high in transmitter.frequency.bands if low == high}
        if each.mode and not each.radio and each.modem is None and len(single) == 1:
            modes.setdefault((each.mode, *each.others), []).append((single.pop(), at))
    for channels in modes.values():
        if len(dict(channels)) < len(channels):  # one channel twice: the rows differ in something that we do not see
            continue
        bands: list[list[tuple[float, int]]] = []
        for mhz, at in sorted(channels):
            if not bands or mhz > bands[-1][0][0] * _BAND_RATIO:
                bands.append([])
            bands[-1].append((mhz, at))
        yield from (sorted(at for _, at in band) for band in bands if len(band) > 1)
