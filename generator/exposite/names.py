"""Names that become folders, URLs and anchors. Cited links and fingerprints depend on these: they never change."""

import re
import unicodedata
from functools import lru_cache

_PLAIN = re.compile(r"[A-Za-z0-9]([A-Za-z0-9._-]*[A-Za-z0-9])?")
_RESERVED_ON_WINDOWS = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)
_LATIN_ACCENTS = re.compile(r"(?<=[a-z])[\u0300-\u036f]+")
MAX_LENGTH = 80


def slug(text: str) -> str:
    """`Aurora Hub` gives `aurora-hub`. Latin letters lose their accents; other scripts are kept."""
    bare = _LATIN_ACCENTS.sub("", unicodedata.normalize("NFKD", text).casefold())
    return "-".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFC", bare)))


def is_plain(name: str) -> bool:
    """Whether a name can stand in a URL as it is."""
    return _PLAIN.fullmatch(name) is not None


def is_folder_name(name: str) -> bool:
    """Whether a slug or plain name can be a folder on every system."""
    return 0 < len(name) <= MAX_LENGTH and not _RESERVED_ON_WINDOWS.fullmatch(name)


def anchor(*ids: str) -> str:
    """The anchor for a rule set, a condition and a transmitter."""
    return "-".join(name if is_plain(name) else slug(name) for name in ids)


@lru_cache(maxsize=1024)
def normal_key(key: str) -> str:
    """`FCC ID`, `fcc-id` and `fcc_id` are one key."""
    return re.sub(r"[\s-]+", "_", unicodedata.normalize("NFKC", key).strip().casefold())
