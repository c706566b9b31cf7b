"""Decides which imported transmitters belong to one radio.

The transmitters of one radio are never added up, so a wrong guess here would hide exposure. Rows therefore share a
radio only if they are channels, modes, test conditions or regions of one technology, and no word tells them apart.
"""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from exposite.names import slug
from exposite.tables.bands import TECHNOLOGIES, is_cellular, technologies
from exposite.tables.headers import MIMO, meaning, plain
from exposite.tables.naming import Naming
from exposite.tables.rows import Transmitter
from exposite.tables.vocabulary import VOCABULARY

# Channels further apart than this are in different bands, which separate radios may serve at the same time.
_BAND_RATIO = 1.08
_WIDE_BANDS_MHZ = {"2.4 GHz": (2400, 2500), "5 GHz": (5150, 5925), "6 GHz": (5925, 7125)}
_BAND_LABEL = re.compile(r"(?<![\w.])[256](?:\.\d)? ?g(?:hz)?\b|\bu-?nii[- ]?\w+")
_CLASSIC_BLUETOOTH = re.compile(r"4[- ]?dqpsk|\b8[- ]?dpsk|\b[123]?-?dh[135]\b|\bbd?r\b")
_CHANNELS_AT_2_4_GHZ = ({2402, 2426, 2440, 2441, 2442, 2480}, {*range(2412, 2473, 5)}, {*range(2405, 2481, 5)})
_POSITIONS = {"main", "aux", "primary", "secondary"}
_PRINTED = {"unnamed": "", "lora": "LoRa", **{kind: kind.upper() for kind in ("nfc", "uwb", "dect", "fsk")}}
_MODULATIONS = {"fsk": "g?[fm]sk|ook|ask", "voice": r"analog\w*|digital|fm|dmr|fsk|narrow\w*|wide\w*"}
# Modes that a technology does not have. Such a row is another radio, whatever the title above it says.
_FOREIGN = {"wi-fi": r"[fm]sk|o-?qpsk|8-?dpsk|\bsrd", "bluetooth": r"o-?qpsk|ofdm|dsss|cck|\bsrd"}
# The 2 of "BLE 2" or "Wi-Fi #2" numbers a radio. That of "LE 2 Mbps", "Band 2" or "Wi-Fi 6" does not.
_NUMBERED = re.compile(
    r"#\d+|\([lr]\)|(?:\b(?:ble|bt|bluetooth|lora|zigbee|thread|wlan)[ -]?[1-3a-d]|\bwi-?fi[ -]?[1-3])"
    r"(?![\w./-]| ?(?:[mg](?:hz|bps|bit)?|tx|phy)\b)"
)


class Radio(NamedTuple):
    """Transmitters that never run together."""

    name: str
    members: list[int]
    """The indexes of its transmitters."""
    reason: str
    """Why they are one radio, for the report."""


def find_radios(transmitters: list[Transmitter]) -> list[Radio]:
    """Groups the transmitters into radios. A transmitter that is in no group is a radio of its own."""
    stated: dict[str, list[int]] = {}
    modems: dict[str, list[int]] = {}
    others = []
    for index, naming in enumerate(transmitter.naming for transmitter in transmitters):
        names_a_band = is_cellular(naming.radio) and not meaning(naming.radio).has("module", "radio")
        if naming.modem is not None and (not naming.radio or names_a_band):
            modems.setdefault(naming.modem, []).append(index)
        elif naming.radio:
            stated.setdefault(naming.radio, []).append(index)
        else:
            others.append(index)
    reason = "the cellular bands of one table; split it if LTE and NR, or two modems, transmit at once"
    radios = [Radio(slug(name), members, "as stated") for name, members in stated.items()]
    radios += [
        Radio(f"Cellular {name}" if name else "cellular", members, reason)
        for name, members in modems.items()
        if len(members) > 1
    ]
    return radios + [radio for radio in _by_technology(others, transmitters) if len(radio.members) > 1]


