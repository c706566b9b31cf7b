"""Points out a transmitter that is assessed in a market which is known not to use its band."""

from collections.abc import Iterator

from exposite.device.model import Device, Remark, Transmitter
from exposite.rules import rule_sets
from exposite.rules.common.records import Flag


def unusual_bands(device: Device) -> Iterator[Remark]:
    """Yields a note for each transmitter that is assessed in a market which is known not to use its band."""
    by_market: dict[tuple[str, str], tuple[Transmitter, dict[str, None]]] = {}
    for scenario in device.scenarios:
        for transmitter in (placement.transmitter for placement in scenario.placements):
            if scenario.rules.is_unused(transmitter.named_band, transmitter.bands):
                _, rules_ids = by_market.setdefault((scenario.rules.market, transmitter.id), (transmitter, {}))
                rules_ids[scenario.rules.id] = None
    for (market, _), (transmitter, rules_ids) in by_market.items():
        fact = f"the band is not normally used in this market ({market}), but it is assessed here"
        message = f"{fact}. If the product does not transmit on it there, {_remedy(device, transmitter)}"
        yield Remark(Flag("band-unusual-in-market", "note", message, in_exhibit=fact), transmitter.label, (*rules_ids,))


def _remedy(device: Device, transmitter: Transmitter) -> str:
    """Words the advice on how to limit a transmitter, with a `rules:` line, to the markets that may use its band."""
    usable = [rules for rules in rule_sets().values() if not rules.is_unused(transmitter.named_band, transmitter.bands)]
    of_device = [
        rules.id
        for rules in usable
        if rules.id in device.rules and (not transmitter.rules or rules.id in transmitter.rules)
    ]
    example = [rules.id for rules in usable if rules.unused_bands and not rules.superseded][:1]
    line = f"`rules: [{', '.join(of_device or example or ['...'])}]`"
    if transmitter.module:
        return f"leave it out with `only`, or write {line} under the transmitter in the module's file"
    if of_device:
        return f"write {line} under the transmitter"
    return f"remove the transmitter, or write {line} under it and add that rule set to the device's `rules`"
