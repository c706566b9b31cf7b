"""The wording of the statement for the user manual. The distances are filled in when it is published."""

from collections.abc import Mapping
from typing import NamedTuple

from exposite.rules.common.source import BodyPart, Population


class Statement(NamedTuple):
    """The sentences of the user-manual statement in one language, with placeholders in braces."""

    language: str
    """An ISO 639-1 code."""
    language_name: str
    meets: str
    partly_assessed: str
    """Replaces `meets` where nerve stimulation is limited and has not been assessed."""
    populations: Mapping[Population, str]
    trained_only: str
    mobile: str
    people: Mapping[Population, str]
    portable: str
    built_in: str
    touching: str
    implant: str
    bystanders: str
    bystanders_unknown: str
    parts: Mapping[BodyPart, str]
    all_antennas: str
    named_antennas: str
    condition: str = "{name}: {text}"
    decimal_mark: str = "."


def english(limits: str) -> Statement:
    """Builds the statement in English. `limits` completes the sentence "This equipment meets ..."."""
    return Statement(
        language="en",
        language_name="English",
        meets=f"This equipment meets {limits} {{population}}.",
        partly_assessed=f"This equipment was assessed in part against {limits} {{population}}: nerve stimulation below "
        "10 MHz needs an assessment of its own.",
        populations={"general": "for the general population", "occupational": "for occupational use"},
        trained_only="It is only for people who know that they are exposed and have been trained to control their "
        "exposure.",
        mobile="Install and operate it with at least {distance} between {antennas} and {people}.",
        people={"general": "every person", "occupational": "those people"},
        portable="For use {part}, the minimum separation distance between {antennas} and the user is {distance}, "
        "including any that the product itself provides.",
        built_in="It was assessed for use {part}, where its design separates {antennas} from the user.",
        touching="It was assessed for use {part} with no distance between {antennas} and the user.",
        implant="It was assessed as an implant.",
        bystanders="Bystanders must stay at least {distance} from its antennas.",
        bystanders_unknown="The distance that bystanders must keep has not been assessed.",
        parts={"body": "near the body", "head": "at the head", "extremity": "at the hands, wrists, feet or ankles"},
        all_antennas="its antennas",
        named_antennas="the antennas for {names}",
    )
