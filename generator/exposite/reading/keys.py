"""A device file, key by key. The text under a key is its help in an editor."""

from collections.abc import Callable
from typing import Annotated, get_args

from pydantic import AfterValidator, ConfigDict, Field, PlainValidator, ValidationInfo, WithJsonSchema, field_validator

from exposite.calc.figures import band
from exposite.device.model import DeviceKind, Mimo, PowerKey, Use
from exposite.device.quantities import Duty, FieldStrength, Power, Tolerance
from exposite.reading import body_parts, fields, limits, paperwork, quantities
from exposite.reading.fields import Line, Name, Section, Text, choice, filled, optional_list, quantity
from exposite.rules.common.bands import QI, allocation_mhz
from exposite.rules.common.source import Band, BodyPart, Population, Reflection

POWER_KEYS: tuple[PowerKey, ...] = ("power", "eirp", "erp", "field_strength")
OVERRIDDEN_FIGURES = ("antenna", "chains", "mimo", "power", "duty")
DEFAULT_CONDITION = "default"


_Sar = Annotated[float | None, *quantity(quantities.sar_w_kg, "0.8 W/kg")]
_Loss = Annotated[float, *quantity(quantities.loss_db, "1.5 dB")]
_BodyPart = Annotated[BodyPart, PlainValidator(body_parts.body_part), WithJsonSchema({"enum": list(body_parts.WORDS)})]
_Reflection = Annotated[Reflection, *choice(Reflection)]


def _duty(parse: Callable[[str], object], *examples: str) -> tuple[PlainValidator, WithJsonSchema]:
    schema = {"type": ["string", "number"], "examples": list(examples)}
    return PlainValidator(fields.parsed(parse)), WithJsonSchema(schema)


def _without_tolerance(power: Power) -> Power:
    if power.tolerance:
        raise ValueError("a measured power has no tune-up tolerance; give the one figure that the lab measured")
    return power


class Measurement(Section):
    """A lab's result. Give the power and the duty factor of its test, and it is scaled to the declared ones."""

    condition: Line = ""
    """The id of the condition that was measured. Needed when the device has several."""
    sar_1g: _Sar = None
    """SAR averaged over 1 g, for the head and body in the United States and Canada."""
    sar_10g: _Sar = None
    """SAR averaged over 10 g, for extremities, and for every part of the body in the EU."""
    density: Annotated[float | None, *quantity(quantities.density_mw_cm2, "0.2 mW/cm2", "2 W/m2")] = None
    """Power density at the condition's distance."""
    e_field: Annotated[float | None, *quantity(quantities.e_field_v_m, "3.1 V/m")] = None
    """The electric field at the condition's distance. Closer than λ/2π, a pass needs the magnetic field too."""
    h_field: Annotated[float | None, *quantity(quantities.h_field_a_m, "0.42 A/m", "1.3 uT")] = None
    """The magnetic field at the condition's distance. Closer than λ/2π, a pass needs the electric field too."""
    power: Annotated[Power | None, *quantity(quantities.tested_power, "23.4 dBm")] = None
    """Conducted power during the test. Without it, the result is taken as scaled to the tune-up maximum."""
    duty: Annotated[Duty | None, *_duty(quantities.duty_cycle, "100 %")] = None
    """Duty factor during the test. Without it, the result is taken as scaled to the transmitter's."""
    antenna: fields.Names = ()
    """The id of the antenna that was tested, or a list of ids. A transmitter needs a pass with each of its antennas."""
    source: Line = ""
    """The report that the result comes from."""

    _one_figure = field_validator("power")(_without_tolerance)


class DeviceMeasurement(Measurement):
    """A lab's result for transmitters that ran together, or for one transmitter of a module."""

    of: fields.Names
    """The members of a group, as `simultaneous` lists them. Or the id of one transmitter."""


class Antenna(Section):
    """An antenna that transmitters and modules can name."""

    id: Line = ""
    """Its name in `antenna`. Default: the slug of name, or else part."""
    name: Line = ""
    """Its name in tables."""
    type: Line = ""
    """Its type, such as dipole or PIFA."""
    gain: fields.AntennaGains = ()
    """Peak gain: one figure, or one for each range of frequencies. Required unless there is a part."""
    part: Name = ""
    """Instead of gain and type: the id of a shared antenna, which is the name of its file unless that sets `id`."""
    loss: _Loss = 0.0
    """Loss of its cable in this device. It is added to any loss in a shared antenna's file. Default: 0 dB."""


