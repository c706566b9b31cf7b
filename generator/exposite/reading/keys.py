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
    """Returns the validator and the JSON Schema for a key that holds a duty factor."""
    schema = {"type": ["string", "number"], "examples": list(examples)}
    return PlainValidator(fields.parsed(parse)), WithJsonSchema(schema)


def _refuse_tolerance(power: Power) -> Power:
    if power.tolerance:
        raise ValueError("a measured power has no tune-up tolerance; give the one figure that the lab measured")
    return power


class Measurement(Section):
    """A lab's result. Give the power and the duty factor of its test, and it is scaled to the declared ones."""

    condition: Line = ""
    """The id of the condition that was measured. It is needed if the transmitter is used in several conditions."""
    sar_1g: _Sar = None
    """The SAR averaged over 1 g. The United States and Canada require it for the head and the body."""
    sar_10g: _Sar = None
    """The SAR averaged over 10 g. It is required for extremities, and in other markets for every part of the body."""
    density: Annotated[float | None, *quantity(quantities.density_mw_cm2, "0.2 mW/cm2", "2 W/m2")] = None
    """The power density at the distance of the condition."""
    e_field: Annotated[float | None, *quantity(quantities.e_field_v_m, "3.1 V/m")] = None
    """The electric field at the distance of the condition."""
    h_field: Annotated[float | None, *quantity(quantities.h_field_a_m, "0.42 A/m", "1.3 uT")] = None
    """The magnetic field at the distance of the condition."""
    power: Annotated[Power | None, *quantity(quantities.tested_power, "23.4 dBm")] = None
    """The conducted power during the test. The result is scaled up from this power to the tune-up maximum, and never
    down. Without this key, the result is taken as already scaled, and does not follow a change of power in the file."""
    duty: Annotated[Duty | None, *_duty(quantities.duty_cycle, "100 %")] = None
    """The duty factor during the test. The result is scaled from it to the duty factor of the transmitter. Without this
    key, the result is taken as already scaled."""
    antenna: fields.Names = ()
    """The id of the antenna that was tested, or a list of ids."""
    source: Line = ""
    """The report that the result comes from."""

    _one_figure = field_validator("power")(_refuse_tolerance)


class DeviceMeasurement(Measurement):
    """A lab's result for transmitters that ran together, or for one transmitter of a module."""

    of: fields.Names
    """The id of one transmitter, or the members of a group as `simultaneous` lists them."""


class Antenna(Section):
    """An antenna that transmitters and modules can name."""

    id: Line = ""
    """The name by which `antenna` and `chains` refer to this antenna. By default it is made from `name` or `part`."""
    name: Line = ""
    """The name that is printed in tables."""
    type: Line = ""
    """The type of antenna, such as dipole or PIFA."""
    gain: fields.AntennaGains = ()
    """The peak gain, as one figure or as one figure for each range of frequencies. It is required unless you give
    `part`. The ranges must cover the whole of every band that uses the antenna."""
    part: Name = ""
    """The id of a shared antenna, whose file then gives the gain and the type."""
    loss: _Loss = 0.0
    """The loss of the antenna cable in this device. It is added to any loss in the file of a shared antenna. The
    default is 0 dB."""


class SharedAntenna(Section):
    """An antenna that several products use. Each of them names it with `part`."""

    id: Line = ""
    """The name by which `part` and the site's addresses refer to the antenna. By default it is made from the file name.
    No device may have the same id."""
    name: Line = ""
    """The name that is printed in tables."""
    type: Line = ""
    """The type of antenna, such as dipole or PIFA."""
    manufacturer: Line = ""
    """The company that makes the antenna."""
    model: Line = ""
    """The model or part number."""
    gain: fields.AntennaGains
    """The peak gain, as one figure or as one figure for each range of frequencies."""
    loss: _Loss = 0.0
    """The loss of a cable that is part of the antenna. Leave it out if the gain already includes the cable."""
    source: Line = ""
    """The data sheet or report that the figures come from."""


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
    """The transmitters or radios to change, by the ids that they have in the module's own file. The default is all of
    them."""
    conditions: fields.Names = ()
    """The ids of the host's conditions in which the change applies. The default is all conditions."""
    antenna: fields.Names = ()
    """The host's antenna for these transmitters, or a list of alternatives. It replaces the `antenna` of the module's
    entry."""
    chains: fields.Names = ()
    """The host's antennas that transmit together (MIMO). Use it instead of `antenna`."""
    mimo: Annotated[Mimo | None, *choice(Mimo)] = None
    """How the signals of antennas that transmit together combine: `correlated` or `uncorrelated`."""
    power: fields.Level = None
    """The maximum conducted power in the host. The module's tune-up tolerance is added, unless this power has a
    tolerance of its own, as in `17 ± 0.5 dBm`."""
    duty: Annotated[Duty | None, *_duty(quantities.duty_cycle, "2 ms / 8 ms", "36 s / 1 h", "25 %")] = None
    """The duty factor in the host. It replaces the module's duty factor and the module's justification, so give a
    period or a `justification`."""
    justification: Text = ""
    """How the host makes sure of the change. The exhibit prints this text."""


