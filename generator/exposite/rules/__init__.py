"""Finds the rule sets. Each market is a folder here that exports RULE_SETS, and `common` holds what they share."""

import importlib
import pkgutil
from collections.abc import Iterable
from functools import cache

from exposite.rules.common.records import Caveat, RuleSet


@cache
def rule_sets() -> dict[str, RuleSet]:
    """Returns the rule sets of all markets, by their ids."""
    folders = (module.name for module in pkgutil.iter_modules(__path__) if module.name != "common")
    markets = [importlib.import_module(f"{__name__}.{name}") for name in folders]
    return {rules.id: rules for market in markets for rules in market.RULE_SETS}


def unconfirmed_values() -> dict[str, Caveat]:
    """Returns the values that could not be compared with a rule's text, by the ids that a team confirms them with."""
    return {
        caveat.id: caveat for rules in rule_sets().values() for caveat in rules.caveats if caveat.kind == "unconfirmed"
    }


def confirmable_values() -> tuple[str, ...]:
    """Returns every id that a team's settings may confirm, including those of values that are confirmed by now."""
    return (*unconfirmed_values(), *(value for rules in rule_sets().values() for value in rules.confirmed_since))


def market_name(rules: RuleSet, among: Iterable[str]) -> str:
    """Returns the name of a rule set's market, or its title if `among` has another rule set of the same market."""
    others = (rule_sets()[other] for other in among if other != rules.id)
    return rules.title if any(other.market == rules.market for other in others) else rules.market
