"""What an exhibit says about itself and about who files it. No result depends on any of it."""

from typing import Literal, NamedTuple

Derivations = Literal["worst", "all"]


class Applicant(NamedTuple):
    """The company that files the exhibit."""

    name: str = ""
    address: str = ""
    contact: str = ""
    logo: str = ""
    """Its path as typed, from the file that names it."""

    def is_other_than(self, project: "Applicant") -> bool:
        """Says whether a device names another company than its project, and so takes no address or logo from the
        project.
        """
        return self.name not in ("", project.name)


class Report(NamedTuple):
    """The exhibit's number, and the people who sign it."""

    number: str = ""
    numbers: tuple[tuple[str, str], ...] = ()
    """Instead of one number: a rule set's id with the number of its exhibit."""
    prepared_by: str = ""
    reviewed_by: str = ""
    approved_by: str = ""

    def number_under(self, rules: str) -> str:
        """Returns the number of the exhibit for one rule set."""
        return dict(self.numbers).get(rules, self.number)


class Paperwork(NamedTuple):
    """All keys of a device that concern only its exhibit."""

    identifiers: tuple[tuple[str, str], ...] = ()
    """Further rows for the identity table, each a label and its text."""
    report: Report = Report()
    applicant: Applicant = Applicant()
    derivations: Derivations | None = None
    """None means that the project's setting holds."""
