"""The note for a band that a market does not use."""

import pytest

from tests.support import device, read, results, transmitter

BOTH = ["fcc-d04", "eu-1999-519"]


def band(name, **keys):
    return transmitter(name.replace(" ", ""), band=name, frequency=None, radio="lte", **keys)


def notes(content, modules=None):
    findings = results(content, modules=modules)["findings"]
    return [finding["message"] for finding in findings if finding["code"] == "band-unusual-in-market"]


def test_each_market_gets_one_note_whose_line_settles_it():
    american, european = notes(device(band("LTE 20"), band("LTE 3"), band("LTE 12"), band("LTE 7"), rules=BOTH))
    assert american.startswith("LTE Band 20, LTE Band 3: the band is not normally used in this market (United States)")
    assert ("`rules: [eu-1999-519]`" in american, "`rules: [fcc-d04]`" in european) == (True, True)
    assert notes(device(band("LTE 20", rules=["eu-1999-519"]), band("LTE 12", rules=["fcc-d04"]), rules=BOTH)) == []


def test_two_editions_of_one_market_share_the_note():
    (note,) = notes(device(band("LTE 20"), rules=["fcc-d04", "fcc-d01v06"]))
    assert "write `rules: [eu-1999-519]` under it and add that rule set" in note


def test_a_modules_band_can_be_left_out_with_only():
    host = device(modules=[{"device": "modem"}])
    (note,) = notes(host, {"modem": device(band("LTE 20"), band("LTE 2"), rules=BOTH)})
    assert "leave it out with `only`" in note


@pytest.mark.parametrize(("name", "uplink_mhz"), [("n255", (1626.5, 1660.5)), ("NR n256", (1980, 2010))])
def test_the_satellite_bands_have_the_uplinks_of_ts_38_101_5(name, uplink_mhz):
    assert read(device(band(name))).device.transmitters[0].bands == (uplink_mhz,)
