"""Decides what an entry of a file is called, and recognises the words that people write in place of a name."""

import re

from exposite.names import slug

NO_RADIO = re.compile(r"[\W_]*(?:none|nil|null|no|n\W*a|tb[acd]|unknown|not applicable)?\W*", re.IGNORECASE)
"""Matches what people write under `radio` when they mean that there is no radio to name."""
_PLACEHOLDER = re.compile(rf"{NO_RADIO.pattern}|\W*(?:to ?do|to be \w+|pending|yes|true|false|x+)\W*", re.IGNORECASE)


def is_placeholder(reason: str) -> bool:
    """Says whether a text that should give a reason is only a placeholder, such as "n/a" or "TBD"."""
    return not reason or bool(_PLACEHOLDER.fullmatch(reason[:80]))


def own_id(given: str, name: str) -> str:
    """Returns the id that an entry gives, or else the slug of its name."""
    return given or slug(name)
