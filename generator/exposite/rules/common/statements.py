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
    time_limit: str
    """Tells a trained operator the duty factor, where no timing of the source enforces it."""
    bystanders: str
    bystanders_unknown: str
    parts: Mapping[BodyPart, str]
    all_antennas: str
    named_antennas: str
    charger: str
    charger_with_antennas: str
    module: str
    """Tells the maker of a host product what the evaluation of a module does not cover."""
    condition: str = "{name}: {text}"
    decimal_mark: str = "."


def english(limits: str) -> Statement:
    """Builds the statement in English. `limits` completes the sentence "This equipment complies with ..."."""
    return Statement(
        language="en",
        language_name="English",
        meets=f"This equipment complies with {limits} {{population}}.",
        partly_assessed=f"This equipment has been evaluated only in part against {limits} {{population}}. A separate "
        "assessment of nerve stimulation below 10 MHz is required.",
        populations={"general": "for the general population", "occupational": "for occupational use"},
        trained_only="The equipment may be used only by persons who are aware of their exposure and have been trained "
        "to control it.",
        mobile="Install and operate the equipment with a minimum distance of {distance} between {antennas} and "
        "{people}.",
        people={"general": "any person", "occupational": "these trained persons"},
        portable="When the equipment is used {part}, keep a minimum distance of {distance} between {antennas} and the "
        "user. This distance includes any separation that the equipment itself provides.",
        built_in="The equipment has been evaluated for use {part}. Its design provides the required distance between "
        "{antennas} and the user.",
        touching="The equipment has been evaluated for use {part} with no distance between {antennas} and the user.",
        implant="The equipment has been evaluated for use as an implant.",
        time_limit="Do not transmit on {names} for more than {share} of the time.",
        bystanders="Bystanders must stay at least {distance} away from each antenna.",
        bystanders_unknown="The distance that bystanders must keep has not been evaluated.",
        parts={
            "body": "near the body",
            "head": "near the head",
            "extremity": "in the hand or on the wrist, foot or ankle",
        },
        all_antennas="each antenna",
        named_antennas="each antenna for {names}",
        charger="the charger",
        charger_with_antennas="the charger (including its antennas)",
        module="The manufacturer of the host product must include this information in its user manual. If the module "
        "operates at the same time as another transmitter in the host product, or under other conditions than those "
        "stated here, the host product needs its own exposure evaluation.",
    )
