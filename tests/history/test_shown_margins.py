"""The margins that a comparison prints agree with its word "worse"."""

from exposite.history.comparison import Comparison
from exposite.publish.content.release_changes import old_and_new_margin
from tests.support import assessed, device, transmitter


def test_a_worse_result_shows_the_margin_that_fell():
    # Canada's exemption ignores the distance, so its margin gains the 1 dB of power. The power density loses
    # 20 × log10(25 / 20) − 1 = 0.94 dB.
    old, new = (
        assessed(device(transmitter(power=power), rules=["ised-issue6"], distance=distance))
        for power, distance in (("8 dBm", "25 cm"), ("7 dBm", "20 cm"))
    )
    (result,) = Comparison(old, new).markets[0].worse_results
    before, after = (float(text.removesuffix(" dB")) for text in old_and_new_margin(result).split(" → "))
    assert 0.92 < before - after < 0.96
