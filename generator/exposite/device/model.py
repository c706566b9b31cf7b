"""A device with every default filled in and every name looked up. Nothing here knows how its file was written."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from exposite.device.quantities import Duty, FieldStrength, Gain, Power, ReportedValue, Tolerance
from exposite.rules.common.records import Flag, RuleSet
from exposite.rules.common.source import Band, BodyPart, Population, Reflection

Use = Literal["portable", "mobile", "fixed"]
Mimo = Literal["correlated", "uncorrelated"]
Grouping = Literal["declared", "left-out", "assumed"]
"""What is known of the transmitters that one runs with: the file says, its groups leave it out, or it has no groups."""
PowerKey = Literal["power", "eirp", "erp", "field_strength"]


class Measurement(NamedTuple):
    """A lab's result in one condition."""

    condition: str
    sar_1g_w_kg: float | None
    sar_10g_w_kg: float | None
    density_mw_cm2: float | None
    source: str


class Transmitter(NamedTuple):
    id: str
    name: str
    radio: str
    rules: tuple[str, ...]
    """The rule sets that it is limited to, if any."""
    bands: tuple[Band, ...]
    power_key: PowerKey
    level: Power | FieldStrength
    tolerance: Tolerance | None
    measured_power: Power | None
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

    @property
    def label(self) -> str:
        return self.name or self.id


class Condition(NamedTuple):
    id: str
    name: str
    distances_mm: Mapping[str, float]
    """By transmitter."""
    body_part: BodyPart
    reflection: Reflection
    justification: str
    built_in: bool
    """Whether the product's design keeps the distance."""

    @property
    def label(self) -> str:
        return self.name or self.id


class Placement(NamedTuple):
    """A transmitter in one condition."""

    transmitter: Transmitter
    distance_mm: float
    measurements: tuple[Measurement, ...]
    grouping: Grouping


class Group(NamedTuple):
    """Transmitters that run together."""

    members: tuple[str, ...]
    """The radios and transmitters that it was declared with."""
    radios: tuple[tuple[str, ...], ...]
    """The ids of its transmitters, radio by radio."""

    @property
    def transmitters(self) -> frozenset[str]:
        return frozenset(transmitter for radio in self.radios for transmitter in radio)


class Scenario(NamedTuple):
    """All that is assessed under one rule set in one condition."""

    rules: RuleSet
    condition: Condition
    population: Population
    antenna_spacing_mm: float | None
    placements: tuple[Placement, ...]
    groups: tuple[Group, ...]
    widened: "Scenario | None" = None
    """The same with the transmitters that are limited to other rule sets, and that the product may yet have here."""


class Reported(NamedTuple):
    """What a lab's report printed for one transmitter or group."""

    heading: str
    """Its subject, method, condition and rule set, as far as the file names them."""
    rules: str
    condition: str
    transmitters: frozenset[str]
    method: str
    values: Mapping[str, ReportedValue]


class Figure(NamedTuple):
    file: str
    caption: str


class Image(NamedTuple):
    suffix: str
    digest: str
    data: bytes


class Remark(NamedTuple):
    """A finding, and the transmitter or group that it is about, if any."""

    flag: Flag
    about: str = ""


class Device(NamedTuple):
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
    simultaneous: tuple[tuple[str, ...], ...] | None
    """The groups as they were declared. None where the file does not say."""
    scenarios: tuple[Scenario, ...]
    figures: tuple[Figure, ...]
    reported: tuple[Reported, ...]
    remarks: tuple[Remark, ...]
    """What reading the file found that a reviewer should be told."""


class DeviceFile(NamedTuple):
    """A device, and where it comes from."""

    id: str
    id_line: int
    path: str
    device: Device
    images: tuple[Image, ...]
    """The content of its figures, unless it was read without them."""
