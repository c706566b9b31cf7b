"""Imports a table, and reads the result back as a device file."""

import math
from typing import NamedTuple

import pytest

from exposite.problems import InputError
from exposite.tables import Options, import_table
from tests.support import from_yaml, read


class Result(NamedTuple):
    transmitters: tuple
    report: str
    written: dict

    def each(self, key):
        """By the key of a device file."""
        if key in ("power", "eirp", "erp", "field_strength"):
            return [each.level if each.power_key == key else None for each in self.transmitters]
        if key == "duty":
            return [each.duty.factor for each in self.transmitters]
        field = {"frequency": "bands", "gain": "gains", "loss": "loss_db"}.get(key, key)
        return [getattr(transmitter, field) for transmitter in self.transmitters]

    def as_written(self, key):
        return [transmitter.get(key) for transmitter in self.written["transmitters"]]

    @property
    def radio_count(self):
        return len(set(self.each("radio")))

    @property
    def maxima(self):
        """Tune-up maxima in dBm."""
        found = []
        for each in self.transmitters:
            value, percent = each.tolerance or (0, False)
            found.append(round(each.level.dbm + (10 * math.log10(1 + value / 100) if percent else value), 2))
        return found

    @property
    def gains(self):
        return [[round(gain.dbi, 2) for gain in gains] for gains in self.each("gain")]

    @property
    def rows(self):
        """Lowest and highest MHz, maximum dBm, the gain of all antennas in dBi, and the power's key."""
        gains = [
            round(10 * math.log10(sum(10 ** (gain.dbi / 20) for gain in each) ** 2 / len(each)), 2) if each else None
            for each in self.each("gain")
        ]
        edges = [(min(bands)[0], max(bands)[1]) for bands in self.each("frequency")]
        rest = zip(self.maxima, gains, self.each("power_key"), strict=True)
        return [(*edge, *others) for edge, others in zip(edges, rest, strict=True)]


class Importer:
    def __init__(self, folder):
        self.path = folder / "table"

    def __call__(self, content, **options):
        self.path.write_bytes(content if isinstance(content, bytes) else content.encode())
        imported = import_table(self.path, Options(**options))
        top = {"name": "X", "rules": "fcc-d04", "distance": "20 cm"} | imported.device
        device = read(imported._replace(device=top).text).device
        return Result(device.transmitters, "\n".join(imported.report), from_yaml(imported.text))

    def refusal(self, content, **options):
        with pytest.raises(InputError) as caught:
            self(content, **options)
        assert all(problem.path in ("", str(self.path)) for problem in caught.value.problems)
        return str(caught.value).replace(str(self.path), "")