def _by_technology(indexes: list[int], transmitters: list[Transmitter]) -> Iterator[Radio]:
    """Yields a radio for each set of rows that have one technology and band, and no word that sets them apart."""
    has_classic = any(_CLASSIC_BLUETOOTH.search(plain(transmitters[index].naming.mode)) for index in indexes)
    kind_of = {index: _grouping_kind(transmitters[index], has_classic) for index in indexes}
    kind_of |= dict.fromkeys(_unnamed_channels(indexes, transmitters), "unnamed")
    exchangeable = _exchangeable_antennas(kind_of, transmitters)
    ports = {(kind, meaning(transmitters[index].naming.mode).antenna) for index, kind in kind_of.items()}
    port_count = Counter(kind for kind, _ in ports)
    kinds: dict[tuple[str, ...], list[int]] = {}
    repeats: Counter[object] = Counter()
    for index, kind in kind_of.items():
        transmitter = transmitters[index]
        naming = transmitter.naming
        # A row that repeats another in every respect differs in something that the table does not show.
        row = (naming.mode, naming.channel, naming.region, naming.antenna, naming.remarks, naming.conditions)
        # So do two ranges in one region without a technology, which may well be Wi-Fi and Bluetooth.
        is_vague = naming.region and kind not in TECHNOLOGIES and not _is_one_channel(transmitter)
        identity = (row, None if is_vague else transmitter.frequency)
        repeats[identity] += bool(is_vague or not naming.conditions)
        # Bluetooth modes with different gains have different antennas, and so may be different chips.
        gains = [gain.text for gain in transmitter.gains] if kind == "bluetooth" and not naming.antenna else []
        antenna = "" if (kind, naming.antenna) in exchangeable else naming.antenna
        if kind:
            words = _distinguishing_words(naming, has_one_port=port_count[kind] == 1)
            key = (kind, str(repeats[identity]), antenna, *gains, *words)
            kinds.setdefault(key, []).append(index)
    for (kind, *_), members in kinds.items():
        for label, band in _split_by_band(members, transmitters).items():
            namings = [transmitters[index].naming for index in band]
            yield Radio(_radio_name(kind, label, namings), band, _reason(namings))


def _radio_name(kind: str, band: str, namings: list[Naming]) -> str:
    """Names a radio as an exhibit should print it: by its one mode, or else by its technology and its band."""
    if len({naming.mode for naming in namings}) == 1 and namings[0].mode:
        return namings[0].mode
    technology = _PRINTED.get(kind, kind.title())
    return " ".join(f"{technology} {band * (kind != 'bluetooth')} {namings[0].modules}".split())


def _unnamed_channels(indexes: list[int], transmitters: list[Transmitter]) -> set[int]:
    """Returns the indexes of the rows that have only a frequency, and look like the test channels of one radio."""
    bare = [
        index
        for index in indexes
        if _is_one_channel(transmitters[index]) and not _says_anything(transmitters[index].naming)
    ]
    channels = set()
    for band in _split_by_band(bare, transmitters).values():
        mhz = [transmitters[index].frequency.bands[0][0] for index in band]
        gains = {tuple(gain.text for gain in transmitters[index].gains) for index in band}
        # Three technologies share 2.4 GHz, so there the channels must be those of one of them.
        fits = any({*mhz} <= plan for plan in _CHANNELS_AT_2_4_GHZ) if 2400 < mhz[0] < 2500 else len(mhz) > 2
        if fits and len(gains) == 1 and mhz == sorted({*mhz}):
            channels.update(band)
    return channels


def _says_anything(naming: Naming) -> bool:
    return bool(naming.mode or naming.channel or naming.region or naming.antenna or naming.conditions)


def _exchangeable_antennas(kind_of: dict[int, str], transmitters: list[Transmitter]) -> set[tuple[str, str]]:
    """Returns pairs of a technology and an antenna, for each mode that is listed with alternative antennas.

    `Antenna 1 (PCB)` and `Antenna 2 (PCB)` are not among them, since they may be two chains.
    """
    modes: dict[tuple[str, str], set[str]] = {}
    for index, kind in kind_of.items():
        if (naming := transmitters[index].naming).antenna:
            modes.setdefault((kind, slug(naming.mode)), set()).add(naming.antenna)
    exchangeable = set()
    for (kind, _), antennas in modes.items():
        designs = {tuple(re.findall(VOCABULARY.antenna_kinds, plain(name))) for name in antennas}
        numbers = {meaning(name).antenna for name in antennas} - {""}
        may_be_chains = len(numbers) > 1 and (len(designs) < len(antennas) or len(numbers & _POSITIONS) > 1)
        if len(antennas) > 1 and not may_be_chains:
            exchangeable |= {(kind, name) for name in antennas}
    return exchangeable


