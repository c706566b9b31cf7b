"""A row holds every term of its result, so a reader can recompute it."""

import math

import pytest

from exposite.publish.content import result_tables
from tests.support import assessed, device, transmitter


def row(content):
    result = assessed(content)
    (table,) = result_tables.results(result.assessments[0], result.settings)
    return {title: float(cell) for title, cell in zip(table.header[1:-2], table.rows[0][1:], strict=False)}


def test_a_calculated_density():
    radio = transmitter(power="23 ± 1 dBm", gain="4 dBi", loss="0.8 dB", duty="1 s / 4 s")
    cells = row(device(radio, rules="fcc-d01v06", reflection="ground"))
    level = cells["Maximum tune-up power (dBm)"] + cells["Antenna gain (dBi)"] - cells["Cable loss (dB)"]
    eirp_mw = 10 ** (level / 10) * cells["Duty factor (%)"] / 100 * cells["Reflection factor"]
    density = eirp_mw / (4 * math.pi * cells["Distance (cm)"] ** 2)
    assert density / cells["Limit (mW/cm²)"] == pytest.approx(cells["Ratio"], abs=5e-4)


def test_a_scaled_measurement():
    measured = [{"sar_1g": "0.62 W/kg", "power": "11.4 dBm", "duty": "98 %"}]
    cells = row(device(transmitter(power="12 dBm", measured=measured), distance="0 mm"))
    by_power = 10 ** ((cells["Maximum tune-up power (dBm)"] - cells["Test power (dBm)"]) / 10)
    sar = cells["Measured SAR (W/kg)"] * by_power * cells["Duty factor (%)"] / cells["Test duty factor (%)"]
    assert sar / cells["Limit (W/kg)"] == pytest.approx(cells["Ratio"], abs=5e-4)


def test_a_term_that_changes_nothing_has_no_column():
    assert not {"Duty factor (%)", "Cable loss (dB)", "Reflection factor"} & row(device(rules="fcc-d01v06")).keys()
