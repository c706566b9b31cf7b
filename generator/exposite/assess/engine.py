"""A device through all its rule sets and conditions."""

from exposite.assess.assessment import assessment_of
from exposite.assess.audit import audit
from exposite.assess.findings import findings
from exposite.assess.headroom import with_headroom
from exposite.assess.results import Result
from exposite.device.model import DeviceFile
from exposite.device.settings import Settings


def assess(file: DeviceFile, settings: Settings, *, headroom: bool = True) -> Result:
    """Headroom takes most of the time, so what needs only verdicts and margins can leave it out."""
    assessments = tuple(map(assessment_of, file.device.scenarios))
    if headroom:
        assessments = tuple(with_headroom(each, file.device.use) for each in assessments)
    rows = audit(file, assessments)
    return Result(file, settings, assessments, rows, findings(file, assessments, rows, settings))