def _grouping_kind(transmitter: Transmitter, has_classic: bool) -> str:
    """Returns what a row must share with others to be one radio: its technology, or else its mode.

    The result is empty if the row says too little to be grouped.
    """
    naming = transmitter.naming
    mode = plain(naming.mode)
    is_classic = _CLASSIC_BLUETOOTH.search(mode) or (has_classic and "gfsk" in mode and "srd" not in mode)
    for words in (transmitter.frequency.label, naming.name, naming.heading, naming.remarks[0]):
        if named := technologies(words):
            if len(named) > 1:
                return "bluetooth" if is_classic and not technologies(naming.name) else ""
            if named[0] in _FOREIGN and re.search(_FOREIGN[named[0]], mode):
                return ""
            # A hub often has one chip for Zigbee and another for Thread.
            return "-".join(re.findall("zigbee|thread", plain(words))) or named[0]
    if is_classic:
        return "bluetooth"
    if min(transmitter.frequency.bands)[0] < 1000 and (family := _modulation_family(naming.mode)):
        return family
    is_one_channel = _is_one_channel(transmitter)
    if not (is_one_channel or naming.region or naming.antenna or naming.conditions or _BAND_LABEL.search(mode)):
        return ""
    if not _says_anything(naming):
        return ""
    words = _BAND_LABEL.sub("", _without_conditions(mode.replace(plain(naming.region), ""))).strip() or "unnamed"
    # Two ranges without a technology may well be Wi-Fi and Bluetooth, so only rows with the same range are grouped.
    is_part_of_a_band = _BAND_LABEL.search(mode) and min(transmitter.frequency.bands)[0] >= 5150
    return (
        words if is_one_channel or naming.region or is_part_of_a_band else f"{words} {transmitter.frequency.texts[0]}"
    )


def _modulation_family(mode: str) -> str:
    """Returns the kind of radio below 1 GHz that a mode belongs to, if the mode names nothing but a modulation."""
    if re.fullmatch(r"(?:high|mid\w*|low|normal)[ -]power(?: mode)?", plain(mode)):
        return "unnamed"
    words = re.findall("[a-z]{2,}", re.sub(r"[km]hz|power", "", _without_conditions(plain(mode))))
    families = (name for name, pattern in _MODULATIONS.items() if all(re.fullmatch(pattern, word) for word in words))
    return next(families, "") if words else ""


def _is_one_channel(transmitter: Transmitter) -> bool:
    """Tells whether a row has only single frequencies, and no range."""
    return all(low == high for low, high in transmitter.frequency.bands)


def _without_conditions(text: str) -> str:
    """Removes the words for a test condition or a channel's position, which do not tell one radio from another."""
    return " ".join(re.sub(VOCABULARY.test_conditions, " ", text).split())


def _distinguishing_words(naming: Naming, *, has_one_port: bool) -> list[str]:
    """Returns the words of a row that may name another radio: a module, an antenna's number, or any unknown word."""
    words = [naming.modules]
    takes_turns = re.search(rf"siso|\b1 ?tx|{MIMO}", plain(f"{naming.mode} {naming.heading}"))
    # Under the title "WLAN", the row "b" is a mode. A router with two radios at 5 GHz has a low band and a high band.
    mode = naming.mode if len(naming.name) > 1 or naming.name.isdigit() else naming.heading or naming.mode
    words += re.findall(r"(?:low|high|upp)(?:er)?(?=[ -]?band)|\b5 ?g(?:hz)?[ _-]?[lh]\b", plain(naming.mode))
    for text in (mode, *naming.remarks):
        text = _without_conditions(plain(text).replace(plain(naming.region), ""))
        said = meaning(text)
        words += [word for word, term in said.words if not term and len(word) > 1] + _NUMBERED.findall(text)
        words += (
            [] if takes_turns or (has_one_port and said.antenna == meaning(naming.mode).antenna) else [said.antenna]
        )
    return sorted(set(filter(None, words)))


def _split_by_band(members: list[int], transmitters: list[Transmitter]) -> dict[str, list[int]]:
    """Maps labels such as "2.4 GHz" or "sub-GHz" to the indexes of the rows in that band.

    Regions use different parts of a band, so their rows stay together.
    """
    bands: dict[str, list[int]] = {}
    start = 0.0
    for low, index in sorted((min(transmitters[index].frequency.bands)[0], index) for index in members):
        label = next((name for name, (first, last) in _WIDE_BANDS_MHZ.items() if first <= low < last), "")
        region = transmitters[index].naming.region
        if not label and region and low < 1000 and (low >= 779 or region[-1].isdigit()):
            label = "sub-GHz"
        elif not label:
            start = low if low > start * _BAND_RATIO else start
            label = f"{start:g} MHz"
        bands.setdefault(label, []).append(index)
    return {label: sorted(band) for label, band in bands.items()}


def _reason(namings: list[Naming]) -> str:
    """Returns why some rows count as one radio, such as "modes of one radio", for the report."""
    fields = {"mode": "modes", "region": "regions", "antenna": "antennas", "conditions": "test conditions"}
    differing = [words for field, words in fields.items() if len({getattr(naming, field) for naming in namings}) > 1]
    return f"{' and '.join(differing)} of one radio" if differing else "channels of one mode"
