"""Which rows share a radio, and what becomes of regions, antennas and a table's title."""

import pytest

HEADER = "Mode,Frequency (MHz),Max tune-up power (dBm),Gain (dBi)\n"
REGIONS = "Region,Frequency (MHz),Max power (dBm)\nEU868,863-870,14\nUS915,902-928,20\n"


def table(*rows):
    return HEADER + "".join(f"{row},10,1\n" for row in rows)


@pytest.mark.parametrize(
    "rows",
    [
        ["802.11b,2412", "802.11g,2437", "802.11n HT40 long preamble,2422-2452"],
        ["5GHz WIFI,5180", "5GHz WIFI,5825", "802.11ac VHT80,5530"],
        ["5.2G,5180", "5.6G,5700"],
        ["GFSK,2402", "π/4-DQPSK,2402", "8DPSK,2480", "BLE 2M,2440"],
        ["LoRa SF7,902.3", "LoRa SF12,914.2"],
        ["Analog,450.025", "Digital,469.975"],
        ["FSK 50 kbps,902.2", "OOK,915"],
        ["Z-Wave 9.6k,908.4", "Z-Wave 100k,916"],
        ["BLE NTNV,2402", "BLE HTLV,2402"],
        ["802.11b SISO Ant 1,2412", "802.11b SISO Ant 2,2412"],
    ],
)
def test_channels_modes_and_conditions_share_a_radio(load, rows):
    found = load(table(*rows))
    assert (len(found.rows), found.radio_count) == (len(rows), 1)


@pytest.mark.parametrize(
    "rows",
    [
        ["802.11b,2412", "BLE,2402"],
        ["802.11n,2412", "802.11n,5180"],
        ["802.11ax,5825", "802.11ax,5955"],
        ["BLE 1,2402", "BLE 2,2480"],
        ["Module 1 BLE,2402", "Module 2 BLE,2480"],
        ["Wi-Fi client,2412", "Wi-Fi backhaul,2437"],
        ["802.11b Ant 1,2412", "802.11b Ant 2,2437"],
        ["Zigbee,2405", "Thread,2480"],
        ["BLE,2402", "BLE,2402"],
        ["2.4G,2412-2462", "2.4G,2402-2480"],
        ["Wi-Fi low band,5180", "Wi-Fi high band,5745"],
        ["FSK,902.2", "LoRa,915"],
        ["LoRa,433", "LoRa,868"],
    ],
)
def test_rows_that_may_run_together_stay_apart(load, rows):
    assert load(table(*rows)).radio_count == 2


def test_a_radio_has_a_name_that_an_exhibit_can_print(load):
    found = load(table("802.11b,2412", "802.11g,2412", "BLE,2402", "BLE,2480", "BLE,2402", "BLE,2480"))
    assert found.as_written("radio") == ["Wi-Fi 2.4 GHz"] * 2 + ["BLE"] * 2 + ["BLE 2"] * 2


def test_a_row_of_totals_gets_a_warning(load):
    assert "may be the sum" in load("Region," + HEADER + "US,LoRa,915,14,2\nTotal,,868,14,2\n").report


def test_a_rule_part_is_no_test_condition(load):
    text = "Rule part,Frequency (MHz),Power (W)\n15C,2412-2462,0.02\n15C,2402-2480,0.001\n"
    assert load(text).radio_count == 2
    assert load("Temperature (°C),Frequency (MHz),Power (dBm)\n25,868,13\n55,868,12\n").radio_count == 1


def test_two_ranges_in_one_region_may_be_two_radios(load):
    assert (
        load("Region,Frequency (MHz),Power (dBm)\nEU,2412-2472,14\nEU,2402-2480,4\n", rules=["eu-1999-519"]).radio_count
        == 2
    )


def test_bluetooth_with_two_gains_may_be_two_chips(load):
    assert load(HEADER + "BT,2402,4,1\nBLE,2402,4,3\n").radio_count == 2


def test_modes_with_antennas_of_their_own_may_be_two_chips(load):
    found = load(f"Antenna type,{HEADER}Chip,BLE,2402,4,1\nPCB,BT,2402,10,3\n")
    assert (found.radio_count, found.gains) == (2, [[1], [3]])


def test_a_title_is_not_part_of_names_that_say_enough(load):
    assert load("2.4GHz WIFI and Bluetooth:\n" + table("802.11b,2412", "BLE,2402")).each("name") == ["802.11b", "BLE"]
    assert load("Bluetooth conducted output power\n" + table("GFSK,2402")).each("name") == ["Bluetooth GFSK"]


def test_a_region_limits_its_row_to_its_rule_sets(load):
    found = load(REGIONS, rules=["fcc-d01v06,eu-1999-519", "uk-rer-2017", "ised-issue6"])
    assert found.as_written("rules") == [["eu-1999-519", "uk-rer-2017"], ["fcc-d01v06", "ised-issue6"]]
    assert found.radio_count == 1


