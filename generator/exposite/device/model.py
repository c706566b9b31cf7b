"""A device with every default filled in and every name looked up. Nothing here knows how its file was written."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from exposite.device.paperwork import Paperwork
from exposite.device.quantities import Duty, FieldStrength, Gain, Power, ReportedValue, Tolerance
from exposite.rules.common.bands import NamedBand
from exposite.rules.common.records import Flag, RuleSet
from exposite.rules.common.source import Band, BodyPart, LabResult, Population, Reflection

Use = Literal["portable", "mobile", "fixed"]
DeviceKind = Literal["module", "product"]
Mimo = Literal["correlated", "uncorrelated"]
Grouping = Literal["declared", "left-out", "assumed"]
"""What is known of the transmitters that one runs with: the file says, its groups leave it out, or it has no groups."""
Simultaneous = tuple[tuple[str, ...], ...] | None
"""Groups of radios and transmitters as they were declared. None where the file does not say."""
PowerKey = Literal["power", "eirp", "erp", "field_strength"]


class Measurement(NamedTuple):
    """A lab's result in one condition."""

    condition: str
    result: LabResult
    source: str


class JointMeasurement(NamedTuple):
    """A lab's result for transmitters that ran together."""

    members: tuple[str, ...]
    measurement: Measurement


class GainInRange(NamedTuple):
    """An antenna's gain in one range of frequencies."""

    band: Band | None
    """None means that the gain holds at every frequency."""
    gain: Gain


class Antenna(NamedTuple):
    """An antenna that the device lists under `antennas`."""

    id: str
    name: str
    type: str
    gains: tuple[GainInRange, ...]
    loss_db: float
    part: str = ""
    """The id of the shared antenna that it is, if it has a file of its own."""
    manufacturer: str = ""
    model: str = ""
    source: str = ""
    part_loss_db: float = 0.0
    """The share of `loss_db` that the shared antenna's file gives for the antenna's own cable."""

    @property
    def label(self) -> str:
        return self.name or self.id

    def gains_within(self, bands: tuple[Band, ...]) -> list[Gain]:
        """Returns the gains of the ranges that the bands overlap, or all the antenna's gains if they overlap none."""
        touched = [
            ranged.gain
            for ranged in self.gains
            if ranged.band is None or any(low <= ranged.band[1] and ranged.band[0] <= high for low, high in bands)
        ]
        return touched or [ranged.gain for ranged in self.gains]


class Transmitter(NamedTuple):
    """One band or mode of a radio, with its declared figures."""

    id: str
    name: str
    label: str
    """What a reader sees: its name, or else its band's, or else its id."""
    radio: str
    radio_label: str
    module: str
    """The id of the module that it comes from, if any."""
    rules: tuple[str, ...]
    """The rule sets that it is limited to, if any."""
    conditions: tuple[str, ...]
    """The conditions that it is limited to, if any."""
    named_band: NamedBand | None
    bands: tuple[Band, ...]
    power_key: PowerKey
    level: Power | FieldStrength
    tolerance: Tolerance | None
    measured_power: Power | None
    antennas: tuple[Antenna, ...]
    """Its alternative antennas, if it names any."""
    antenna: Antenna | None
    """The worst of those antennas. `gains` and `loss_db` are this antenna's."""
    gains: tuple[Gain, ...]
    mimo: Mimo | None
    loss_db: float
    duty: Duty
    justification: str
    measurements: tuple[Measurement, ...]
    source: str
    typed: Mapping[str, str]
    """Its values as they were typed, by key. They are only ever printed."""
    doubts: tuple[Flag, ...]
    """Figures that may not have been meant as they were read."""


class Condition(NamedTuple):
    """One way in which the device is used, such as worn on the body or standing on a desk."""

    id: str
    name: str
    distances_mm: Mapping[str, float]
    """The separation distance of each transmitter that is on in this condition, by its id."""
    body_part: BodyPart
    reflection: Reflection
    justification: str
    built_in: bool
    """Whether the product's design keeps the distance."""
    rules: tuple[str, ...]
    population: Population | None
    simultaneous: Simultaneous
    """`rules`, `population` and `simultaneous` are empty unless the condition sets its own."""

    @property
    def label(self) -> str:
        return self.name or self.id


class Placement(NamedTuple):
    """A transmitter in one condition, with its distance and its measurements there."""

    transmitter: Transmitter
    distance_mm: float
    measurements: tuple[Measurement, ...]
    grouping: Grouping
    bands_may_combine: bool
    """Whether the file that describes its radio has no `simultaneous` to say that the radio's bands take turns."""


