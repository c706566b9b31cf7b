"""What a market says about changing a product that is already approved."""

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
    """Where the filer should look. It is never a ruling."""

    when: ChangeKind
    text: str
    clause: str | None
    """None if it could not be confirmed in the rules' own text."""

    @property
    def sentence(self) -> str:
        return f"{self.text} ({self.clause or 'unconfirmed: not found in the text of the rules'})."
