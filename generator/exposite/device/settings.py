"""The settings that a team makes for all the devices of its project."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from exposite.device.model import Image
from exposite.device.paperwork import Applicant, Derivations
from exposite.rules.common.records import Caveat


@dataclass(frozen=True)
class Confirmation:
    """A record that the team has compared an unconfirmed value with its own copy of the standard."""

    value: str
    by: str
    date: str = ""
    against: str = ""

    @property
    def sentence(self) -> str:
        when = f" on {self.date}" if self.date else ""
        return f"Checked by {self.by}{when} against {self.against or 'the team’s own copy of the standard'}."


@dataclass(frozen=True)
class Review:
    """A record that the team has seen today's version evaluate a release differently."""

    release: str
    by: str
    note: str = ""
    difference: str = ""
    """The digest that `verify` printed for what was seen."""


@dataclass(frozen=True)
class Settings:
    """The content of a project's exposite.yml."""

    confirmed: tuple[Confirmation, ...] = ()
    fonts: tuple[str, ...] = ()
    """Font files for text that the built-in fonts lack, from the project's folder."""
    withdrawn: tuple[str, ...] = ()
    """Releases, as `device/label`, that were deleted on purpose."""
    reviewed: tuple[Review, ...] = ()
    applicant: Applicant = field(default_factory=Applicant)
    logo: Image | None = None
    """The content of the applicant's logo, unless the settings were read without it."""
    derivations: Derivations = "worst"

    def unconfirmed(self, caveats: Iterable[Caveat]) -> list[Caveat]:
        """Returns those caveats that are unconfirmed values which the team has not checked."""
        return [caveat for caveat in caveats if caveat.kind == "unconfirmed" and not self.confirmation(caveat.id)]

    def confirmation(self, value: str) -> Confirmation | None:
        """Returns the team's record of having checked the value with this id, if there is one."""
        return next((entry for entry in self.confirmed if entry.value == value), None)
