"""Names the files that a user exports or downloads, so that they can be attached to an email as they are."""

import re
import unicodedata

from exposite.assess.results import Result
from exposite.publish.content.document import Link
from exposite.rules.common.records import RuleSet

_LONGEST_PRODUCT_NAME = 60
_LATIN_ACCENTS = re.compile(r"(?<=[A-Za-z])[\u0300-\u036f]+")


def product_name(result: Result) -> str:
    """Returns the name of the product with only letters, digits and hyphens, such as `Heron-Logger`."""
    without_accents = _LATIN_ACCENTS.sub("", unicodedata.normalize("NFKD", result.file.device.name))
    words = re.findall(r"[^\W_]+", unicodedata.normalize("NFC", without_accents))
    return "-".join(words)[:_LONGEST_PRODUCT_NAME].rstrip("-") or result.file.id


def exhibit_link(result: Result, rules: RuleSet, text: str, suffix: str = "pdf") -> Link:
    """Returns a link to an exhibit. The address never changes, but the file is saved under the product's name."""
    return Link(text, f"{rules.id}.{suffix}", exhibit_name(result, rules, suffix))


def exhibit_name(result: Result, rules: RuleSet, suffix: str, product: str = "") -> str:
    """Returns a name such as `Heron-Logger_FCC_RF-Exposure.pdf`. `product` replaces the name of the product.

    The market is named by the first word of the rule set's id, or by the whole id if the device has two such rule sets.
    """
    market = rules.id.partition("-")[0]
    if sum(other.id.partition("-")[0] == market for other in result.rule_sets) > 1:
        market = rules.id
    return f"{product or product_name(result)}_{market.upper()}_RF-Exposure.{suffix}"
