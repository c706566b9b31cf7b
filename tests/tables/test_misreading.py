"""Tables that could be read as less power than the device has, and their harmless neighbours."""

import pytest

from tests.tables.test_power import table

TUNE_UP = "Tune-up (dBm),"
CORRECTED = "Measured power (dBm),Duty Factor,Total power (dBm),Tune-up (dBm)"


@pytest.mark.parametrize(
    ("header", "row", "remedy"),
    [
        (TUNE_UP + "Duty factor", "18,0.09", "ignore=D, and write the device's own `duty`"),
        (TUNE_UP + "Duty cycle (%),Duty factor", "18,62.5,2.04", "test signal"),
        (TUNE_UP + "Duty cycle (%),Duty factor (dB)", "18,25,6.02", "test signal"),
        (TUNE_UP + "Test duty cycle (%)", "18,62.5", "test signal"),
        ("Average power (dBm),Duty (%)", "18,50", "in the average power already"),
        (TUNE_UP + "Reading (dBm),Cable loss (dB)", "18,7,10", "test bench"),
        (TUNE_UP + "Left gain (dBi),Right gain (dBi)", "18,2,5", "ignore=D"),
        (TUNE_UP + "Right gain (dBi),Left gain (dBi)", "18,5,2", "ignore=E"),
        (TUNE_UP + "Loss A (dB),Loss B (dB)", "18,3,1", "ignore=D"),
        (TUNE_UP + "Duty A (%),Duty B (%)", "18,10,50", "ignore=D"),
        (TUNE_UP + "Tolerance A (dB),Tolerance B (dB)", "18,1,2", "ignore=D"),
        ("Power (dBm),Power (mW)", "18,100", "ignore=C"),
        ("Nominal power (dBm),Max power (dBm)", "18,20", "maximum with --column power=D"),
        ("Ant 1 power (dBm),Ant 2 power (dBm)", "15,17", "add a column with the total"),
        ("Min power (dBm)", "2", "least power"),
        ("Target (dBm),Lower tolerance (dB)", "16,1", "downward"),
        ("Target (dBm),Tolerance (-dB)", "16,1", "downward"),
        ("Power (dBm/MHz)", "8", "spectral density"),
        ("Tune-up power (dBm/3kHz)", "-8", "spectral density"),
        ("Max EIRP (dBm / 50 MHz)", "0", "spectral density"),
        ("PSD (dBm)", "0", "spectral density"),
        ("Power,Unit", "8,dBm/MHz", "spectral density"),
        (TUNE_UP + "Chains", "18,4", "several chains"),
        (TUNE_UP + "MIMO", "18,4x4", "several chains"),
        (TUNE_UP + "Configuration", "18,2T2R", "several chains"),
        (TUNE_UP + "Remark", "18,per chain", "one chain"),
        (TUNE_UP + "Remark", "18,each of 2 chains", "one chain"),
        (TUNE_UP + "Remark", "18,single chain value", "one chain"),
        (TUNE_UP + "Remark", "18,x2", "may change the power"),
        (TUNE_UP + "Remark", "18,before the amplifier", "may change the power"),
        (TUNE_UP + "Remark", "18,up to 20 dBm outdoors", "holds more power"),
        (TUNE_UP + "Direction", "18,Downlink", "may only receive"),
        (TUNE_UP + "Evaluation", "18,EIRP", "names a radiated power"),
        (TUNE_UP + "Conducted/Radiated", "18,Radiated", "--column erp=C"),
        ("Chain 0 tune-up (dBm),Modulation", "18,HT20 MIMO", "several chains"),
        ("Amplifier input power (dBm)", "10", "before an amplifier"),
        ("Low power (W)", "1", "least power"),
        ("Max power (dBm),Max power (Wats)", "5,5", "correct the unit in the header"),
        ("Puissance par antenne (dBm)", "18", "total"),
        ("Strahlungsleistung (mW)", "25", "--column erp=C"),
        ("Puissance rayonnée", "14 dBm", "--column erp=C"),
        ("Potenza irradiata (dBm)", "14", "--column erp=C"),
        (TUNE_UP + "Amplifier gain (dB)", "10,20", "may raise the power"),
        (TUNE_UP + "PA gain (dB)", "10,20", "may raise the power"),
        (TUNE_UP + "Amplifier output (dBm)", "10,30", "--column power=D"),
        (TUNE_UP + "Extra", "10,3 dB", "may change the power"),
        (TUNE_UP + "Accuracy", "10,2", "may change the power"),
        ("Measured power (dBm),Tune-up (dBm)", "18,1", "--column tolerance=D"),
        ("Measured power (dBm),Tune-up power (dBm)", "18,14", "--column power=C"),
    ],
)
def test_doubt_stops_with_the_stricter_remedy(load, header, row, remedy):
    assert remedy in load.refusal(table(header, row))


