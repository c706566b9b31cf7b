"""Describes what a market says about changing a product that is already approved."""

from typing import Literal, NamedTuple

Filing = Literal["none", "class-1", "class-2", "new-certification", "review"]
"""What the changes since a release usually need. In a market without pointers, it is `none` or `review`."""


class ChangePointer(NamedTuple):
    """A sentence that tells the filer where to look. It is never a ruling.

    It is printed for one kind of filing, or in one of two further cases. `now-portable` means that every transmitter
    was 20 cm or more from the user, and now one is closer. `lower-gain` means that a Class I change lowers a gain.
    """

    when: Filing | Literal["now-portable", "lower-gain"]
    text: str
    clause: str | None
    """None if the sentence could not be confirmed in the text of the rules."""

    @property
    def sentence(self) -> str:
        return f"{self.text} ({self.clause or 'unconfirmed: not found in the text of the rules'})."
