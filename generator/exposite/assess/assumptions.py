"""Lists everything that a device file can leave unsaid, with the strict reading of each and the words for it.

What a file leaves out of a market or a condition is found by the grid in `device/coverage.py`, and needs nothing
here. For anything else, write a function that returns the scenario as the strict reading has it, and list it below.
"""

from collections.abc import Callable
from typing import NamedTuple

from exposite.assess import strict_grid, strict_groups, strict_transmitters
from exposite.assess.strict_reading import StrictReading, Unsaid
from exposite.assess.strict_transmitters import of_each_transmitter
from exposite.device import antennas
from exposite.device.model import Scenario


class Assumption(NamedTuple):
    """One thing that a file can leave unsaid, which becomes an open question where it decides the verdict."""

    id: str
    unsaid: str
    """Says what the file leaves open. It follows the names of the transmitters and a colon."""
    strictly: str
    """Completes "If ..., the ratio does not pass"."""
    remedy: str
    """Completes "To settle this, ...", with the line to write.

    `{id}` and `{antenna}` stand for the first transmitter concerned and its antenna, `{rules}` for the rule set,
    `{condition}` for the condition, and `{entries}` for one `entry` for each transmitter concerned.
    """
    in_exhibit: str
    """Completes "It is not established ...", for a reader who does not have the file."""
    read_strictly: Callable[[Scenario, Unsaid], StrictReading]
    entry: str = ""
    """The keys of the `not_assessed` entry that answers the question. `{radio}` stands for the transmitter's radio."""
    has_figure: bool = True
    remedy_for_module: str = ""
    """The remedy for a module's transmitter, if it differs. `{module}` stands for the id of the module's file."""


MISSING_CONDITION = Assumption(
    id="condition-not-in-market",
    unsaid="the `rules` of this condition leave it out of this market, and the market has no similar condition",
    strictly="the product is used in this way there too",
    remedy="add {rules} to the `rules` of the condition {condition}, or say why it does not apply: {entries}",
    entry="of: {condition}, rules: {rules}",
    in_exhibit="whether the product is also used in an exposure condition that this report does not cover",
    read_strictly=strict_grid.with_missing_transmitters("condition-not-in-market"),
)
_NEVER_TOGETHER = "If they never do, say why: {entries}, or write `simultaneous: none` if nothing else runs together"
_IN_ITS_FILE = "open the file of the module {module}, and "
_NEVER_IN_MODULE = (
    "If they never do, write `simultaneous: none` in that file if nothing else runs together, or say why in this "
    "device's file: {entries}"
)