class SharedAntenna(Section):
    """An antenna that several products use. Each of them names it with `part`."""

    id: Line = ""
    """Its name in `part` and in URLs. Default: the slug of the file's name."""
    name: Line = ""
    """Its name in tables."""
    type: Line = ""
    """Its type, such as dipole or PIFA."""
    manufacturer: Line = ""
    """Who makes the antenna."""
    model: Line = ""
    """Model or part number."""
    gain: fields.AntennaGains
    """Peak gain: one figure, or one for each range of frequencies."""
    loss: _Loss = 0.0
    """Loss of a cable that is part of the antenna, if the gain does not include it. Default: 0 dB."""
    source: Line = ""
    """Where these figures come from: a data sheet or a report number."""


class AntennaFile(Section):
    """The file of a shared antenna, for Exposite."""

    format: Annotated[str, WithJsonSchema({"const": 1})] = "1"
    """The version of this file format. Default: 1."""
    id: Line = ""
    """Its name in `part` and in URLs. Default: the slug of the file's name."""
    antenna: Annotated[SharedAntenna, paperwork.mapping("antenna: {name: External whip, gain: 2 dBi}")]
    """Makes this file a shared antenna instead of a device."""


class Override(Section):
    """What the host changes about some of a module's transmitters. Everything else stays as in the module's file."""

    of: fields.Names = ()
    """The ids of transmitters or radios, as the module's own file has them. Default: all."""
    conditions: fields.Names = ()
    """The ids of the host's conditions in which the change holds. Default: all."""
    antenna: fields.Names = ()
    """The host's antenna for these transmitters, or a list of alternatives."""
    chains: fields.Names = ()
    """Instead of antenna: the host's antennas that transmit together (MIMO)."""
    mimo: Annotated[Mimo | None, *choice(Mimo)] = None
    """How the signals of antennas that transmit together combine."""
    power: fields.Level = None
    """Maximum conducted power in the host. The module's tune-up tolerance is added, unless this power has its own."""
    duty: Annotated[Duty | None, *_duty(quantities.duty_cycle, "2 ms / 8 ms", "36 s / 1 h", "25 %")] = None
    """Source-based duty factor in the host, best as an on-time and its period. It replaces the module's."""
    justification: Text = ""
    """How the host makes sure of the change. The exhibit prints it."""


class Module(Section):
    """A radio module, described by a device file of its own."""

    id: Line = ""
    """Its name in groups, and the start of its transmitters' ids. Default: the slug of name, or else device."""
    name: Line = ""
    """Its name in tables."""
    device: Name
    """The id of the module's device, which is the name of its file unless that sets `id`."""
    antenna: fields.Names = ()
    """The host's antenna for it, or a list of alternatives. Default: the gains of the module's own file."""
    only: fields.Names = ()
    """The module's transmitters or radios that the host uses. Default: all."""
    overrides: Annotated[tuple[Override, ...], optional_list(limits.OVERRIDES)] = ()
    """What the host changes: the antenna, the power or the duty factor of some transmitters, in some conditions."""
    conditions: fields.Names = ()
    """The ids of the conditions in which it transmits. Default: all."""


