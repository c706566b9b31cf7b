"""Builds the tables of the antennas and the modules of a product."""

from exposite.assess.results import Result, each_transmitter
from exposite.calc.figures import band, quantity
from exposite.device.model import Antenna, GainInRange, HostChange
from exposite.problems import listed
from exposite.publish.content.document import Cell, Link, Table, lines, without_empty_columns
from exposite.rules import rule_sets
from exposite.rules.common.records import RuleSet

_OVERRIDDEN = {
    "power": "Maximum tune-up power",
    "duty": "Duty factor",
    "antenna": "Antenna gain, less cable loss",
    "mimo": "MIMO signals",
}


def antennas(result: Result, rules: RuleSet | None = None, *, linked: bool = False) -> Table | None:
    """Returns the table of all antennas that a transmitter can use, including those of the modules.

    Where transmitters have a choice of antennas, the last column names those for which the antenna is the worst case in
    any condition. With `linked`, the name of a shared antenna is a link to its own page.
    """
    transmitters = [assessed.transmitter for assessment in result.under(rules) for assessed in assessment.transmitters]
    order = {transmitter.id: index for index, transmitter in enumerate(result.file.device.transmitters)}
    used_by: dict[Antenna, dict[str, None]] = {}
    worst_case_for: dict[Antenna, dict[str, None]] = {}
    for transmitter in sorted(transmitters, key=lambda transmitter: order[transmitter.id]):
        for antenna in transmitter.fitted_antennas:
            used_by.setdefault(antenna, {})[transmitter.label] = None
            if antenna == transmitter.antenna or transmitter.chains:
                worst_case_for.setdefault(antenna, {})[transmitter.label] = None
    with_choices = any(transmitter.antennas[1:] for transmitter in transmitters)
    rows = [
        (
            Link(antenna.label, f"../{antenna.part}/index.md") if linked and antenna.part else antenna.label,
            antenna.type,
            " ".join(filter(None, [antenna.manufacturer, antenna.model])),
            lines([gain_with_range(gain) for gain in antenna.gains]),
            _cable_loss(antenna),
            antenna.source,
            listed(list(labels), most=12),
            listed(list(worst_case_for.get(antenna, ())), most=12) if with_choices else "",
        )
        for antenna, labels in used_by.items()
    ]
    header = ("Antenna", "Type", "Model", "Gain", "Cable loss", "Source", "Used by", "Worst case for")
    return without_empty_columns(Table("plain", header, rows, caption="Antennas")) if rows else None


def _cable_loss(antenna: Antenna) -> str:
    """Returns an antenna's cable loss as text, with both terms if the antenna and the product each have a cable."""
    total = quantity(antenna.loss_db, "dB") if antenna.loss_db else ""
    if 0 < antenna.part_loss_db < antenna.loss_db:
        in_product = quantity(antenna.loss_db - antenna.part_loss_db, "dB")
        own_cable = quantity(antenna.part_loss_db, "dB")
        return f"{total} ({own_cable} in the antenna's own cable and {in_product} in the product)"
    return total


def gain_with_range(gain_in_range: GainInRange) -> str:
    """Returns an antenna gain as text, with its frequency range if it has one."""
    gain = quantity(gain_in_range.gain.value, gain_in_range.gain.unit, 6)
    return f"{gain} at {band(*gain_in_range.band)}" if gain_in_range.band else gain


def modules(result: Result, rules: RuleSet | None = None, *, linked: bool = False) -> Table | None:
    """Returns the table of the radio modules, with their product numbers under one rule set or under all.

    With `linked`, the name of each module is a link to its own page.
    """
    numbers = dict(
        rule_set.identifier for rule_set in ([rules] if rules else rule_sets().values()) if rule_set.identifier
    )
    transmitters = [assessed.transmitter for assessed in each_transmitter(result.file.device, result.under(rules))]
    rows = []
    for module in result.file.device.modules:
        if labels := [transmitter.label for transmitter in transmitters if transmitter.module == module.id]:
            product: Cell = Link(module.product, f"../{module.device_id}/index.md") if linked else module.product
            identity = (getattr(module, key) for key in numbers)
            rows.append((module.name, product, module.model, module.manufacturer, *identity, listed(labels, most=12)))
    header = ("Function", "Module", "Model", "Manufacturer", *numbers.values(), "Transmitters")
    return without_empty_columns(Table("plain", header, rows, caption="Radio modules")) if rows else None


def overrides(result: Result, rules: RuleSet | None = None) -> Table | None:
    """Returns the table of the modules' figures that the product overrides, with both values and the justification."""
    device, assessments = result.file.device, list(result.under(rules))
    condition_labels = {assessment.condition.id: assessment.condition.label for assessment in assessments}
    in_view = {assessed.key for assessed in each_transmitter(device, assessments)}
    labels: dict[HostChange, list[str]] = {}
    for transmitter in (transmitter for transmitter in device.transmitters if transmitter.id in in_view):
        for change in transmitter.host_changes:
            labels.setdefault(change, []).append(transmitter.label)
    rows = []
    for change, names in labels.items():
        conditions = [condition_labels[name] for name in change.conditions if name in condition_labels]
        if conditions or not change.conditions:
            where = ", ".join(conditions) or ("All" if len(device.conditions) > 1 else "")
            values = change.in_module, change.in_host
            rows.append((", ".join(names), where, _OVERRIDDEN[change.key], *values, change.justification))
    header = ("Transmitter", "Condition", "Parameter", "Module's own assessment", "This product", "Justification")
    caption = "Differences from the module's own assessment"
    return without_empty_columns(Table("plain", header, rows, caption=caption)) if rows else None
