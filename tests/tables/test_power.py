"""Whatever the columns, the result is the tune-up maximum or a stop."""

import pytest


def table(header, *rows):
    return f"Mode,Frequency (MHz),{header}\n" + "".join(f"M{at},2437,{row}\n" for at, row in enumerate(rows))


@pytest.mark.parametrize(
    ("header", "row", "maximum"),
    [
        ("Max Tune Up Power (dBm)", "19", 19),
        ("Tune-up limit (dBm)", "19", 19),
        ("Tune-up power (mW)", "100", 20),
        ("Tune-up power", "0.1 W", 20),
        ("power_dbm,tolerance_db", "18,1", 19),
        ("PowerdBm,Tol (±dB)", "18,±1", 19),
        ("Target power (dBm),Tolerance (dB)", "18,+1/-2", 19),
        ("Target power (mW),Tolerance (%)", "100,10", 20.41),
        ("Power (dBm),Tune-up (dB)", "18,±1", 19),
        ("Tune-up power (dBm),Tolerance (dB)", "18,1", 19),
        ("Power excl. tolerance (dBm),Tolerance (dB)", "18,1", 19),
        ("Power including tune-up tolerance (dBm),Tolerance (dB)", "19,1", 19),
        ("Max Tune Up Power (dBm),Tune up tolerance (dBm)", "19,1", 19),
        ("Output power (dBm),Tune up tolerance (dBm)", "7.6,8±1", 9),
        ("Output power (dBm),Tune up tolerance (dBm),Max Tune Up Power (dBm)", "7.6,8±1,9", 9),
        ("POWER (dBm),Tune-up Tolerance(dBm),POWER(mW)", "10.31,1,13.52", 11.31),
        ("POWER (dBm),Tune-up Tolerance(dBm),POWER(mW)", "10.31,1,10.74", 11.31),
        ("Target (dBm),Tolerance (dB),Tune-up power (dBm),Tune-up power (mW)", "18,1,19,79.43", 19),
        ("Target (dBm),Max tune-up (dBm)", "18,19.5", 19.5),
        ("Tune-up power (dBm),Tolerance (dB)", "18±1,1", 19),
        ("MAX Power (dBm),Tune Up Power (dBm),Max Tune Up Power (mW)", "-5.15,-5.0±1,0.40", -4),
        ("Output Power (dBm),Limit (dBm),Power setting", "-13.53,13.8686,40", -13.53),
        ("Peak power (dBm),Tune-up power (dBm)", "24,19", 19),
        ("Tune-up range (dBm)", "7~9", 9),
        ("Ant 1 power (dBm),Ant 2 power (dBm),Total power (dBm)", "15,15,18.01", 18.01),
        ("EIRP (dBm),ERP (dBm),Tolerance (dB)", "20,17.85,1", 21),
    ],
)
def test_the_tolerance_counts_once(load, header, row, maximum):
    assert load(table(header, row)).maxima == [maximum]


@pytest.mark.parametrize(
    ("header", "row", "remedy"),
    [
        ("Measured power (dBm)", "18", "--column power=C"),
        ("Target power (dBm)", "18", "--set tolerance="),
        ("Target power (dBm),Tolerance (dB)", "18,", "has no tolerance"),
        ("Power", "18", "--unit power=UNIT"),
        ("Level (dBm)", "18", "--column power=C"),
        ("Power (dBm),Offset (dB)", "18,1", "--column tolerance=D"),
        ("Power (dBm),Tune up tolerance (dBm)", "7.6,9", "--column power=D"),
        ("Power (dBm),Power (mW)", "18,100", "does not agree"),
        ("Target (dBm),Tolerance (dB),Max tune-up (dBm)", "18,1,18.5", "does not agree"),
        ("Tune-up power (dBm),Tolerance (dB)", "18±1,2", "does not agree"),
        ("Measured power (dBm),Tune-up power (dBm),Tolerance (dB)", "17,18,1", "may or may not"),
        ("Max power (dBm),Tune-up power (dBm)", "22,19", "--column power=C"),
        ("Measured power (dBm),Tune-up power (dBm)", "18,", "no tune-up power"),
        ("Ant 1 power (dBm),Ant 2 power (dBm)", "15,15", "total"),
        ("Power per chain (dBm)", "15", "total"),
        ("Power 1 (dBm),Power 2 (dBm)", "15,15", "total"),
        ("Ant 1 power (dBm),Ant 2 power (dBm),MIMO power (dBm)", "20,15,18", "does not agree"),
        ("Tune-up power ±1.5 dB (dBm)", "15", "--set tolerance="),
        ("Power (dBm),Maximum allowed power (dBm)", "15,16", "--column power=D"),
        ("Power consumption (W)", "0.5", "no column gives the power"),
        ("Power (dBm),Gain (dBi),Array gain (dBi)", "15,2,3", "on top"),
        ("Time-averaged power (dBm),Duty (%)", "15,50", "--column ignore=D"),
        ("Power (dBm),Gain (dB)", "18,2", "--unit gain=dBi"),
        ("Power (dBm),Gain (dBi),Gain (dBd)", "18,2,2", "does not agree"),
        ("Power (dBm),Gain (dBi),EIRP (dBm)", "18,2,23", "3.00 dB more"),
        ("Power (dBm),EIRP (dBm)", "18,23", "--column eirp=D"),
        ("Power (dBm),Duty", "18,25", "--unit duty=%"),
        ("Power (dBm),Duty", "18,04-Jan", "date"),
        ("Field strength (dBuV/m)", "96.7", '--unit field_strength="dBuV/m @ DISTANCE"'),
    ],
)
def test_doubt_stops_with_the_remedy(load, header, row, remedy):
    assert remedy in load.refusal(table(header, row))