class Transmitter(Section):
    """One band or mode of a radio. It has exactly one of power, eirp, erp and field_strength."""

    id: Line = ""
    """Its name in groups and links. Default: the slug of name."""
    name: Line = ""
    """Its name in tables."""
    radio: Line = ""
    """Transmitters of one radio never run together, so a sum takes the radio's worst. Default: its own id."""
    rules: fields.RuleSetIds = ()
    """The rule sets that it is limited to, where bands or powers differ by market. Default: all of the device's."""
    conditions: fields.Names = ()
    """The ids of the conditions in which it transmits. Default: all. Back-off is two transmitters of one radio."""
    band: fields.BandName = None
    """A band's name, such as LTE Band 12 or Bluetooth LE. It gives the frequencies on which a device transmits."""
    frequency: fields.Bands = ()
    """One frequency, a range, or a list of either. Beside a band, it narrows that. The worst frequency counts."""
    power: fields.Level = None
    """Maximum conducted power, all chains together."""
    eirp: fields.Level = None
    """Maximum EIRP."""
    erp: fields.Level = None
    """Maximum ERP."""
    field_strength: Annotated[FieldStrength | None, *quantity(quantities.field_strength, "96.7 dBuV/m @ 3 m")] = None
    """Maximum field strength, and the distance at which it was measured."""
    tolerance: Annotated[Tolerance | None, *quantity(quantities.tolerance, "1 dB", "10 %")] = None
    """Tune-up tolerance, added to the power. Leave it out if the power has one, as in 18 ± 1 dBm."""
    measured_power: fields.Level = None
    """Conducted power that the lab measured. It is only compared with the tune-up maximum."""
    antenna: fields.Names = ()
    """Instead of gain and loss: the id of one of the device's antennas, or a list of alternatives. The worst counts."""
    chains: fields.Names = ()
    """Instead of antenna: the ids of the antennas that transmit together (MIMO), each with its gain less its loss."""
    gain: fields.Gains = ()
    """Antenna gain, or a list of gains for MIMO. It is never assumed: without it, methods that need it do not apply."""
    mimo: Annotated[Mimo | None, *choice(Mimo)] = None
    """How the signals of chains combine. It also says that a list of gains is for antennas that transmit together."""
    loss: _Loss = 0.0
    """Cable loss. It lowers the radiated power, not the conducted power. Default: 0 dB."""
    duty: Annotated[Duty, *_duty(quantities.duty_cycle, "2 ms / 8 ms", "36 s / 1 h", "25 %")] = Duty(1.0)
    """Source-based duty factor, best as an on-time and its period. The worst averaging window counts."""
    justification: Text = ""
    """Why its duty factor or field strength reading holds. The exhibit prints it."""
    measured: Annotated[tuple[Measurement, ...], optional_list(limits.BANDS)] = ()
    """Results of a lab evaluation: SAR, power density, or the E and H fields."""
    charger: Annotated[bool | None, *get_args(fields.YesOrNo)[1:]] = None
    """True for wireless power transfer, which only measured E and H fields can pass. The band Qi implies it."""
    source: Line = ""
    """Where these figures come from: a report number or a data sheet."""
    rule_parts: paperwork.RuleParts = ()
    """The radio rules under which it is certified, such as 47 CFR 15.247: one, a list, or a map by rule set."""

    @field_validator("tolerance")
    @classmethod
    def _one_tolerance(cls, tolerance: object, info: ValidationInfo) -> object:
        for key in POWER_KEYS:
            if info.data.get(key) and info.data[key].tolerance:
                raise ValueError(f"`{key}` has a tolerance already; keep one of the two")
        return tolerance

    @field_validator("frequency")
    @classmethod
    def _within_the_band(cls, bands: tuple[Band, ...], info: ValidationInfo) -> tuple[Band, ...]:
        named = info.data.get("band")
        if named is None:
            return bands
        start, end = allocation_mhz(named)
        for low, high in bands:
            if not (start <= low and high <= end):
                raise ValueError(
                    f"{band(low, high)} lies outside {named.name}, in which a device transmits on "
                    f"{band(start, end)}; correct one of them, or remove `band`"
                )
        return bands

    @field_validator("charger")
    @classmethod
    def _qi_is_a_charger(cls, charger: bool, info: ValidationInfo) -> bool:
        if info.data.get("band") == QI and not charger:
            raise ValueError("the band Qi is wireless charging; remove `charger`, or give `frequency` without `band`")
        return charger

    _one_figure = field_validator("measured_power")(_without_tolerance)


class Condition(Section):
    """One way in which the device is used."""

    id: Line = ""
    """Its name in links. Default: the slug of name."""
    name: Line = ""
    """Its name in headings."""
    distance: fields.Distance
    """Minimum separation distance: one length, or one for each transmitter, radio or module id."""
    body_part: _BodyPart = "body"
    """Exposure position. Default: body."""
    reflection: _Reflection = "none"
    """Reflection in the far-field calculation. Default: none."""
    justification: Text = ""
    """Why this distance holds. A reviewer looks for it."""
    built_in: fields.YesOrNo = False
    """True if the product's design keeps this distance, so that the user manual need not ask for it."""
    rules: fields.RuleSetIds = ()
    """The rule sets under which this condition is assessed. Default: all of the device's."""
    population: Annotated[Population | None, *choice(Population)] = None
    """Exposure category in this condition. Default: as for the device."""
    simultaneous: fields.Groups = None
    """The groups that run together in this condition, or none. Default: as for the device."""


def _name_or_list(value: object) -> str | tuple[str, ...]:
    """Reads the `of` of a `not_assessed` entry, in which a name in brackets has a meaning of its own."""
    if isinstance(value, list) and value:
        return tuple(map(fields.required_line, value))
    return fields.required_line(value or None)


class NotAssessed(Section):
    """Says why something is left out. It answers an open question, and never removes anything from the assessment."""

    of: Annotated[
        str | tuple[str, ...],
        PlainValidator(_name_or_list),
        fields.schema_of_one_or_more({"type": ["string", "number"]}),
    ]
    """A transmitter, radio, module, antenna or condition. [cell] means the bands of that radio running together."""
    because: Annotated[Text, AfterValidator(lambda text: text or fields.scalar(None))]
    """The reason, as a sentence. The exhibit prints it as a condition of the pass."""
    condition: fields.Names = ()
    """The ids of the conditions that the reason is about. Default: all."""
    rules: fields.RuleSetIds = ()
    """The rule sets that the reason is about. Default: all."""