class Module(Section):
    """A radio module, described by a device file of its own."""

    id: Line = ""
    """The name by which `simultaneous` and `distance` refer to all transmitters of the module. With the id `cell`, the
    module's transmitter `b12` becomes `cell-b12`. By default the id is made from `name` or `device`."""
    name: Line = ""
    """The name that is printed in tables."""
    device: Name
    """The id of the module's own device file. That is its file name without `.yaml`, unless the file sets `id`."""
    antenna: fields.Names = ()
    """The id of the host's antenna for the module, or a list of alternatives. Without this key, the gains in the
    module's file are used."""
    only: fields.Names = ()
    """The module's transmitters or radios that the host uses. The default is all of them."""
    overrides: Annotated[tuple[Override, ...], optional_list(limits.OVERRIDES)] = ()
    """A list of changes that the host makes to the antenna, power or duty factor of some transmitters."""
    conditions: fields.Names = ()
    """The ids of the host's conditions in which the module transmits. The default is all conditions."""


class Transmitter(Section):
    """One band or mode of a radio. It has exactly one of power, eirp, erp and field_strength."""

    id: Line = ""
    """The name by which other keys and links refer to the transmitter. By default it is made from `name`."""
    name: Line = ""
    """The name that is printed in tables."""
    radio: Line = ""
    """Give the same `radio` to transmitters that can never run at the same time. A sum then takes only the worst of
    them. By default each transmitter is a radio of its own."""
    rules: fields.RuleSetIds = ()
    """Limits the transmitter to some of the device's rule sets. It then takes no part in the sums of the other rule
    sets."""
    conditions: fields.Names = ()
    """The ids of the conditions in which the transmitter is used. The default is all conditions. For a power back-off,
    write two transmitters with the same `radio`, each with its own conditions."""
    band: fields.BandName = None
    """The name of a band, such as `LTE Band 12`, `LTE-M B12`, `WCDMA V`, `GSM850`, `n77`, `n255`, `BLE`, `Wi-Fi 2.4
    GHz` or `Qi`. It gives the frequencies on which a device transmits, and the radiated limit of the band."""
    frequency: fields.Bands = ()
    """One frequency, a range, or a list of either. It is required unless you give `band`. Each method finds its own
    worst frequency."""
    power: fields.Level = None
    """The maximum conducted power. For MIMO, this is the total of all chains."""
    eirp: fields.Level = None
    """The maximum EIRP."""
    erp: fields.Level = None
    """The maximum ERP."""
    field_strength: Annotated[FieldStrength | None, *quantity(quantities.field_strength, "96.7 dBuV/m @ 3 m")] = None
    """The maximum field strength, with the distance at which it was measured, as in `96.7 dBuV/m @ 3 m`."""
    tolerance: Annotated[Tolerance | None, *quantity(quantities.tolerance, "1 dB", "10 %")] = None
    """The tune-up tolerance, which is added to the power. Leave it out if the power already has one, as in `18 ± 1
    dBm`."""
    measured_power: fields.Level = None
    """The conducted power that the lab measured. It is only compared with the tune-up maximum."""
    antenna: fields.Names = ()
    """The id of one of the device's `antennas`, or a list of alternatives, of which the worst counts. Use it instead of
    `gain` and `loss`."""
    chains: fields.Names = ()
    """The ids of the antennas that transmit together (MIMO). Use it instead of `antenna`. Each antenna enters the
    directional gain with its gain less its cable loss. Name an antenna twice if there are two of that kind."""
    gain: fields.Gains = ()
    """The peak antenna gain, or a list of gains for MIMO. A gain is never assumed: without one, the methods that need
    it do not apply."""
    mimo: Annotated[Mimo | None, *choice(Mimo)] = None
    """How the signals of several antennas combine: `correlated` (the default) or `uncorrelated`. The key also confirms
    that a list of gains is for antennas that transmit together."""
    loss: _Loss = 0.0
    """The cable loss. It lowers the radiated power, but not the conducted power. The default is 0 dB."""
    duty: Annotated[Duty, *_duty(quantities.duty_cycle, "2 ms / 8 ms", "36 s / 1 h", "25 %")] = Duty(1.0)
    """A duty factor that is built into the source. Write it as an on-time and its period if you can, as in `2 ms / 8
    ms`. The default is 100 %."""
    justification: Text = ""
    """Why the duty factor or the field strength reading is valid. The exhibit prints this text."""
    measured: Annotated[tuple[Measurement, ...], optional_list(limits.BANDS)] = ()
    """A list of the lab's results for this transmitter: SAR, power density, or the E and H fields."""
    charger: Annotated[bool | None, *get_args(fields.YesOrNo)[1:]] = None
    """Write `true` for wireless power transfer, which can pass only by measured E and H fields. `band: Qi` implies
    it."""
    source: Line = ""
    """The report or data sheet that the figures come from."""
    rule_parts: paperwork.RuleParts = ()
    """The radio rules under which the transmitter is certified, such as `47 CFR 15.247`. Give one text, a list, or one
    entry for each rule set."""

    @field_validator("tolerance")
    @classmethod
    def _refuse_second_tolerance(cls, tolerance: object, info: ValidationInfo) -> object:
        for key in POWER_KEYS:
            if info.data.get(key) and info.data[key].tolerance:
                raise ValueError(f"`{key}` has a tolerance already; keep one of the two")
        return tolerance

    @field_validator("frequency")
    @classmethod
    def _check_within_the_band(cls, bands: tuple[Band, ...], info: ValidationInfo) -> tuple[Band, ...]:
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
    def _check_qi_is_a_charger(cls, charger: bool, info: ValidationInfo) -> bool:
        if info.data.get("band") == QI and not charger:
            raise ValueError("the band Qi is wireless charging; remove `charger`, or give `frequency` without `band`")
        return charger

    _one_figure = field_validator("measured_power")(_refuse_tolerance)


