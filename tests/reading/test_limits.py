import pytest

from exposite.problems import InputError
from tests.support import as_bytes, device, read, transmitter


def many(count):
    return [transmitter(f"t{number}") for number in range(count)]


def test_2000_transmitters_are_read_and_2001_are_not():
    assert len(read(device(*many(2000))).device.transmitters) == 2000
    with pytest.raises(InputError, match="has 2,001 entries, and the limit is 2,000"):
        read(device(*many(2001)))


def test_a_file_of_1_mb_is_read_and_one_byte_more_is_not():
    full = as_bytes(device()).ljust(1024 * 1024, b"\n")
    assert read(full).id == "sensor"
    with pytest.raises(InputError, match="larger than 1 MB"):
        read(full + b"\n")


@pytest.mark.parametrize("opening", ["[", "{a: ", "\n- " + "- " * 10])
def test_deep_nesting_is_refused(opening):
    with pytest.raises(InputError, match="nested deeper than 16"):
        read("name: " + (opening + "- " * 100_000 if "\n" in opening else opening * 100_000))


def test_an_alias_bomb_is_refused():
    lines = ["a0: &a0 [x, x, x, x, x, x, x, x, x]"] + [
        f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]" for n in range(1, 30)
    ]
    with pytest.raises(InputError, match="aliases expanded"):
        read("\n".join(lines))


def test_a_long_text_repeated_by_alias_is_refused():
    with pytest.raises(InputError, match="aliases expanded"):
        read(f"a: &a {'x' * 500_000}\nb: [{'*a, ' * 20}]")


def test_an_alias_inside_its_own_anchor_is_refused():
    with pytest.raises(InputError, match="has no anchor"):
        read("transmitters: &loop [*loop]")


def test_too_many_evaluations_are_refused():
    conditions = [{"id": f"c{number}", "distance": "5 mm"} for number in range(16)]
    assert read(device(*many(1000), distance=None, conditions=conditions[:15]))
    with pytest.raises(InputError, match="more than 30,000 evaluations"):
        read(device(*many(1000), distance=None, conditions=conditions))


def test_a_flood_of_problems_is_cut_short():
    with pytest.raises(InputError) as error:
        read(device(*(transmitter(f"t{number}", power="1") for number in range(500))))
    assert len(error.value.problems) == 201
    assert "there are more problems" in error.value.problems[-1].message