class Figure(Section):
    """An antenna location diagram or a photo."""

    file: Name
    """A PNG, JPEG, GIF, WebP or SVG file inside the project, relative to the device file."""
    caption: Line = ""
    """The text under the figure."""


class Reported(Section):
    """What a lab's report printed: names such as power, limit or ratio, each with its figure and unit as printed."""

    model_config = ConfigDict(extra="allow")
    __pydantic_extra__: dict[str, fields.AsPrinted] = Field(init=False)

    of: fields.Names
    """A transmitter id, or the member list of a group."""
    method: Line = ""
    """The method that the values belong to. Not needed for a transmitter's own values, such as power_mw."""
    condition: Line = ""
    """The condition's id. Needed when the device has several."""
    rules: fields.RuleSetId = ""
    """The rule set. Needed when the device has several."""


class Device(Section):
    """One radio product, for Exposite."""

    format: Annotated[str, WithJsonSchema({"const": 1})] = "1"
    """The version of this file format. Default: 1."""
    id: Line = ""
    """Its name in URLs. Default: the slug of the file's name. Set it to keep links alive when the file is renamed."""
    name: Name
    """The product's name."""
    kind: Annotated[DeviceKind | None, *choice(DeviceKind)] = None
    """Whether it is a radio module for integrators or a finished product. Default: a module if a host uses it."""
    model: Line = ""
    """Model number."""
    manufacturer: Line = ""
    """Who makes the product."""
    fcc_id: Line = ""
    """FCC ID."""
    ised_id: Line = ""
    """ISED certification number (IC)."""
    identifiers: paperwork.Identifiers = ()
    """Further labels and texts for the identity table, such as a hardware version, HVIN or PMN."""
    applicant: paperwork.ApplicantKeys = None
    """The company that files the exhibit. Default: as in exposite.yml."""
    report: paperwork.ReportKeys = None
    """The exhibit's number, and who prepared, reviewed and approved it."""
    exhibit: paperwork.ExhibitKeys = None
    """What the exhibit holds. Default: as in exposite.yml."""
    description: Text = ""
    """What the product is and how it is used."""
    notes: Text = ""
    """Anything else that a reviewer should read."""
    tags: fields.Tags = ()
    """Words to filter the catalogue by."""
    rules: fields.RuleSetIds
    """The rule sets to assess. Each is assessed on its own."""
    use: Annotated[Use | None, *choice(Use)] = None
    """Portable is under 20 cm; mobile and fixed are at 20 cm or more. Default: follows from the distances."""
    population: Annotated[Population, *choice(Population)] = "general"
    """Exposure category: general population or occupational. Default: general."""
    distance: fields.Distance = None
    """Minimum separation distance between an antenna and a person. It is short for one condition."""
    body_part: _BodyPart = "body"
    """Exposure position. Default: body."""
    reflection: _Reflection = "none"
    """Reflection in the far-field calculation. Default: none."""
    justification: Text = ""
    """Why the distance holds. A reviewer looks for it."""
    built_in: fields.YesOrNo = False
    """True if the product's design keeps the distance, so that the user manual need not ask for it."""
    conditions: Annotated[tuple[Condition, ...], filled(limits.CONDITIONS)] = ()
    """The ways in which the device is used, instead of one distance."""
    antennas: Annotated[tuple[Antenna, ...], optional_list(limits.ANTENNAS)] = ()
    """The antennas that its transmitters and modules name."""
    modules: Annotated[tuple[Module, ...], filled(limits.MODULES)] = ()
    """Radio modules that have device files of their own. Their transmitters become this device's."""
    transmitters: Annotated[tuple[Transmitter, ...], filled(limits.TRANSMITTERS)] = ()
    """Every band and mode, apart from those of its modules."""
    simultaneous: fields.Groups = None
    """Groups of radio or transmitter ids that run together, or none. [lte] runs alone. Default: all radios together."""
    measured: Annotated[tuple[DeviceMeasurement, ...], optional_list(limits.REPORTED)] = ()
    """A lab's results for transmitters that run together, or for a module's transmitters in this host."""
    not_assessed: Annotated[tuple[NotAssessed, ...], optional_list(limits.TRANSMITTERS)] = ()
    """Why a transmitter, an antenna or a condition is left out of a market or a condition."""
    antenna_spacing: fields.Length = None
    """Minimum distance between any two antennas."""
    figures: Annotated[tuple[Figure, ...], optional_list(limits.FIGURES)] = ()
    """Antenna location diagrams and photos."""
    reported: Annotated[tuple[Reported, ...], optional_list(limits.REPORTED)] = ()
    """What a lab's report printed, to be audited."""