class Condition(Section):
    """One way in which the device is used."""

    id: Line = ""
    """The name by which other keys and links refer to the condition. By default it is made from `name`."""
    name: Line = ""
    """The name that is printed in headings."""
    distance: fields.Distance
    """The minimum separation distance. Give one length, or one for each transmitter, radio or module, as in `{wifi: 26
    mm, bt: 22 mm}`."""
    body_part: _BodyPart = "body"
    """The part of the body that is exposed: `body` (the default), `head`, `extremity` or `implant`."""
    reflection: _Reflection = "none"
    """The reflection in a far-field calculation: `none` (the default), `ground` (2.56 times the power density) or
    `total` (4 times)."""
    justification: Text = ""
    """Why this distance is kept. Reviewers look for this text."""
    built_in: fields.YesOrNo = False
    """Write `true` if the design itself keeps a distance under 20 cm, as ear cushions do. The statement for the user
    manual then does not ask the user to keep a distance."""
    rules: fields.RuleSetIds = ()
    """The rule sets under which this condition is assessed. The default is all rule sets of the device."""
    population: Annotated[Population | None, *choice(Population)] = None
    """The exposure category in this condition, if it differs from that of the device."""
    simultaneous: fields.Groups = None
    """The groups that transmit together in this condition, if they differ from those of the device."""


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
    """The id of one transmitter, radio, module, antenna or condition. A radio in brackets, such as `[cell]`, means the
    bands of that radio running at the same time."""
    because: Annotated[Text, AfterValidator(lambda text: text or fields.scalar(None))]
    """The reason, as a sentence. The exhibit prints it as a condition of the pass. A text such as n/a or TBD is
    refused."""
    condition: fields.Names = ()
    """The ids of the conditions that the reason is about. The default is all conditions."""
    rules: fields.RuleSetIds = ()
    """The rule sets that the reason is about. The default is all rule sets."""


class Figure(Section):
    """An antenna location diagram or a photo."""

    file: Name
    """The path of a PNG, JPEG, GIF, WebP or SVG file inside the project. The path starts at the folder of the device
    file."""
    caption: Line = ""
    """The text under the figure."""


class Reported(Section):
    """What a lab's report printed: names such as power, limit or ratio, each with its figure and unit as printed."""

    model_config = ConfigDict(extra="allow")
    __pydantic_extra__: dict[str, fields.AsPrinted] = Field(init=False)

    of: fields.Names
    """The id of a transmitter, or the members of a group."""
    method: Line = ""
    """The method that the figures belong to, such as `mpe`. It is not needed for a transmitter's own values, such as
    `power`."""
    condition: Line = ""
    """The id of the condition. It is needed if the device has several."""
    rules: fields.RuleSetId = ""
    """The rule set. It is needed if the device has several."""


