"""A device through all its rule sets and conditions."""

from exposite.assess.audit import audit
from exposite.assess.findings import findings
from exposite.assess.groups import group_result
from exposite.assess.headroom import with_headroom
from exposite.assess.results import Assessment, Result, TransmitterResult
from exposite.assess.sources import declared, source_of
from exposite.assess.verdicts import member_of, nearest, verdict_of
from exposite.device.settings import Settings
from exposite.reading.keys import Condition
from exposite.reading.reader import DeviceFile
from exposite.rules import rule_sets
from exposite.rules.common.powers import powers
from exposite.rules.common.records import RuleSet


def assess(file: DeviceFile, settings: Settings, *, headroom: bool = True) -> Result:
    """Headroom takes most of the time, so what needs only verdicts and margins can leave it out."""
    assessments = tuple(
        _assessment(file, rule_sets()[rules], condition, headroom)
        for rules in file.device.rules
        for condition in file.device.conditions
    )
    rows = audit(file, assessments)
    return Result(file, settings, assessments, rows, findings(file, assessments, rows, settings))


def _assessment(file: DeviceFile, rules: RuleSet, condition: Condition, headroom: bool) -> Assessment:
    device = file.device
    results = {
        index: _transmitter(file, index, rules, condition)
        for index, entry in enumerate(file.layout.entries)
        if entry.is_in(rules.id)
    }
    groups = tuple(
        group_result(
            group, rules, device.antenna_spacing, [[results[index] for index in radio] for radio in group.radios]
        )
        for group in file.layout.groups(device.simultaneous, rules.id)
    )
    assessment = Assessment(rules, condition, tuple(results.values()), groups)
    return with_headroom(assessment, device) if headroom else assessment


def _transmitter(file: DeviceFile, index: int, rules: RuleSet, condition: Condition) -> TransmitterResult:
    transmitter = file.device.transmitters[index]
    inputs = declared(transmitter)
    found = powers(inputs)
    source = source_of(transmitter, found, condition, file.distance_mm(condition, index), file.device.population)
    member = member_of(rules, source)
    verdict, decided_by = verdict_of(rules, member)
    shown = decided_by or nearest(rules.methods, member.checks)
    return TransmitterResult(index, transmitter, inputs, found, member, verdict, decided_by, shown)
