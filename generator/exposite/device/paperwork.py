"""What an exhibit says about itself and about who files it. No result depends on any of it."""

from typing import Literal, NamedTuple

Derivations = Literal["worst", "all"]
Paper = Literal["letter", "a4"]

DISTANCE, BYSTANDER_DISTANCE = "{distance}", "{bystander_distance}"
"""The placeholders in a filer's own statement for the user manual."""


class Applicant(NamedTuple):
    """The company that files the exhibit."""

    name: str = ""
    address: str = ""
    contact: str = ""
    logo: str = ""
    """Its path as typed, from the file that names it."""

    def is_other_than(self, project: "Applicant") -> bool:
        """Says whether this applicant has a name of its own, and so takes no address or logo from the project."""
        return self.name not in ("", project.name)


class Report(NamedTuple):
    """The exhibit's number, and the people who sign it."""

    number: str = ""
    numbers: tuple[tuple[str, str], ...] = ()
    """Instead of one number: a rule set's id with the number of its exhibit."""
    prepared_by: str = ""
    reviewed_by: str = ""
    approved_by: str = ""
    date: str = ""
    """The date of issue of an exhibit that is not a release, as YYYY-MM-DD."""

    def number_under(self, rules: str) -> str:
        """Returns the number of the exhibit for one rule set."""
        return dict(self.numbers).get(rules, self.number)


class RulePart(NamedTuple):
    """A radio rule under which a transmitter is certified, such as "47 CFR 15.247"."""

    rules: str
    """The id of the rule set that it was given for. It is empty if the device file names none."""
    text: str


class OwnSection(NamedTuple):
    """A section that the filer adds to the exhibit."""

    heading: str
    text: str
    rules: tuple[str, ...]
    """The rule sets whose exhibits get the section. If it is empty, all do."""


class OwnStatement(NamedTuple):
    """The filer's wording of the statement for the user manual, for one rule set and one language."""

    rules: str
    language: str
    text: str


class ExhibitOptions(NamedTuple):
    """The keys under `exhibit`, in a device file or in the settings. An empty value means that the key is not given."""

    title: str = ""
    paper: Paper | None = None
    footer: str = ""
    sections: tuple[OwnSection, ...] | None = None
    """An empty tuple is a given value: the device has no sections, whatever the project has."""
    statements: tuple[OwnStatement, ...] = ()
    word_template: str = ""
    """The path as typed, relative to the file that names it."""
    derivations: Derivations | None = None


class Paperwork(NamedTuple):
    """All keys of a device that concern only its exhibit."""

    identifiers: tuple[tuple[str, str], ...] = ()
    """Further rows for the identity table, each a label and its text."""
    report: Report = Report()
    applicant: Applicant = Applicant()
    exhibit: ExhibitOptions = ExhibitOptions()
