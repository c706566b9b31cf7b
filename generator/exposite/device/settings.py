"""The settings that a team makes for all the devices of its project."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from exposite.device.model import Image
from exposite.device.paperwork import Applicant, ExhibitOptions, Paperwork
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
    exhibit: ExhibitOptions = field(default_factory=ExhibitOptions)

    def exhibit_options(self, paperwork: Paperwork) -> ExhibitOptions:
        """Returns the options for one device's exhibits. Each key of the device replaces that of the project.

        A device that names another company as its applicant does not get the project's letterhead or footer.
        """
        device, project = paperwork.exhibit, self.exhibit
        if paperwork.applicant.is_other_than(self.applicant) and self.applicant.name:
            project = project._replace(footer="", word_template="")
        statements = {(own.rules, own.language): own for own in (*project.statements, *device.statements)}
        return ExhibitOptions(
            title=device.title or project.title,
            paper=device.paper or project.paper,
            footer=device.footer or project.footer,
            sections=project.sections if device.sections is None else device.sections,
            statements=tuple(statements.values()),
            word_template=device.word_template or project.word_template,
            derivations=device.derivations or project.derivations,
        )

    def unconfirmed(self, caveats: Iterable[Caveat]) -> list[Caveat]:
        """Returns those caveats that are unconfirmed values which the team has not checked."""
        return [caveat for caveat in caveats if caveat.kind == "unconfirmed" and not self.confirmation(caveat.id)]

    def confirmation(self, value: str) -> Confirmation | None:
        """Returns the team's record of having checked the value with this id, if there is one."""
        return next((entry for entry in self.confirmed if entry.value == value), None)
