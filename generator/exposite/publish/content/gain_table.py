"""Builds the table of maximum antenna gains, whose figures hold with every antenna fitted at once."""

import math
from typing import NamedTuple

from exposite.assess.antenna_gain import MaximumGain, maximum_gain
from exposite.assess.gains_together import gain_rises
from exposite.assess.results import Result, TransmitterResult
from exposite.calc.compare import round_down
from exposite.calc.figures import bare, quantity, typeset
from exposite.device.antennas import array_gain_db, least_loss_db
from exposite.device.declared import conducted_maximum_dbm
from exposite.publish.content.document import Cell, Table, without_empty_columns
from exposite.rules.common.records import RuleSet

_SET_BY = {
    "exposure": "RF exposure",
    "radiated-limit": "Radiated limit",
    "module-approval": "Module's approval",
    None: "",
}


class GainRow(NamedTuple):
    """A transmitter's maximum antenna gain in its worst condition."""

    result: TransmitterResult
    gain: MaximumGain

    def of_one_antenna(self, directional_dbi: float | None) -> float | None:
        """Converts a gain of all of the transmitter's MIMO antennas together to the gain that each of them may have."""
        if directional_dbi is None or math.isinf(directional_dbi):
            return directional_dbi
        return round_down(directional_dbi - array_gain_db(self.result.transmitter), 2)


def has_cellular_band(result: Result, rules: RuleSet) -> bool:
    """Says whether a device has a cellular band. Only for such a band does a grant state a maximum antenna gain."""
    return any(
        (band := assessed.transmitter.named_band) and band.technology != "other"
        for assessment in result.under(rules)
        for assessed in assessment.transmitters
    )


def gain_rows(result: Result, rules: RuleSet) -> list[GainRow]:
    """Returns the maximum gain of each transmitter that has an antenna gain, in the condition that allows least."""
    worst: dict[str, GainRow] = {}
    rises_db = gain_rises(result, rules)
    for assessment in result.under(rules):
        for assessed in assessment.transmitters:
            row = GainRow(assessed, maximum_gain(rules, assessed, rises_db[assessed.key]))
            if assessed.powers.gain_dbi is not None:
                worst[assessed.key] = min(worst.get(assessed.key, row), row, key=_lowest_first)
    return list(worst.values())


def maximum_gains(result: Result, rules: RuleSet) -> Table | None:
    """Returns the table of maximum antenna gains. A device without a cellular band has no such table."""
    rows = gain_rows(result, rules) if has_cellular_band(result, rules) else []
    if all(row.gain.dbi is None for row in rows):
        return None
    has_other_limits = bool(rules.radiated_limits) or any(row.result.transmitter.approval for row in rows)
    header = (
        *("Transmitter", "Maximum tune-up power (dBm)", "Cable loss (dB)", "Gain allowed by RF exposure (dBi)"),
        *("Radiated limit", "Gain allowed by that limit (dBi)", "Gain allowed by the module's approval (dBi)"),
        *("Maximum antenna gain (dBi)", "Set by"),
    )
    cells = [_row_cells(result, rules, row, has_other_limits=has_other_limits) for row in rows]
    return without_empty_columns(Table("wide", header, cells, "lrrrlrrrl", "Maximum antenna gain"))


def is_for_integrators(result: Result) -> bool:
    """Says whether a device may be a module that others fit antennas to. A finished product or a host is not."""
    return result.file.device.kind != "product" and not result.file.device.modules


def about_maximum_gains(rules: RuleSet) -> str:
    """Returns the sentences that say how the table was calculated, and what it leaves out."""
    radiated = (
        "Where the table also gives a limit on radiated power, the lower of the two gains applies. For other "
        "transmitters, the rules under which they are certified may allow less gain."
        if rules.radiated_limits
        else "Limits on radiated power are not considered, and may allow less gain."
    )
    return (
        "The table gives the maximum antenna gain that meets the RF exposure requirements at the stated distance. "
        "Where radios transmit at the same time, their declared gains are raised by the same number of dB, so that "
        "all of these gains may be used together. The method may differ from that for the declared gain. "
        f"{radiated}"
    )


def _row_cells(result: Result, rules: RuleSet, row: GainRow, *, has_other_limits: bool) -> tuple[Cell, ...]:
    transmitter, gain = row.result.transmitter, row.gain
    limit = "Not considered" if rules.radiated_limits else ""
    if gain.radiated:
        limit = f"{quantity(gain.radiated.limit.watts, 'W')} {gain.radiated.limit.kind}, {gain.radiated.limit.clause}"
        if result.settings.unconfirmed(gain.radiated.limit.caveats):
            limit += " (unconfirmed)"
    notes = [f"each of {len(transmitter.gains)} antennas"] if len(transmitter.gains) > 1 else []
    if any(chain.loss_db for chain in transmitter.chains):
        notes.append("gain less cable loss")
    return (
        f"{transmitter.label} ({', '.join(notes)})" if notes else transmitter.label,
        bare(conducted_maximum_dbm(transmitter), "dBm"),
        bare(least_loss_db(transmitter) or None, "dB"),
        _gain_cell(row, gain.by_exposure_dbi) if has_other_limits else "",
        limit,
        _gain_cell(row, gain.by_radiated_dbi) if gain.radiated else "",
        _gain_cell(row, gain.by_approval_dbi) if math.isfinite(gain.by_approval_dbi) else "",
        _gain_cell(row, gain.dbi) or "As declared",
        _SET_BY[gain.set_by] if has_other_limits else "",
    )


def _lowest_first(row: GainRow) -> float:
    """Returns a sort key by which the lowest gain comes first. A gain that may not change at all comes before any."""
    dbi = row.of_one_antenna(row.gain.dbi)
    return -math.inf if dbi is None else dbi


def _gain_cell(row: GainRow, directional_dbi: float | None) -> str:
    """Writes a directional gain as the gain of each antenna, or as "Any" if there is no limit."""
    dbi = row.of_one_antenna(directional_dbi)
    if dbi is None:
        return ""
    return "Any" if math.isinf(dbi) else typeset(f"{dbi:.2f}")