@pytest.mark.parametrize(
    "text",
    [
        table("LoRa (EU),863-870", "LoRa (US),902-928"),
        table("EU version,868", "US version,915"),
        HEADER + "Europe,,,\nLoRa,863-870,14,2\nUnited States,,,\nLoRa,902-928,20,2\n",
        "Mode,Frequency (MHz),Max tune-up CE (dBm),Max tune-up FCC (dBm)\nWi-Fi,2412-2462,16,20\n",
    ],
)
def test_a_region_in_a_name_a_heading_or_a_header(load, text):
    found = load(text, rules=["fcc-d04", "eu-1999-519"])
    assert (found.as_written("rules"), found.radio_count) == ([["eu-1999-519"], ["fcc-d04"]], 1)


def test_every_row_that_a_region_leaves_out_is_reported(load):
    rows = "EU,LTE Band 20,832-862,24,2\nUS,LTE Band 12,699-716,24,2\nEU,SRD,868,14,2\n"
    assert "does not name its market (at A2)" in load(f"Region,{HEADER}{rows}", rules=["fcc-d04"]).report


def test_a_heading_of_another_technology_may_be_an_unfinished_row(load):
    found = load(HEADER + "BLE,2402,4,1\nLoRa,,,\nWi-Fi,2412,18,1\n")
    assert found.each("name") == ["BLE", "Wi-Fi"]
    assert "'LoRa' is read as a heading" in found.report


def test_a_market_without_a_row_gets_every_row(load):
    found = load(REGIONS, rules=["au-rps-s1"])
    assert found.as_written("rules") == [["au-rps-s1"]] * 2
    assert "no row is for the market Australia" in found.report


def test_a_row_for_another_market_is_left_out_with_a_warning(load):
    found = load(REGIONS, rules=["fcc-d04"])
    assert found.maxima == [20]
    assert "'EU868' are left out" in found.report


@pytest.mark.parametrize("region", ["AS923", "Worldwide", "All except US", "non-EU"])
def test_a_region_that_is_not_understood_counts_everywhere(load, region):
    assert load(f"{REGIONS}{region},920-925,16\n", rules=["fcc-d04", "eu-1999-519"]).as_written("rules")[2] is None


def test_sections_for_alternative_antennas(load):
    text = (
        HEADER + "PCB antenna,,,\nBLE,2402,4,1\n802.11b,2412,15,1\nDipole antenna,,,\nBLE,2402,4,3\n802.11b,2412,13,3\n"
    )
    found = load(text)
    assert [(antenna["id"], antenna["gain"]) for antenna in found.written["antennas"]] == [
        ("pcb-antenna", "1 dBi"),
        ("dipole-antenna", "3 dBi"),
    ]
    assert found.as_written("antenna") == [["pcb-antenna", "dipole-antenna"], "pcb-antenna", "dipole-antenna"]
    assert (found.maxima, found.radio_count) == ([4, 15, 13], 2)


def test_antenna_sections_in_the_last_column_and_in_another_letter_case(load):
    rows = ",,,Internal antenna\n1,4,2402,BLE\n,,,External antenna\n3,4,2402,ble\n"
    found = load("Gain (dBi),Max tune-up power (dBm),Frequency (MHz),Mode\n" + rows)
    assert found.as_written("antenna") == [["internal-antenna", "external-antenna"]]


@pytest.mark.parametrize(
    "text",
    [
        HEADER + "Antenna 1: PCB,,,\nBLE,2402,4,1\nAntenna 2: Dipole,,,\nBLE,2402,4,3\n",
        f"Whip\n{HEADER}BLE,2402,4,1\n\nYagi\n{HEADER}BLE,2402,4,3\n",
        f"Antenna model,{HEADER}FX-70,BLE,2402,4,1\nW-10,BLE,2402,4,3\n",
        "Mode,Max tune-up (dBm),PCB antenna gain (dBi),Dipole antenna gain (dBi)\nBLE,4,1,3\n",
    ],
)
def test_other_ways_to_list_alternative_antennas(load, text):
    found = load(text)
    assert [antenna["gain"] for antenna in found.written["antennas"]] == ["1 dBi", "3 dBi"]
    assert found.as_written("antenna") == [[antenna["id"] for antenna in found.written["antennas"]]]


@pytest.mark.parametrize("names", [("Antenna A", "Antenna B"), ("Antenna 1 (PCB)", "Antenna 2 (PCB)")])
def test_numbered_antennas_are_not_taken_for_alternatives(load, names):
    found = load(HEADER + "{},,,\nBLE,2402,4,1\n{},,,\nBLE,2402,4,3\n".format(*names))
    assert "antennas" not in found.written
    assert found.radio_count == 2