class Device(Section):
    """One radio product, for Exposite."""

    format: Annotated[str, WithJsonSchema({"const": 1})] = "1"
    """The version of the file format. The default is 1, and a newer format is refused."""
    id: Line = ""
    """The name of the device in commands and addresses. By default it is made from the file name, so `Aurora Hub.yaml`
    gives `aurora-hub`. Set it to keep links working when you rename the file."""
    name: Name
    """The name of the product."""
    kind: Annotated[DeviceKind | None, *choice(DeviceKind)] = None
    """Write `module` for a radio module that others build into their products, or `product` for a finished product.
    Without this key, a device counts as a module if a host uses it."""
    model: Line = ""
    """The model number."""
    manufacturer: Line = ""
    """The company that makes the product."""
    fcc_id: Line = ""
    """The FCC ID."""
    ised_id: Line = ""
    """The ISED certification number (IC)."""
    identifiers: paperwork.Identifiers = ()
    """Up to 20 further labels with their texts for the cover, such as a hardware version, the HVIN or the PMN."""
    applicant: paperwork.ApplicantKeys = None
    """The company that files the exhibit. The default is the applicant in `exposite.yml`."""
    report: paperwork.ReportKeys = None
    """The number and date of the exhibit, and who prepared, reviewed and approved it."""
    exhibit: paperwork.ExhibitKeys = None
    """Your own parts of the exhibit, and how it looks. The defaults are those in `exposite.yml`."""
    description: Text = ""
    """What the product is and how it is used. The exhibit prints this text."""
    notes: Text = ""
    """Anything else that a reviewer should read. The exhibit prints this text."""
    tags: fields.Tags = ()
    """Words by which you can filter the catalogue."""
    rules: fields.RuleSetIds
    """The rule sets to assess, such as `[fcc-d04, ised-issue6]`. Each rule set is assessed separately and has its own
    exhibit."""
    use: Annotated[Use | None, *choice(Use)] = None
    """Write `portable` (under 20 cm), `mobile` or `fixed`. By default it follows from the distances. A value that
    contradicts the distances is an error."""
    population: Annotated[Population, *choice(Population)] = "general"
    """The exposure category: `general` (the default) or `occupational`."""
    distance: fields.Distance = None
    """The minimum separation distance between an antenna and a person. Either this key or `conditions` is required."""
    body_part: _BodyPart = "body"
    """The part of the body that is exposed: `body` (the default), `head`, `extremity` or `implant`."""
    reflection: _Reflection = "none"
    """The reflection in a far-field calculation: `none` (the default), `ground` or `total`."""
    justification: Text = ""
    """Why the distance is kept. Reviewers look for this text."""
    built_in: fields.YesOrNo = False
    """Write `true` if the design itself keeps a distance under 20 cm."""
    conditions: Annotated[tuple[Condition, ...], filled(limits.CONDITIONS)] = ()
    """A list of the ways in which the device is used, each with its own distance."""
    antennas: Annotated[tuple[Antenna, ...], optional_list(limits.ANTENNAS)] = ()
    """A list of the antennas that the transmitters and modules refer to."""
    modules: Annotated[tuple[Module, ...], filled(limits.MODULES)] = ()
    """A list of radio modules that have device files of their own. Their transmitters become part of this device."""
    transmitters: Annotated[tuple[Transmitter, ...], filled(limits.TRANSMITTERS)] = ()
    """A list of every band and mode, apart from those of the modules. It is required unless there are `modules`."""
    simultaneous: fields.Groups = None
    """The groups of radios, transmitters or modules that run at the same time, as in `[[wifi, bt], [lte, bt]]`, or
    `none`. A group of one, such as `[lte]`, runs alone. Without this key, all radios run together."""
    measured: Annotated[tuple[DeviceMeasurement, ...], optional_list(limits.REPORTED)] = ()
    """A list of the lab's results for a group, or for a transmitter of a module."""
    not_assessed: Annotated[tuple[NotAssessed, ...], optional_list(limits.TRANSMITTERS)] = ()
    """A list of reasons why a transmitter, an antenna or a condition is left out of a market or a condition."""
    antenna_spacing: fields.Length = None
    """The minimum distance between any two antennas. The FCC's 1 mW exemption for several sources uses it."""
    figures: Annotated[tuple[Figure, ...], optional_list(limits.FIGURES)] = ()
    """A list of antenna location diagrams and photos."""
    reported: Annotated[tuple[Reported, ...], optional_list(limits.REPORTED)] = ()
    """A list of the figures that a lab's report printed. Exposite compares them with its own results."""
