"""Reads the value of `body_part`, which may be one of the rules' four terms or an everyday word."""

from typing import get_args

from exposite.problems import quoted, suggestion
from exposite.reading.fields import fixed_word, scalar
from exposite.rules.common.source import BodyPart

WORDS: dict[str, BodyPart] = {
    **{part: part for part in get_args(BodyPart)},
    **dict.fromkeys(("wrist", "wrists", "hand", "hands", "ankle", "ankles", "foot", "feet"), "extremity"),
    **dict.fromkeys(("torso", "trunk", "body-worn"), "body"),
    **dict.fromkeys(("ear", "ears", "face"), "head"),
}
_LIMBS = ("limb", "arm", "forearm", "upper-arm", "leg", "thigh")


def body_part(value: object) -> BodyPart:
    """Returns the exposure position that a word stands for. A limb is refused, because it can be either of two."""
    word = "-".join(fixed_word(scalar(value)).split())
    if word in WORDS:
        return WORDS[word]
    if word.removesuffix("s") in _LIMBS:
        raise ValueError(
            f"{quoted(scalar(value))} does not say which limit applies, since the FCC's extremities are not the whole "
            "limb; write `extremity` for a hand, wrist, foot or ankle, and `body` for any other part of an arm or leg"
        )
    raise ValueError(f"{quoted(scalar(value))} is not known; {suggestion(word, get_args(BodyPart))}")
