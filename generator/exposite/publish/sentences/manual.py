"""The statement for the user manual."""

from collections.abc import Iterator
from typing import NamedTuple

from exposite.assess.results import Assessment, Result, Subject, TransmitterResult, passes
from exposite.assess.sources import moved
from exposite.calc.compare import round_up
from exposite.problems import listed
from exposite.publish.sentences.advice import length
from exposite.rules.common.records import RuleSet
from exposite.rules.common.source import MOBILE_FROM_MM
from exposite.rules.common.statements import Statement


class ManualStatement(NamedTuple):
    language: str
    language_name: str
    text: str


def manual_statements(result: Result, rules: RuleSet) -> list[ManualStatement]:
    """One a language. A device that does not pass has nothing to state."""
    if not passes(result.verdict(rules)):
        return []
    assessments = list(result.under(rules))
    found = []
    for wording in rules.statements:
        parts = [(each.condition.label, " ".join(_sentences(each, assessments, wording))) for each in assessments]
        sentences = list(dict.fromkeys(text for _, text in parts))
        if len(sentences) > 1:  # else two distances would contradict each other
            sentences = [wording.condition.format(name=name, text=text) for name, text in parts]
        text = " ".join([wording.opening[result.file.device.population], *sentences])
        found.append(ManualStatement(wording.language, wording.language_name, text))
    return found


def distance_remark(result: Result, rules: RuleSet) -> str:
    """Why the statement's distance is not the assessed one, if it is not."""
    assessments = list(result.under(rules))
    assessed = {each.member.source.distance_mm for found in assessments for each in found.transmitters}
    stated_mm = max(filter(None, map(mobile_distance_mm, assessments)), default=None)
    if stated_mm is None or stated_mm in assessed or not passes(result.verdict(rules)):
        return ""
    there = (moved(each.member.source, stated_mm) for found in assessments for each in found.transmitters)
    flags = (flag for source in there for method in rules.by_kind["calculated"] for flag in method(source).flags)
    caution = next((f" At that distance {flag.message}." for flag in flags), "")
    return f"The {length(stated_mm)} is the greater of 20 cm and the safe distance, rounded up to a whole cm.{caution}"


def mobile_distance_mm(assessment: Assessment) -> float | None:
    """The greater of 20 cm and the safe distance, in whole cm. Where none is calculated, the assessed distance."""
    mobile = {each.key: each for each in assessment.transmitters if not each.member.source.portable}
    if not mobile:
        return None
    needed = [
        MOBILE_FROM_MM,
        *(_safe_mm(assessment, each) or each.member.source.distance_mm for each in mobile.values()),
    ]
    for group in assessment.groups:
        distances = [each.member.source.distance_mm for each in group.transmitters if each.key in mobile]
        all_mobile = len(distances) == len(group.transmitters)
        needed += [safe] if all_mobile and (safe := _safe_mm(assessment, group)) else distances
    return round_up(max(needed), -1)


def _safe_mm(assessment: Assessment, subject: Subject) -> float | None:
    """A measurement holds at its own distance only, so it leaves no calculated one."""
    measured = (subject.checks.get(method.id) for method in assessment.rules.by_kind["measured"])
    if any(check and check.ratio is not None for check in measured):
        return None
    distances = [check.values.get("safe_distance_cm") for check in subject.checks.values()]
    return max((10 * distance for distance in distances if distance), default=None)


def _sentences(assessment: Assessment, every: list[Assessment], wording: Statement) -> Iterator[str]:
    def antennas(results: list[TransmitterResult]) -> str:
        if len(results) == len(assessment.transmitters):
            return wording.all_antennas
        return wording.named_antennas.format(names=listed([each.label for each in results], most=len(results)))

    def distance(millimetres: float) -> str:
        return length(millimetres).replace(".", wording.decimal_mark)

    if assessment.condition.body_part == "implant":
        yield wording.implant
        return
    portable: dict[float, list[TransmitterResult]] = {}
    for each in assessment.transmitters:
        if each.member.source.portable:
            portable.setdefault(each.member.source.distance_mm, []).append(each)
    for distance_mm, results in portable.items():
        sentence = wording.portable if distance_mm else wording.touching
        part = wording.parts[assessment.condition.body_part]
        yield sentence.format(part=part, distance=distance(distance_mm), antennas=antennas(results))
    if mobile := [each for each in assessment.transmitters if not each.member.source.portable]:
        # One figure for all conditions: a reader of the manual must not be able to pick the shorter.
        farthest_mm = max(filter(None, map(mobile_distance_mm, every)))
        yield wording.mobile.format(distance=distance(farthest_mm), antennas=antennas(mobile))