# They are applied in this order: which transmitters are on, with which antenna and power, and which run together.
ASSUMPTIONS = (
    MISSING_CONDITION,
    Assumption(
        id="other-rules",
        unsaid="`rules` leaves the transmitter out of this market, but the product may use it there",
        strictly="it transmits in this market too",
        remedy="add {rules} to the transmitter's `rules`, or say why it is off there: {entries}",
        remedy_for_module=_IN_ITS_FILE + "add {rules} to the file's and the transmitter's `rules`. Or say in this "
        "device's file why the transmitter is off there: {entries}",
        entry="of: {id}, rules: {rules}",
        in_exhibit="whether this transmitter also operates in this market",
        read_strictly=strict_grid.with_missing_transmitters("other-rules"),
    ),
    Assumption(
        id="not-in-condition",
        unsaid="`conditions` leaves the transmitter out of this condition, and no other transmitter of its radio "
        "covers its frequencies there",
        strictly="it transmits there at its full power",
        remedy="add {condition} to its `conditions`, or add a transmitter of the same `radio` with the reduced power, "
        "or say why it is off there: {entries}",
        remedy_for_module="add {condition} to the module's `conditions`, with any reduced power under `overrides`, or "
        "say why it is off there: {entries}",
        entry="of: {id}, condition: {condition}",
        in_exhibit="whether this transmitter also operates in this exposure condition",
        read_strictly=strict_grid.with_missing_transmitters("not-in-condition"),
    ),
    Assumption(
        id="stand-in-antenna",
        unsaid="the transmitter takes the place of another one of its radio in this condition, but does not name all "
        "of the other one's antennas",
        strictly="this antenna can be used there too",
        remedy="add {antenna} to the `antenna` of {id}, or say why it is not used there: {entries}",
        entry="of: {antenna}, condition: {condition}",
        in_exhibit="whether this antenna is also used in this exposure condition",
        read_strictly=strict_grid.with_antennas_of_stand_ins,
    ),
    Assumption(
        id="gain-list",
        unsaid="the transmitter has a list of gains, but no `mimo` key",
        strictly="the gains are those of alternative antennas",
        remedy="write `mimo: correlated` or `mimo: uncorrelated` if the antennas transmit together. Otherwise list "
        "them under `antennas` and write `antenna: [first, second]`",
        remedy_for_module=_IN_ITS_FILE + "write `mimo: correlated` or `mimo: uncorrelated` if the antennas transmit "
        "together. Otherwise list them there under `antennas` and write `antenna: [first, second]`",
        in_exhibit="whether the antennas transmit together or are alternatives",
        read_strictly=strict_transmitters.with_gains_as_alternatives,
    ),
    Assumption(
        id="unused-antenna",
        unsaid="this antenna is listed under `antennas`, but no transmitter names it",
        strictly="it can be fitted to this transmitter",
        remedy="add {antenna} to the `antenna` of each transmitter that can use it, or say why none does: {entries}",
        remedy_for_module="add {antenna} to the module's `antenna` or, if the file of the module {module} lists the "
        "antenna, to each transmitter there that can use it. Or say why none does: {entries}",
        entry="of: {antenna}",
        in_exhibit="whether the transmitter can be used with this antenna",
        read_strictly=strict_grid.with_unused_antennas,
    ),
    Assumption(
        id="chain-correlation",
        unsaid="the transmitter has `chains` and a radiated power, but no `mimo` key",
        strictly="the signals are uncorrelated, so that the radiated power needs more conducted power",
        remedy="write `mimo: correlated` or `mimo: uncorrelated`, or give the conducted `power`",
        remedy_for_module=_IN_ITS_FILE + "write `mimo: correlated` or `mimo: uncorrelated`",
        in_exhibit="whether the signals of the antennas are correlated",
        read_strictly=of_each_transmitter(antennas.with_uncorrelated_chains),
    ),
    Assumption(
        id="measured-power",
        unsaid="the measured power is above the maximum tune-up power",
        strictly="the measured power is the real maximum",
        remedy="correct `measured_power` or the measurement's `power`, or raise the transmitter's power or `tolerance`",
        remedy_for_module="correct `measured_power` or the measurement's `power`, which may be in the file of the "
        "module {module}, or raise the transmitter's power or `tolerance` there",
        in_exhibit="whether the maximum tune-up power or the higher measured power applies",
        read_strictly=of_each_transmitter(strict_transmitters.at_measured_power, strict_transmitters.excess_db),
    ),
    Assumption(
        id="duty-period",
        unsaid="the duty factor has no period",
        strictly="the transmitter stays on for six minutes at a time",
        remedy="write the on-time and the period, as in `duty: 2 ms / 8 ms`, or say in `justification:` why the "
        "duty factor holds",
        remedy_for_module="write the on-time and the period, as in `duty: 2 ms / 8 ms`, or say in `justification:` "
        "why the duty factor holds. Do so in the file of the module {module}, or under the module's `overrides`",
        in_exhibit="over what period the duty factor applies",
        read_strictly=of_each_transmitter(strict_transmitters.always_on),
    ),
    Assumption(
        id="charger",
        unsaid="a transmitter of 100 mW or more below 10 MHz may be a wireless charger",
        strictly="it is a charger, to which no exemption and no far-field formula applies",
        remedy="write `charger: true` and give the measured `e_field` and `h_field`, or write `charger: false`",
        remedy_for_module=_IN_ITS_FILE + "write `charger: true` or `charger: false`. For a charger, give the measured "
        "`e_field` and `h_field` in this device's file",
        in_exhibit="whether this transmitter is a wireless charger",
        read_strictly=strict_transmitters.as_chargers,
    ),
    Assumption(
        id="near-field-reading",
        unsaid="the field strength was measured in the near field (inside λ/2π, below 10 MHz)",
        strictly="that reading says nothing about the power",
        remedy="write the source's `power:` instead, or say in `justification:` why the reading holds",
        remedy_for_module=_IN_ITS_FILE + "write the source's `power:` instead",
        in_exhibit="whether the field strength, which was measured in the near field, is a valid measure of the power",
        read_strictly=of_each_transmitter(strict_transmitters.of_unknown_power),
        has_figure=False,
    ),
    Assumption(
        id="reading-antenna",
        unsaid="one radiated power or field strength is given for several alternative antennas",
        strictly="it was reached with the weakest antenna and the strongest is fitted",
        remedy="write the conducted `power:` instead, or say in `justification:` why it holds for every antenna",
        remedy_for_module=_IN_ITS_FILE + "write the conducted `power:` instead, or say in `justification:` why the "
        "figure holds for every antenna",
        in_exhibit="with which of the antennas the radiated power was reached",
        read_strictly=of_each_transmitter(antennas.reached_with_weakest),
    ),
    Assumption(
        id="measurement-antenna",
        unsaid="the transmitter has several antennas, and a measurement does not say with which one it was made",
        strictly="the measurement does not hold for every antenna",
        remedy="add the antenna or antennas that were tested to the measurement, as in `antenna: {antenna}`",
        in_exhibit="with which of the antennas the exposure was measured",
        read_strictly=strict_grid.with_measurements_of_named_antennas,
    ),
    Assumption(
        id="en-dc",
        unsaid="one radio has both LTE and NR bands, which transmit at the same time in EN-DC",
        strictly="an LTE band and an NR band transmit together",
        remedy=f"give the NR bands a `radio` of their own, and put both radios in one group. {_NEVER_TOGETHER}",
        remedy_for_module=f"{_IN_ITS_FILE}give the NR bands a `radio` of their own, in one group with the LTE bands. "
        + _NEVER_IN_MODULE,
        entry="of: [{radio}]",
        in_exhibit="whether the LTE and NR bands transmit at the same time",
        read_strictly=strict_groups.with_kinds_together(strict_groups.cellular_bands),
    ),
    Assumption(
        id="dual-band",
        unsaid="one radio has several Wi-Fi bands, which many products use at the same time",
        strictly="the bands transmit together",
        remedy=f"give each band a `radio` of its own, and put those radios in one group. {_NEVER_TOGETHER}",
        remedy_for_module=f"{_IN_ITS_FILE}give each band a `radio` of its own, all in one group. {_NEVER_IN_MODULE}",
        entry="of: [{radio}]",
        in_exhibit="whether the Wi-Fi bands transmit at the same time",
        read_strictly=strict_groups.with_kinds_together(strict_groups.wifi_bands),
    ),
    Assumption(
        id="in-no-group",
        unsaid="the transmitter is in no group of `simultaneous`",
        strictly="it runs with every group and every other radio",
        remedy="add it to the groups that it runs with, or add the group `[{id}]` if it runs alone",
        in_exhibit="which other transmitters operate at the same time",
        read_strictly=strict_groups.with_every_group,
    ),
)
