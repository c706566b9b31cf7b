"""Ranges and body parts as reports and people write them."""

import pytest

from exposite.device.inputs import fingerprint
from exposite.problems import InputError
from tests.support import device, read, transmitter


@pytest.mark.parametrize(
    ("band", "low", "high"),
    [
        ("Bluetooth", 2400, 2483.5),
        ("Zigbee", 2400, 2483.5),
        ("Wi-Fi 2.4 GHz", 2400, 2484),
        ("Wi-Fi 5 GHz", 5150, 5895),
        ("Wi-Fi 6 GHz", 5925, 7125),
        ("LTE 12", 698, 716),
        ("LTE 13", 777, 787),
        ("Qi", 0.087, 0.5),
    ],
)
def test_a_frequency_may_reach_the_edges_of_its_bands_allocation(band, low, high):
    def bands(start, end):
        return read(device(transmitter(band=band, frequency=f"{start}-{end} MHz"))).device.transmitters[0].bands

    assert bands(low, high) == ((low, high),)
    for start, end in ((low - 0.001, high), (low, high + 0.001)):
        with pytest.raises(InputError, match="lies outside"):
            bands(start, end)


@pytest.mark.parametrize(
    ("words", "part"),
    [
        ("wrist, Hand, hands, ankle, foot, feet", "extremity"),
        ("torso, trunk, body-worn, Body worn", "body"),
        ("ear, face", "head"),
    ],
)
def test_everyday_words_for_a_body_part_change_no_fingerprint(words, part):
    for word in words.split(", "):
        file = read(device(body_part=word))
        assert file.device.conditions[0].body_part == part
        assert fingerprint(file) == fingerprint(read(device(body_part=part)))


@pytest.mark.parametrize("word", ["limb", "limbs", "arm", "leg", "forearm"])
def test_a_limb_is_refused_with_the_choices(word):
    with pytest.raises(InputError, match=r"write `extremity` for .*wrist.*, and `body`"):
        read(device(body_part=word))


def test_qi_cannot_be_said_to_be_no_charger():
    with pytest.raises(InputError, match="Qi is wireless charging"):
        read(device(transmitter(band="Qi", frequency=None, charger=False)))
