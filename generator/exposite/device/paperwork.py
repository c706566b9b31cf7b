"""What an exhibit says about itself and about who files it. No result depends on any of it."""

from typing import Literal, NamedTuple

Derivations = Literal["worst", "all"]


class Applicant(NamedTuple):
    name: str = ""
    address: str = ""
    contact: str = ""
    logo: str = ""
    """Its path as typed, from the file that names it."""

    def is_other_than(self, project: "Applicant") -> bool:
        """Whether a device names another company than its project, and so takes no address or logo from it."""
        return self.name not in ("", project.name)


class Report(NamedTuple):
    number: str = ""
    numbers: tuple[tuple[str, str], ...] = ()
    """Instead of one number: a rule set's id with the number of its exhibit."""
    prepared_by: str = ""
    reviewed_by: str = ""
    approved_by: str = ""

    def number_under(self, rules: str) -> str:
        return dict(self.numbers).get(rules, self.number)


class Paperwork(NamedTuple):
    identifiers: tuple[tuple[str, str], ...] = ()
    """Labels with their texts."""
    report: Report = Report()
    applicant: Applicant = Applicant()
    derivations: Derivations | None = None
    """None leaves it to the project."""
