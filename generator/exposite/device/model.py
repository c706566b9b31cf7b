"""A device with every default filled in and every name looked up. Nothing here knows how its file was written."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from exposite.device.paperwork import Paperwork, RulePart
from exposite.device.quantities import Duty, FieldStrength, Gain, Power, ReportedValue, Tolerance
from exposite.rules.common.averaging import SIX_MINUTES, Window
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
NotAssessedKind = Literal["transmitters", "antenna", "condition", "bands"]
"""What a `not_assessed` entry is about. "bands" means the bands of one radio running at the same time."""
PowerKey = Literal["power", "eirp", "erp", "field_strength"]


class Measurement(NamedTuple):
    """A lab's result in one condition."""

    condition: str
    result: LabResult
    source: str
    antennas: tuple[str, ...] = ()
    """The ids of the antennas that it was made with, if the file names them."""
    mean_duty: float | None = None
    """The on-time of its test divided by the period, even where that period is longer than six minutes."""

    def result_over(self, window: Window) -> LabResult:
        """Returns the result for an averaging time. Over more than six minutes, the test's whole period counts."""
        return self.result if window == SIX_MINUTES else self.result._replace(duty=self.mean_duty)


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


class Approval(NamedTuple):
    """The figures with which a module's own file assesses a transmitter. A host should stay within them."""

    power_dbm: float
    """The maximum conducted tune-up power."""
    duty: float
    gain_dbi: float | None
    """The highest gain of any one antenna, less its cable loss. None if the module's file gives no gain."""
    directional_gain_dbi: float | None
    """The same for all MIMO antennas together."""
    distances_mm: Mapping[str, float]
    """The shortest separation distance in each market."""
    excess_test_power_dbm: float | None
    """The highest `power` of the module's own measurements, if that is above its maximum tune-up power."""
    occupational_only: bool
    """Whether it is assessed only against the limits for workers."""
    extremity_only: bool
    """Whether it is assessed under 20 cm, and there only for an extremity."""


class HostChange(NamedTuple):
    """One figure of a module's transmitter that the host overrides. The two texts are only ever printed."""

    key: str
    """`power`, `duty`, `antenna` or `mimo`."""
    conditions: tuple[str, ...]
    """The ids of the conditions that it is limited to, if any."""
    in_module: str
    in_host: str
    justification: str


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
    rule_parts: tuple[RulePart, ...]
    typed: Mapping[str, str]
    """Its values as they were typed, by key. They are only ever printed."""
    doubts: tuple[Flag, ...]
    """Figures that may not have been meant as they were read."""
    spare_antennas: tuple[Antenna, ...] = ()
    """The antennas that its module's file lists without using them. They are gone once the host fits its own."""
    mode: str = ""
    """The mode that the name of its band states, such as NB-IoT. It changes no figure, but it may need a new filing."""
    charger: bool | None = None
    """Whether it transfers power wirelessly. None if the file does not say."""
    approval: Approval | None = None
    """What its module's own file assesses it with, if it comes from a module."""
    chains: tuple[Antenna, ...] = ()
    """The antennas that transmit together, if it names any. It then has no alternative antennas."""
    host_changes: tuple[HostChange, ...] = ()
    in_conditions: "Mapping[str, Transmitter]" = {}  # noqa: RUF012 - it is never changed
    """The transmitter as it is in each condition for which the host overrides its figures, by the condition's id."""

    def in_condition(self, condition: str) -> "Transmitter":
        """Returns the transmitter with the figures and the measurements that it has in one condition."""
        return self.in_conditions.get(condition, self)

    @property
    def fitted_antennas(self) -> tuple[Antenna, ...]:
        """The transmitter's alternative antennas, or else the antennas of its MIMO chains."""
        return self.antennas or self.chains

    @property
    def antennas_anywhere(self) -> tuple[Antenna, ...]:
        """The antennas that it has in any condition."""
        versions = (self, *self.in_conditions.values())
        return tuple(dict.fromkeys(antenna for version in versions for antenna in version.fitted_antennas))

    def is_in(self, rules: str) -> bool:
        """Says whether the file has this transmitter under a rule set."""
        return not self.rules or rules in self.rules

    def transmits_in(self, condition: str) -> bool:
        """Says whether the file has this transmitter switched on in a condition."""
        return not self.conditions or condition in self.conditions


