"""Defines how a market describes what a change to an approved product usually needs."""

from typing import Literal, NamedTuple

ChangeKind = Literal["power-or-frequency", "now-portable", "worse-and-passing", "no-worse", "lower-gain"]
"""What Exposite can tell by comparing a device with its release. Several may hold at once.

- `power-or-frequency`: a transmitter is new, or has another maximum tune-up power or other frequencies.
- `now-portable`: every transmitter was 20 cm or more from the user, and now one is closer.
- `worse-and-passing`: some result is worse, and the device passes with no open question.
- `no-worse`: a figure moved, no result is worse, and the device passes with no open question.
- `lower-gain`: some antenna gain fell, and none rose.
"""


class ChangePointer(NamedTuple):
    """Points the filer to the clause for one kind of change. It is advice, and never a ruling."""

    when: ChangeKind
    text: str
    clause: str | None
    """The clause to read, or None if the advice could not be confirmed in the text of the rules."""

    @property
    def sentence(self) -> str:
        return f"{self.text} ({self.clause or 'unconfirmed: not found in the text of the rules'})."
