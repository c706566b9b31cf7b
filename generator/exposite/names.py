"""Makes the names of folders, URLs and anchors. They must never change: cited links and fingerprints use them."""

import re
import unicodedata
from functools import lru_cache

_PLAIN = re.compile(r"[A-Za-z0-9]([A-Za-z0-9._-]*[A-Za-z0-9])?")
_RESERVED_ON_WINDOWS = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)
_LATIN_ACCENTS = re.compile(r"(?<=[a-z])[\u0300-\u036f]+")
MAX_LENGTH = 80


def slug(text: str) -> str:
    """Makes an id from a name: `Aurora Hub` gives `aurora-hub`. Latin accents are dropped; other scripts stay."""
    bare = _LATIN_ACCENTS.sub("", unicodedata.normalize("NFKD", text).casefold())
    return "-".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFC", bare)))


def is_plain(name: str) -> bool:
    """Tells whether a name can stand in a URL as it is."""
    return _PLAIN.fullmatch(name) is not None


def is_folder_name(name: str) -> bool:
    """Tells whether a slug or a plain name can be the name of a folder on every system."""
    return 0 < len(name) <= MAX_LENGTH and not _RESERVED_ON_WINDOWS.fullmatch(name)


@lru_cache(maxsize=1024)
def anchor(*ids: str) -> str:
    """Joins the ids of a rule set, a condition and a transmitter into the anchor of a page's section."""
    return "-".join(name if is_plain(name) else slug(name) for name in ids)


@lru_cache(maxsize=1024)
def normal_key(key: str) -> str:
    """Normalises the spelling of a key, so that `FCC ID`, `fcc-id` and `fcc_id` are the same."""
    return re.sub(r"[\s-]+", "_", unicodedata.normalize("NFKC", key).strip().casefold())
