"""Turns the rows that a table repeats for each alternative antenna into one transmitter with several `antennas`."""

from typing import NamedTuple

from exposite.names import slug
from exposite.tables.rows import Transmitter


class Antenna(NamedTuple):
    """An entry of `antennas`, with its values as a device file spells them."""

    name: str
    gain: str
    loss: str


def alternatives(transmitters: list[Transmitter], radio: list[int]) -> dict[int, list[Antenna]]:
    """Maps the index of each row of one radio to its antennas. It is empty unless the rows name several antennas.

    Rows that differ only in their antenna become one. The first of them gets all the antennas, and the others get an
    empty list. A row with another power stays a transmitter of its own, with its own antenna.
    """
    rows = [index for index in radio if transmitters[index].naming.antenna and len(transmitters[index].gains) == 1]
    if len({transmitters[index].naming.antenna for index in rows}) < 2:
        return {}
    antennas: dict[int, list[Antenna]] = {index: [] for index in rows}
    first_of_kind: dict[object, int] = {}
    for index in rows:
        naming, frequency, level, others = transmitters[index]
        values = tuple(
            (value.key, value.text) for value in (*level, *others) if value and value.key not in ("gain", "loss")
        )
        kind = (slug(naming.mode), naming.channel, naming.region, naming.conditions, frequency, values)
        # A radiated power was measured with one antenna, and says nothing about another.
        first = first_of_kind.setdefault(kind, index) if level.value.key == "power" else index
        loss = "".join(value.text for value in others if value.key == "loss")
        antenna = Antenna(naming.antenna, transmitters[index].gains[0].text, loss)
        antennas[first] = list(dict.fromkeys([*antennas[first], antenna]))
    return antennas
