"""The gains that are compared with a module's approval, and the limit on combinations of antennas."""

import math

import pytest

from exposite.device import antennas
from tests.support import device, read, results, transmitter


@pytest.mark.parametrize(
    ("gain", "highest", "directional", "of_the_array"),
    [
        (None, -math.inf, -math.inf, 0),
        ("2 dBi", 2, 2, 0),
        # By KDB 662911, correlated chains have 10 log[(10^(1/20) + 10^(5/20))² / 2] = 6.2386 dBi.
        (["1 dBi", "5 dBi"], 5, 6.2386, 3.0103),
    ],
)
def test_the_gain_of_the_strongest_antenna_and_of_all_together(gain, highest, directional, of_the_array):
    (found,) = read(device(transmitter(gain=gain))).device.transmitters
    measures = antennas.highest_gain_dbi, antennas.highest_directional_gain_dbi, antennas.array_gain_db
    assert [measure(found) for measure in measures] == pytest.approx([highest, directional, of_the_array], abs=1e-4)


@pytest.mark.parametrize(("named", "verdict"), [(slice(None), "compliant"), (slice(1, None), "exceeds")])
def test_among_too_many_combinations_only_a_measurement_with_every_antenna_passes(named, verdict):
    """Four transmitters with nine antennas each have 6,561 combinations. Their sum is 8 W of the 5,026 mW allowed."""
    ids = {name: [f"{name}{number}" for number in range(9)] for name in "abcd"}
    every = [antenna for own in ids.values() for antenna in own]
    content = device(
        *(transmitter(name, power="2 W", gain=None, antenna=own) for name, own in ids.items()),
        antennas=[{"id": antenna, "gain": "0 dBi"} for antenna in every],
        measured=[
            {"of": list(ids), "density": "0.9 mW/cm2", "antenna": tested} for tested in (every[named], ["a1", "b1"])
        ],
    )
    assert results(content)["verdict"] == verdict