class Condition(NamedTuple):
    """One way in which the device is used, such as worn on the body or standing on a desk."""

    id: str
    name: str
    distances_mm: Mapping[str, float]
    """The separation distance of each transmitter that is on in this condition, by its id."""
    shortest_mm: float
    """The shortest distance that the condition gives for anything."""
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

    def is_in(self, rules: str) -> bool:
        """Says whether this condition is assessed under a rule set."""
        return not self.rules or rules in self.rules


class Placement(NamedTuple):
    """A transmitter in one condition, with its distance and its measurements there."""

    transmitter: Transmitter
    distance_mm: float
    measurements: tuple[Measurement, ...]
    grouping: Grouping
    bands_may_combine: bool
    """Whether the file leaves open that the bands of its radio run at the same time."""
    unit_antennas: tuple[Antenna, ...] = ()
    """The antennas that it stands for, if a measurement of its transmitter names antennas. See `antennas.units`."""


class Group(NamedTuple):
    """Transmitters that run at the same time."""

    members: tuple[str, ...]
    """The radios and transmitters that it was declared with."""
    radios: tuple[tuple[str, ...], ...]
    """The ids of its transmitters, radio by radio."""
    measurements: tuple[Measurement, ...] = ()
    """The lab's results for exactly these transmitters running together."""
    why_not_measured: str = ""
    """Why these results cannot pass the group, if they cannot. A result above the limit fails it all the same."""
    number: int | None = None
    """Its number in links, where that is not its position because a module's file has split or removed a group."""
    sar_and_density: float = 0.0
    """The ratios of its measured SAR and power density added up, where neither covers all of its frequencies."""

    @property
    def transmitters(self) -> frozenset[str]:
        """The ids of all transmitters of the group's radios."""
        return frozenset(transmitter for radio in self.radios for transmitter in radio)


class Scenario(NamedTuple):
    """Everything that is assessed under one rule set in one condition."""

    rules: RuleSet
    condition: Condition
    population: Population
    antenna_spacing_mm: float | None
    placements: tuple[Placement, ...]
    groups: tuple[Group, ...]
    is_fixed: bool = False
    """Whether the file says that the device is a fixed station."""

    @property
    def window(self) -> Window:
        """The time over which duty factors are averaged."""
        return self.rules.window(self.population, fixed=self.is_fixed)


class NotAssessed(NamedTuple):
    """The reason that a file gives for leaving something out of a market or a condition."""

    kind: NotAssessedKind
    name: str
    """The id of the transmitter, radio, module, antenna or condition that the entry names."""
    label: str
    ids: frozenset[str]
    """The ids of the transmitters that the name stands for, or the one id of the antenna or condition."""
    because: str = ""
    rules: tuple[str, ...] = ()
    conditions: tuple[str, ...] = ()
    module: str = ""
    """The id of the module whose file gives the reason, if it is not the device's own."""

    def holds_in(self, rules: str, condition: str) -> bool:
        """Says whether the reason is given for a rule set and a condition."""
        return (not self.rules or rules in self.rules) and (not self.conditions or condition in self.conditions)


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
    left_out: frozenset[str]
    """The transmitters that its file has in no group, although the file has groups."""
    groups_across_entries: tuple[tuple[str, ...], ...]
    """The groups of its file whose members the host has spread over several entries of `modules`."""
    alternatives: tuple[frozenset[str], ...]
    """The largest sets of its transmitters that can run together, if its file rules out any combination."""
    one_at_a_time: bool
    """Whether its file has `simultaneous: none`."""
    left_off: tuple[Transmitter, ...]
    """The transmitters of its file that the host's `only` leaves switched off."""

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
    not_assessed: tuple[NotAssessed, ...] = ()
    elsewhere: tuple[Transmitter, ...] = ()
    """The transmitters that its modules have only for markets in which the device is not assessed."""

    @property
    def every_transmitter(self) -> tuple[Transmitter, ...]:
        """All transmitters that the product has, whether or not they are assessed."""
        return (*self.transmitters, *self.elsewhere)

    @property
    def shared_antenna_ids(self) -> list[str]:
        """The ids of the shared antennas that it has, including those that it keeps from a module's file."""
        fitted = (antenna for transmitter in self.transmitters for antenna in transmitter.antennas_anywhere)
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