def test_one_row_that_adds_up_by_chance_drops_no_tolerance(load):
    found = load(table("Measured power (dBm),Tune-up power (dBm),Tolerance (dB)", "17,18,1", "15.6,16,1"))
    assert found.maxima == [19, 17]
    assert [power.dbm for power in found.each("measured_power")] == [17, 15.6]


def test_measured_power_is_never_taken_in_silence(load):
    assert "may be a measured power" in load(table("Output power (dBm)", "18")).report
    measured = table("Measured power (dBm)", "18")
    for options, maximum in [({"columns": ["power=C"]}, 18), ({"values": ["tolerance=1 dB"]}, 19)]:
        found = load(measured, **options)
        assert found.maxima == [maximum]
        assert "is a measured power" in found.report


def test_a_tolerance_in_a_note_is_not_dropped(load):
    text = table("Power (dBm)", "18") + "Note: tune-up tolerance ±1.5 dB\n"
    assert ":3:1:" in load.refusal(text)
    assert load(text, values=["tolerance=1.5 dB"]).maxima == [19.5]


def test_rows_without_conducted_power_take_their_radiated_one(load):
    header = "Power (dBm),Gain (dBi),EIRP (dBm),Field strength (dBµV/m @ 3 m)"
    wifi, key, tag = load(table(header, "18,2,20,", "-,-,5,", ",,,96.7")).transmitters
    assert (wifi.power_key, wifi.level.dbm, key.power_key, key.level.dbm) == ("power", 18, "eirp", 5)
    assert tag.level[:2] == (96.7, 3000)


def test_the_distance_of_a_field_strength_comes_from_a_column_or_an_option(load):
    by_column = load(table("Field strength (dBuV/m),Measurement distance (m)", "96.7,10"))
    by_option = load(table("Field strength (dBuV/m)", "96.7"), units=["field_strength=dBuV/m @ 10 m"])
    assert by_column.each("field_strength") == by_option.each("field_strength") == [(96.7, 10_000, None, None)]


@pytest.mark.parametrize(
    ("header", "row", "gains"),
    [
        ("Antenna Gain (dBd)", "0", [2.15]),
        ("Antenna gain (numeric)", "2", [3.01]),
        ("Gain (dBd),Gain (dBi),Gain (linear)", "-0.15,2,1.58", [2]),
        ("Ant 1 gain (dBi),Ant 2 gain (dBi)", "2,3", [2, 3]),
        ("Ant 1 gain (dBi),Ant 2 gain (dBi),Directional gain (dBi)", "2,3,5.5", [5.5]),
    ],
)
def test_gains(load, header, row, gains):
    assert load(table(f"Power (dBm),{header}", f"18,{row}")).gains == [gains]


def test_duty_and_loss(load):
    found = load(table("Power (dBm),Duty cycle (%),Duty factor (dB),Cable loss (dB)", "18,25,-6.02,1.5", "18,1/8,-9,"))
    assert (found.each("duty"), found.each("loss")) == ([0.25, 0.125], [1.5, 0])