class Group(NamedTuple):
    """Transmitters that run at the same time."""

    members: tuple[str, ...]
    """The radios and transmitters that it was declared with."""
    radios: tuple[tuple[str, ...], ...]
    """The ids of its transmitters, radio by radio."""
    measurements: tuple[Measurement, ...] = ()
    """The lab's results for exactly these transmitters running together."""

    @property
    def transmitters(self) -> frozenset[str]:
        return frozenset(transmitter for radio in self.radios for transmitter in radio)


class Scenario(NamedTuple):
    """Everything that is assessed under one rule set in one condition."""

    rules: RuleSet
    condition: Condition
    population: Population
    antenna_spacing_mm: float | None
    placements: tuple[Placement, ...]
    groups: tuple[Group, ...]
    widened: "Scenario | None" = None
    """The same with the transmitters that are limited to other rule sets, and that the product may yet have here."""


class ReportedEntry(NamedTuple):
    """What a lab's report printed for one transmitter or group."""

    heading: str
    """Its subject, method, condition and rule set, as far as the file names them."""
    rules: str
    condition: str
    transmitters: frozenset[str]
    method: str
    values: Mapping[str, ReportedValue]


class Figure(NamedTuple):
    """A picture that the exhibit prints, by its path as typed."""

    file: str
    caption: str


class Image(NamedTuple):
    """The content of a picture's file."""

    suffix: str
    digest: str
    data: bytes


class Remark(NamedTuple):
    """A finding from reading the device file, and the transmitter or group that it is about, if any."""

    flag: Flag
    about: str = ""
    rules: tuple[str, ...] = ()
    """The rule sets that it concerns, if not all."""


class Module(NamedTuple):
    """A radio module in a host, which has a device file of its own. Its transmitters are among the host's."""

    id: str
    name: str
    device_id: str
    product: str
    """The name that the module's own file gives."""
    model: str
    manufacturer: str
    fcc_id: str
    ised_id: str
    groups: tuple[tuple[str, ...], ...]
    """What its own file says runs together, by the host's ids."""
    unsaid: tuple[str, ...]
    """The transmitters for which its file does not say that."""

    @property
    def label(self) -> str:
        return self.name or self.product


class ModuleFile(NamedTuple):
    """A file that a device takes a part from: the file of a radio module or of a shared antenna."""

    id: str
    path: str
    data: bytes


class Device(NamedTuple):
    """A radio product, with all that its file says and the scenarios in which it is assessed."""

    name: str
    model: str
    manufacturer: str
    fcc_id: str
    ised_id: str
    description: str
    notes: str
    tags: tuple[str, ...]
    rules: tuple[str, ...]
    use: Use | None
    population: Population
    antenna_spacing_mm: float | None
    conditions: tuple[Condition, ...]
    transmitters: tuple[Transmitter, ...]
    simultaneous: Simultaneous
    antennas: tuple[Antenna, ...]
    modules: tuple[Module, ...]
    measured: tuple[JointMeasurement, ...]
    scenarios: tuple[Scenario, ...]
    figures: tuple[Figure, ...]
    reported: tuple[ReportedEntry, ...]
    remarks: tuple[Remark, ...]
    """What reading the file found that a reviewer should be told."""
    paperwork: Paperwork
    kind: DeviceKind | None = None
    """Whether it is a radio module or a finished product. None if the file does not say."""

    @property
    def shared_antenna_ids(self) -> list[str]:
        """The ids of the shared antennas that it has, including those that it keeps from a module's file."""
        fitted = (antenna for transmitter in self.transmitters for antenna in transmitter.antennas)
        return list(dict.fromkeys(antenna.part for antenna in (*self.antennas, *fitted) if antenna.part))

    @property
    def image_paths(self) -> list[str]:
        """The paths of the device's figures and of its own logo, as they were typed."""
        paths = [figure.file for figure in self.figures]
        return [*paths, self.paperwork.applicant.logo] if self.paperwork.applicant.logo else paths


class DeviceFile(NamedTuple):
    """A device, with its id and the files that it was read from."""

    id: str
    id_line: int
    path: str
    device: Device
    images: tuple[Image, ...]
    """The content of its figures, unless it was read without them."""
    modules: tuple[ModuleFile, ...] = ()
    """The files of its modules, and of the shared antennas that the device or its modules name."""
    logo: Image | None = None
    """The content of the device's own logo, unless it was read without images."""
    antenna_ids: tuple[str, ...] = ()
    """The ids of those files in `modules` that are shared antennas."""


class AntennaFile(NamedTuple):
    """A shared antenna, and the file that describes it."""

    id: str
    id_line: int
    path: str
    antenna: Antenna