@pytest.mark.parametrize(
    ("header", "row", "maximum"),
    [
        ("Min power (dBm),Max power (dBm)", "2,20", 20),
        ("Typ. power (dBm),Max. power (dBm)", "18,20", 20),
        ("Min (dBm),Typ (dBm),Max (dBm)", "16,18,20", 20),
        ("Min EIRP (dBm),Typ EIRP (dBm),Max EIRP (dBm)", "16,18,20", 20),
        ("Typ power (dBm),Tolerance (dB),Max power (dBm)", "18,2,19", 20),
        ("Target (dBm),Tolerance + (dB),Tolerance - (dB)", "16,1,2", 17),
        ("Target (dBm),Lower tolerance (dB),Upper tolerance (dB)", "16,1,2", 18),
        ("Target (dBm),Tune-up tolerance (+/- dB)", "16,1", 17),
        ("Potenza (dBm),Tolleranza", "18,2", 20),
        (TUNE_UP + "Power (dBm/MHz)", "18,8", 18),
        ("TX power (dBm),RX sensitivity (dBm)", "8,-97", 8),
        (TUNE_UP + "Chains", "18,1", 18),
        ("Total power (dBm),Chains", "18,4", 18),
        ("Power (mW)", "2.512", 4),
        ("Low power (W),High power (W)", "1,10", 40),
        (TUNE_UP + "Remark", "18,17.5 dBm was measured", 18),
        (TUNE_UP + "Gain (dBi),P×G (mW)", "17,3,100", 17),
    ],
)
def test_ordinary_layouts_need_no_option(load, header, row, maximum):
    assert load(table(header, row)).maxima == [maximum]


@pytest.mark.parametrize(
    ("header", "row", "duty", "loss"),
    [
        (CORRECTED, "7.5,0.09,7.59,8", 1, 0),
        (TUNE_UP + "Duty cycle correction factor (dB)", "8,0.3", 1, 0),
        (TUNE_UP + "Duty factor (dB)", "8,-10", 0.1, 0),
        (TUNE_UP + "Duty factor (%)", "8,25", 0.25, 0),
        (TUNE_UP + "Duty cycle", "8,0.25", 0.25, 0),
        (TUNE_UP + "Antenna gain incl. cable loss (dBi),Cable loss (dB)", "16,3,2", 1, 0),
        (TUNE_UP + "Net gain (dBi),Cable loss (dB)", "16,3,2", 1, 0),
        (TUNE_UP + "Gain excl. cable loss (dBi),Cable loss (dB)", "16,3,2", 1, 2),
        (TUNE_UP + "Gain (dBi),Cable loss (dB),Net gain (dBi)", "16,5,2,3", 1, 2),
        (TUNE_UP + "Reading (dBm),Cable loss (dB),Result (dBm)", "18,6.5,10.5,17", 1, 0),
        ("Power at antenna (dBm),Cable loss (dB)", "18,2", 1, 0),
    ],
)
def test_only_the_duty_and_loss_of_the_device_count(load, header, row, duty, loss):
    found = load(table(header, row))
    assert (found.each("duty"), found.each("loss")) == ([pytest.approx(duty)], [loss])


