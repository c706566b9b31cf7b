"""The rule sets. A market is a folder here that exports RULE_SETS; `common` holds what they share."""

import importlib
import pkgutil
from collections.abc import Iterable
from functools import cache

from exposite.rules.common.records import Caveat, RuleSet


@cache
def rule_sets() -> dict[str, RuleSet]:
    folders = (module.name for module in pkgutil.iter_modules(__path__) if module.name != "common")
    found = [rules for name in folders for rules in importlib.import_module(f"{__name__}.{name}").RULE_SETS]
    return {rules.id: rules for rules in found}


def unconfirmed_values() -> dict[str, Caveat]:
    """Every value that a team can record as checked, by its id."""
    return {
        caveat.id: caveat for rules in rule_sets().values() for caveat in rules.caveats if caveat.kind == "unconfirmed"
    }


def confirmable_values() -> tuple[str, ...]:
    """Those, and the values that have been confirmed since a team could first record them."""
    return (*unconfirmed_values(), *(value for rules in rule_sets().values() for value in rules.confirmed_since))


def market_name(rules: RuleSet, among: Iterable[str]) -> str:
    """The market's name, or the rule set's title where a device has several rule sets of that market."""
    others = (rule_sets()[other] for other in among if other != rules.id)
    return rules.title if any(other.market == rules.market for other in others) else rules.market
