"""Applies a host's `antenna` and `overrides` to the transmitters of one of its modules.

An override that holds only in some conditions gives the transmitter other figures there, under the same id. See
`Transmitter.in_condition`.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from exposite.calc.figures import quantity
from exposite.device import antennas
from exposite.device.declared import conducted_maximum_dbm
from exposite.device.model import HostChange, Transmitter
from exposite.device.quantities import Duty, Power
from exposite.names import normal_key
from exposite.reading import keys, remarks
from exposite.reading.fitting import AntennaFitter
from exposite.reading.layout import is_placeholder
from exposite.reading.modules import InstalledModule
from exposite.reading.nodes import text
from exposite.reading.outline import Outline
from exposite.reading.yaml_tree import Location, Map
from exposite.rules.common import nerve_stimulation


class _Override(NamedTuple):
    """One entry of a module's `overrides`, with its ids looked up."""

    given: keys.Override
    location: Location
    node: Map
    transmitters: set[str]
    """The host's ids of the transmitters that it changes."""
    conditions: tuple[str, ...]
    """The ids of the conditions that it is limited to, if any."""

    @property
    def justification(self) -> str:
        """The justification as it was typed, or an empty text if it is only a placeholder such as "n/a"."""
        return "" if is_placeholder(self.given.justification) else self.given.justification


class ModuleInHost:
    """Gives the transmitters of one module the antennas and the figures that they have in the host."""

    def __init__(
        self, given: keys.Module, location: Location, module: InstalledModule, outline: Outline, fitter: AntennaFitter
    ) -> None:
        self._given, self._location, self._module, self._fitter = given, location, module, fitter
        self._condition_ids = outline.condition_ids
        self._overrides = []
        for override, (its_location, node) in zip(given.overrides, outline.overrides_of(location), strict=True):
            named = set(map(normal_key, override.conditions))
            conditions = tuple(condition for condition in outline.condition_ids if normal_key(condition) in named)
            self._overrides.append(_Override(override, its_location, node, module.ids_in_host(override.of), conditions))

    def installed(self, transmitters: Sequence[Transmitter]) -> list[Transmitter]:
        """Returns the module's transmitters with the host's antennas and overrides applied.

        Mistakes, such as `mimo` for a single antenna, are added to the fitter's problems.
        """
        in_host = [self._install(transmitter) for transmitter in transmitters]
        for override in self._overrides:
            changed = (
                _in_condition_of(override, transmitter)
                for transmitter in in_host
                if transmitter.id in override.transmitters
            )
            if override.given.mimo and not any(len(transmitter.gains) > 1 for transmitter in changed):
                message = "none of these transmitters has several antennas; name them under `chains`, or remove `mimo`"
                self._fitter.refuse((*override.location, "mimo"), message)
        return in_host

    def _install(self, transmitter: Transmitter) -> Transmitter:
        """Applies the host's antennas and overrides to one transmitter, and records what they change."""
        overrides = [override for override in self._overrides if transmitter.id in override.transmitters]
        everywhere = [override for override in overrides if not override.conditions]
        in_conditions = {}
        for condition in self._condition_ids:
            if only_here := [override for override in overrides if condition in override.conditions]:
                in_conditions[condition] = self._with_overrides(transmitter, [*everywhere, *only_here])
        in_host = self._with_overrides(transmitter, everywhere)._replace(in_conditions=in_conditions)
        changes = (
            change
            for override in overrides
            for change in _host_changes(override, transmitter, _in_condition_of(override, in_host))
        )
        return in_host._replace(host_changes=tuple(changes))

    def _with_overrides(self, transmitter: Transmitter, overrides: Sequence[_Override]) -> Transmitter:
        """Applies overrides to a transmitter. No two of them may set the same figure.

        The power comes first, because it decides which antenna is the worst. An override with only a justification
        comes last, because a duty factor replaces the module's justification.
        """
        for override in overrides:
            if override.given.power:
                transmitter = _with_power(transmitter, override.given.power, text(override.node, "power"))
        transmitter = self._with_antennas(transmitter, overrides)
        for override in overrides:
            if override.given.mimo and len(transmitter.gains) > 1:
                transmitter = _as_conducted(transmitter)._replace(mimo=override.given.mimo)
        for override in overrides:
            if override.given.duty:
                transmitter = _with_duty(transmitter, override.given.duty, override)
        for override in overrides:
            if override.node.keys().isdisjoint(keys.OVERRIDDEN_FIGURES):
                reasons = filter(None, [transmitter.justification, override.justification])
                transmitter = transmitter._replace(justification="\n".join(reasons))
        return transmitter

    def _with_antennas(self, transmitter: Transmitter, overrides: Sequence[_Override]) -> Transmitter:
        """Fits the antennas that an override names, or else those of the module's entry, if there are any."""
        location, alternatives, chains = self._location, self._given.antenna, tuple[str, ...]()
        for override in overrides:
            if override.given.antenna or override.given.chains:
                location, alternatives, chains = override.location, override.given.antenna, override.given.chains
        if not alternatives and not chains:
            return transmitter
        key = "chains" if chains else "antenna"
        if remedy := _missing_for_another_antenna(transmitter):
            file, name = self._module.file, transmitter.id
            message = (
                f"{file.id} gives only a radiated figure for {name}, which does not hold for another antenna; give "
                f"{remedy} in {file.path}, or remove `{key}` here"
            )
            self._fitter.refuse((*location, key), message)
        return self._fitter.fit(location, _as_conducted(transmitter), alternatives, chains)


