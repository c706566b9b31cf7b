"""The wording of the user-manual statement. `assess` fills in the distances."""

from collections.abc import Mapping
from typing import NamedTuple

from exposite.rules.common.source import BodyPart, Population


class Statement(NamedTuple):
    language: str
    """An ISO 639-1 code."""
    language_name: str
    opening: Mapping[Population, str]
    mobile: str
    portable: str
    touching: str
    implant: str
    parts: Mapping[BodyPart, str]
    all_antennas: str
    named_antennas: str
    condition: str = "{name}: {text}"
    decimal_mark: str = "."


def english(limits: str) -> Statement:
    """`limits` completes "This equipment meets ..."."""
    return Statement(
        language="en",
        language_name="English",
        opening={
            "general": f"This equipment meets {limits} for the general population.",
            "occupational": f"This equipment meets {limits} for occupational use. It is only for people who know "
            "that they are exposed and have been trained to control their exposure.",
        },
        mobile="Install and operate it with at least {distance} between {antennas} and every person.",
        portable="It was assessed for use {part} with at least {distance} between {antennas} and the user; do not use "
        "it any closer.",
        touching="It was assessed for use {part} with no distance between {antennas} and the user.",
        implant="It was assessed as an implant.",
        parts={"body": "near the body", "head": "at the head", "extremity": "at the hands, wrists, feet or ankles"},
        all_antennas="its antennas",
        named_antennas="the antennas for {names}",
    )
