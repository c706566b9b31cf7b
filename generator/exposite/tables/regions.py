"""Turns the region of each row, such as `EU868` or `FCC`, into the rule sets that its transmitter is limited to."""

import re

from exposite.problems import quoted
from exposite.rules import rule_sets
from exposite.tables.headers import plain
from exposite.tables.log import Log, listed
from exposite.tables.rows import Transmitter
from exposite.tables.vocabulary import VOCABULARY


def rules_by_region(
    transmitters: list[Transmitter], radio: list[int], chosen: list[str], log: Log
) -> dict[int, list[str]]:
    """Maps the index of each row of one radio that names a region to the rule sets of that region.

    `chosen` holds the rule sets of the device, if the user gave them. An empty list in the result means that the row is
    only for markets in which the device is not sold. A row whose region is not understood counts in every market.
    """
    markets = {index: _markets(transmitters[index].naming.region) for index in radio}
    for index in radio:
        region = transmitters[index].naming.region
        if region and not markets[index] and not re.fullmatch(r"all|global|world\w*", plain(region)):
            log.warn(f"no rule set belongs to the region {quoted(region)}, so its rows count in every market")
    limited = {index: names for index, names in markets.items() if names}
    if not chosen:
        first_of_market = {rules.market: rules.id for rules in reversed(rule_sets().values())}
        return {index: [first_of_market[name] for name in names] for index, names in limited.items()}
    for market in dict.fromkeys(rule_sets()[name].market for name in chosen):
        if limited and not any(market in names for names in limited.values()):
            neighbour = VOCABULARY.regions[market].follows if market in VOCABULARY.regions else ""
            standing_in = [index for index, names in limited.items() if neighbour in names] or list(limited)
            regions = listed(transmitters[index].naming.region for index in standing_in)
            log.warn(f"no row is for the market {market}, so the rows for {regions} count there too")
            limited |= {index: [*limited[index], market] for index in standing_in}
    return {index: [name for name in chosen if rule_sets()[name].market in names] for index, names in limited.items()}


def _markets(region: str) -> list[str]:
    """Returns the markets that a cell names. A word such as `except` or `world` makes it name none."""
    text = plain(region)
    if re.search(VOCABULARY.not_one_region, text):
        return []
    return [market for market, entry in VOCABULARY.regions.items() if re.search(entry.words, text)]