def _in_condition_of(override: _Override, transmitter: Transmitter) -> Transmitter:
    """Returns a transmitter as it is in a condition in which an override holds."""
    return transmitter.in_condition(override.conditions[0]) if override.conditions else transmitter


def _missing_for_another_antenna(transmitter: Transmitter) -> str:
    """Names the key that a module's file lacks to give a transmitter's conducted power, or returns "".

    A host needs the conducted power to fit another antenna.
    """
    if transmitter.power_key == "field_strength" and transmitter.bands[0][0] < nerve_stimulation.BELOW_MHZ:
        return "its conducted `power`"
    return "" if transmitter.power_key == "power" or transmitter.gains else "its `gain` or its conducted `power`"


def _as_conducted(transmitter: Transmitter) -> Transmitter:
    """Converts a radiated power to the conducted power, and records that as the module's approved power."""
    if transmitter.power_key == "power":
        return transmitter
    conducted = antennas.as_conducted(transmitter)
    assert transmitter.approval
    return conducted._replace(approval=transmitter.approval._replace(power_dbm=conducted_maximum_dbm(conducted)))


def _with_power(transmitter: Transmitter, power: Power, typed_power: str) -> Transmitter:
    """Gives a transmitter the host's conducted power. The module's tolerance stays, unless the power has its own.

    The module's measured power belongs to the module's own setting. It is kept only if it is above the module's tune-up
    maximum, because that doubt is then not settled for the host either.
    """
    typed = {key: value for key, value in transmitter.typed.items() if key not in (*keys.POWER_KEYS, "tolerance")}
    typed["power"] = typed_power
    if (tolerance := transmitter.tolerance) and not power.tolerance:
        typed["tolerance"] = quantity(tolerance.value, "%" if tolerance.percent else "dB")
    measured = transmitter.measured_power
    if measured and measured.dbm <= conducted_maximum_dbm(transmitter) + 1e-9:
        measured = None
        del typed["measured_power"]
    changed = transmitter._replace(
        power_key="power",
        level=power,
        tolerance=power.tolerance or transmitter.tolerance,
        measured_power=measured,
        typed=typed,
        doubts=tuple(remarks.misplaced_points(transmitter.bands, typed["frequency"], typed_power)),
    )
    return antennas.with_same_antennas(changed)


def _with_duty(transmitter: Transmitter, duty: Duty, override: _Override) -> Transmitter:
    """Gives a transmitter the host's duty factor, with the host's justification in place of the module's.

    A transmitter's justification also settles doubts about a radiated figure. The host's reason for a duty factor must
    not settle one that the module's file leaves open, so the transmitter then stays without a justification.
    """
    is_radiated = transmitter.power_key != "power"
    may_be_in_doubt = transmitter.power_key == "field_strength" or (is_radiated and len(transmitter.antennas) > 1)
    justification = "" if may_be_in_doubt and not transmitter.justification else override.justification
    typed = {**transmitter.typed, "duty": text(override.node, "duty")}
    return transmitter._replace(duty=duty, justification=justification, typed=typed)


def _host_changes(override: _Override, in_module: Transmitter, in_host: Transmitter) -> Iterator[HostChange]:
    """Yields each figure that an override sets for one transmitter, as the module and as the host have it."""
    given = override.given
    described = (
        ("power", given.power, _power_text),
        ("duty", given.duty, _duty_text),
        ("antenna", given.antenna or given.chains, _antenna_text),
        ("mimo", given.mimo and len(in_host.gains) > 1, _mimo_text),
    )
    for key, is_set, describe in described:
        if is_set:
            yield HostChange(key, override.conditions, describe(in_module), describe(in_host), override.justification)


def _power_text(transmitter: Transmitter) -> str:
    """Writes a transmitter's maximum power, for the table of overridden figures."""
    is_eirp = transmitter.power_key != "power" and not transmitter.gains
    return quantity(conducted_maximum_dbm(transmitter), "dBm") + (" EIRP" if is_eirp else "")


def _duty_text(transmitter: Transmitter) -> str:
    return quantity(100 * transmitter.duty.factor, "%")


def _antenna_text(transmitter: Transmitter) -> str:
    """Writes a transmitter's antenna gain with the names of its antennas, for the table of overridden figures."""
    if not transmitter.gains:
        return "Not stated"
    gain = quantity(antennas.highest_directional_gain_dbi(transmitter), "dBi")
    names = " + ".join(chain.label for chain in transmitter.chains)
    names = names or " or ".join(antenna.label for antenna in transmitter.antennas)
    return gain + (" directional" if len(transmitter.gains) > 1 else "") + (f" ({names})" if names else "")


def _mimo_text(transmitter: Transmitter) -> str:
    return (transmitter.mimo or "correlated").capitalize() if len(transmitter.gains) > 1 else "One antenna"