def test_options_settle_the_doubts(load):
    assert load(table(TUNE_UP + "Duty factor", "18,0.25"), columns=["duty=D"]).each("duty") == [0.25]
    assert load(table("Measured power (dBm),Tune-up (dBm)", "18,1"), columns=["tolerance=D"]).maxima == [19]
    assert load(table("Target (dBm),Lower tolerance (dB)", "16,1"), values=["tolerance=2 dB"]).maxima == [18]
    assert load(table(TUNE_UP + "Chains", "18,4"), columns=["power=C"]).maxima == [18]
    bench = table("Reading (dBm),Cable loss (dB),Result (dBm)", "6.5,10.5,17")
    assert load(bench, values=["tolerance=1 dB"]).maxima == [18]


def test_no_option_makes_a_density_a_power(load):
    assert "spectral density" in load.refusal(table("EIRP (dBm/MHz)", "-41.3"), columns=["eirp=C"])


@pytest.mark.parametrize(
    ("header", "key"), [("Puissance PAR", "erp"), ("Puissance P.I.R.E.", "eirp"), ("Effective radiated power", "erp")]
)
def test_radiated_power_is_not_conducted(load, header, key):
    assert load(table(f"{header} (dBm)", "14")).each(key)[0].dbm == 14


def test_decibels_that_are_left_out_get_a_warning(load):
    assert "does not raise the power" in load(table(TUNE_UP + "Power margin (dB)", "10,2")).report
    assert "does not raise the power" not in load(table(TUNE_UP + "Limit (dBm)", "10,30")).report


@pytest.mark.parametrize(
    "text",
    [
        "Modus\tFrequenz (MHz)\tLeistung (mW)\nGSM\t900\t1.000\n",
        "Mode\tFréquence (MHz)\tPower (mW)\tVersion\nGSM\t900\t1.000\t4.2\n",
        "Mode\tFrequency (MHz)\tPower (mW)\nWLAN 2,4 GHz\t2412\t1.000\n",
        "Mode,Frequency (MHz),Power (dBm)\nGSM,1.850,30.5\n",
    ],
)
def test_a_point_may_separate_thousands(load, text):
    assert "--decimal" in load.refusal(text)
    assert load(text, decimal="comma").each("frequency")[0][0][0] >= 900


@pytest.mark.parametrize("mhz", ["6.780", "13.560", "433.920"])
def test_usual_frequencies_keep_their_point(load, mhz):
    assert load(f"Mode,Frequency (MHz),Power (mW)\nA,{mhz},1.000\n").each("frequency")[0][0][0] == float(mhz)


def rows(header, *names):
    return f"{header},Frequency (MHz),Tune-up (dBm)\n" + "".join(f"{name},2412,18\n" for name in names)


def test_chains_in_rows(load):
    for text in (
        rows("Radio,Antenna", "WLAN MIMO,Ant 1", "WLAN MIMO,Ant 2"),
        rows("Mode,Tx", "11n 2x2,0", ",1"),
        rows("Mode", "MIMO chain A", "MIMO chain B"),
    ):
        assert "chains of one MIMO transmitter" in load.refusal(text)
    assert "names one antenna" in load(rows("Radio,Antenna", "WLAN,1", "WLAN,2")).report
    assert "names one antenna" not in load(rows("Mode,Antenna", "MIMO,1", "MIMO,2", "MIMO,1+2", "BT,1")).report


def test_a_note_on_chains(load):
    text = rows("Mode", "11ac")
    assert "one chain" in load.refusal(text + "Note: power is per chain; 4 chains\n")
    assert load(text + "Note: gain is per antenna\n").maxima == [18]


@pytest.mark.parametrize("placeholder", ["none", "N/A", "-", "TBD", "?"])
def test_a_placeholder_is_no_radio(load, placeholder):
    assert load(rows("Radio,Mode", f"{placeholder},BT", f"{placeholder},WLAN")).each("radio") == ["bt", "wlan"]


def test_a_title_that_names_a_radiated_power_is_not_passed_over(load):
    text = rows("Mode", "11ac")
    assert "names a radiated power" in load.refusal("Maximum ERP\n" + text)
    assert "names a radiated power" in load("ERP limits\n" + text).report
    assert "names a radiated power" not in load("Maximum power\n" + text).report
