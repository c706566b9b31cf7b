"""Tables of what a product is made of: its antennas and modules, and the antenna gain that each band may have."""

import math

from exposite.assess.antenna_gain import MaximumGain, conducted_maximum_dbm, least_loss_db, maximum_gain
from exposite.assess.results import Result, TransmitterResult, each_transmitter
from exposite.calc.figures import band, bare, quantity, typeset
from exposite.device.model import Antenna, GainInRange
from exposite.problems import listed
from exposite.publish.content.document import Cell, Link, Table, lines, without_empty_columns
from exposite.rules import rule_sets
from exposite.rules.common.records import RuleSet

_SET_BY = {"exposure": "RF exposure", "radiated-limit": "Radiated limit", None: ""}


def antennas(result: Result, rules: RuleSet | None = None) -> Table | None:
    """Those that a transmitter can have, the modules' own among them, with the transmitters for which each decides."""
    transmitters = [each.transmitter for each in each_transmitter(result.file.device, result.under(rules))]
    found: dict[Antenna, list[str]] = {antenna: [] for each in transmitters for antenna in each.antennas}
    for each in transmitters:
        if each.antenna:
            found[each.antenna].append(each.label)
    rows = [
        (
            antenna.label,
            antenna.type,
            lines([_gain(each) for each in antenna.gains]),
            quantity(antenna.loss_db, "dB") if antenna.loss_db else "",
            listed(labels, most=12) if labels else "None: an alternative is worse",
        )
        for antenna, labels in found.items()
    ]
    header = ("Antenna", "Type", "Gain", "Cable loss", "Worst case for")
    return without_empty_columns(Table("plain", header, rows, caption="Antennas")) if rows else None


def _gain(each: GainInRange) -> str:
    gain = quantity(each.gain.value, each.gain.unit, 6)
    return f"{gain} at {band(*each.band)}" if each.band else gain


def modules(result: Result, rules: RuleSet | None = None, *, linked: bool = False) -> Table | None:
    """With the product numbers of one regulator, or of all. `linked` leads to each module's own page."""
    numbers = dict(each.identifier for each in ([rules] if rules else rule_sets().values()) if each.identifier)
    transmitters = [each.transmitter for each in each_transmitter(result.file.device, result.under(rules))]
    rows = []
    for module in result.file.device.modules:
        if labels := [each.label for each in transmitters if each.module == module.id]:
            product: Cell = Link(module.product, f"../{module.device_id}/index.md") if linked else module.product
            identity = (getattr(module, key) for key in numbers)
            rows.append((module.name, product, module.model, module.manufacturer, *identity, listed(labels, most=12)))
    header = ("Function", "Module", "Model", "Manufacturer", *numbers.values(), "Transmitters")
    return without_empty_columns(Table("plain", header, rows, caption="Radio modules")) if rows else None


def maximum_gains(result: Result, rules: RuleSet, *, only_cellular: bool = False) -> Table | None:
    """For a device with a cellular band: each band's maximum antenna gain, in its worst condition."""
    worst: dict[str, tuple[TransmitterResult, MaximumGain]] = {}
    for each in (found for assessment in result.under(rules) for found in assessment.transmitters):
        if only_cellular and not _is_cellular(each):
            continue
        gain = maximum_gain(rules, each)
        if each.key not in worst or _order(gain) < _order(worst[each.key][1]):
            worst[each.key] = each, gain
    if not any(_is_cellular(each) for each, _ in worst.values()) or all(gain.dbi is None for _, gain in worst.values()):
        return None

    rows = []
    for each, gain in worst.values():
        limit = "Not considered" if rules.radiated_limits or not only_cellular else ""
        if gain.radiated:
            limit = (
                f"{quantity(gain.radiated.limit.watts, 'W')} {gain.radiated.limit.kind}, {gain.radiated.limit.clause}"
            )
            if result.settings.unconfirmed(gain.radiated.limit.caveats):
                limit += " (unconfirmed)"
        rows.append(
            (
                each.label,
                bare(conducted_maximum_dbm(each), "dBm"),
                bare(least_loss_db(each) or None, "dB"),
                _dbi(gain.by_exposure_dbi) if limit else "",
                limit,
                _dbi(gain.by_radiated_dbi) if gain.radiated else "",
                _dbi(gain.dbi),
                _SET_BY[gain.set_by] if limit else "",
            )
        )
    header = (
        *("Transmitter", "Maximum tune-up power (dBm)", "Cable loss (dB)", "Gain allowed by RF exposure (dBi)"),
        *("Radiated limit", "Gain allowed by that limit (dBi)", "Maximum antenna gain (dBi)", "Set by"),
    )
    return without_empty_columns(Table("wide", header, rows, "lrrrlrrl", "Maximum antenna gain"))


def _is_cellular(result: TransmitterResult) -> bool:
    named = result.transmitter.named_band
    return named is not None and named.technology != "other"


def _order(gain: MaximumGain) -> float:
    return -math.inf if gain.dbi is None else gain.dbi


def _dbi(value: float | None) -> str:
    if value is None:
        return ""
    return "Any" if math.isinf(value) else typeset(f"{value:.2f}")
