"""Ids and radios for the transmitters, and their YAML."""

import json
import re
from collections import Counter
from collections.abc import Iterator

from exposite.names import slug
from exposite.tables.grid import Log, listed, tidy
from exposite.tables.rows import Entry

# Channels further apart than this are in different bands, which separate radios may serve at the same time.
_BAND_RATIO = 1.08
_PLAIN_QUANTITY = re.compile(r"-?\d[\w .±/%-]* [\w/%]+")


class _Names:
    """Hands out each id once."""

    def __init__(self) -> None:
        self.taken: set[str] = set()
        self.counts: Counter[str] = Counter()

    def new(self, text: str, fallback: str) -> str:
        name = stem = slug(slug(text)[:60]) or fallback
        while name in self.taken:
            self.counts[stem] += 1
            name = f"{stem}-{self.counts[stem] + 1}"
        self.taken.add(name)
        return name


def as_yaml(entries: list[Entry], log: Log) -> str:
    ids = _Names()
    radios = _radios(entries, ids, log)
    names = [f"{entry.mode or entry.radio} {entry.channel}".strip() for entry in entries]
    counts = Counter(names)
    lines = ["transmitters:"]
    for at, (entry, name) in enumerate(zip(entries, names, strict=True)):
        if not name or counts[name] > 1:
            frequency = entry.keys["frequency"]
            name = f"{name} {frequency if isinstance(frequency, str) else frequency[0]}"[:280].strip()
        lines.append(f"  - id: {_quoted(ids.new(entry.id or name, 'tx'))}")
        for key, value in ({"name": name, "radio": radios.get(at, "")} | entry.keys).items():
            if isinstance(value, list):
                lines.append(f"    {key}: [{', '.join(map(_quantity, value))}]")
            elif value:
                lines.append(f"    {key}: {_quoted(value) if key in ('name', 'radio', 'source') else _quantity(value)}")
    return "\n".join(lines) + "\n"


def _quoted(text: str) -> str:
    return json.dumps(tidy(text), ensure_ascii=False)


def _quantity(text: str) -> str:
    return text if _PLAIN_QUANTITY.fullmatch(text) else _quoted(text)


def _radios(entries: list[Entry], ids: _Names, log: Log) -> dict[int, str]:
    """Sharing a radio takes rows out of simultaneous sums, so rows share one only where the table says so."""
    stated: dict[str, list[int]] = {}
    for at, entry in enumerate(entries):
        if entry.radio:
            stated.setdefault(entry.radio, []).append(at)
    groups = [(name, members, "as stated") for name, members in stated.items()]
    groups += [(entries[members[0]].mode, members, "channels of one mode") for members in _channels(entries)]
    radios: dict[int, str] = {}
    for name, members, reason in groups:
        radio = ids.new(name, "radio")
        radios |= dict.fromkeys(members, radio)
        lines = listed(entries[at].cell.line for at in members)
        log.notes.append(f"Radio '{radio}', whose transmitters never run together ({reason}): line {lines}.")
    if len(entries) > 1 and len(radios) < len(entries):
        log.notes.append(
            f"Each {'other ' * bool(radios)}transmitter counts as a radio of its own in simultaneous sums; "
            "give those that never run together the same `radio:`."
        )
    return radios


def _channels(entries: list[Entry]) -> Iterator[list[int]]:
    modes: dict[tuple[str, ...], list[tuple[float, int]]] = {}
    for at, entry in enumerate(entries):
        single = {low for low, high in entry.bands_mhz if low == high}
        if entry.mode and not entry.radio and len(single) == 1:
            modes.setdefault((entry.mode, *entry.others), []).append((single.pop(), at))
    for channels in modes.values():
        if len(dict(channels)) < len(channels):  # one channel twice: the rows differ in something that we do not see
            continue
        bands: list[list[tuple[float, int]]] = []
        for mhz, at in sorted(channels):
            if not bands or mhz > bands[-1][0][0] * _BAND_RATIO:
                bands.append([])
            bands[-1].append((mhz, at))
        yield from (sorted(at for _, at in band) for band in bands if len(band) > 1)
