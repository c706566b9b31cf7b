"""Reads the words of a row that name its transmitter: its mode, channel, region, antenna, id and radio."""

import re
from functools import lru_cache
from typing import NamedTuple

from exposite.problems import quoted
from exposite.reading.layout import NO_RADIO
from exposite.tables.bands import is_cellular, technologies
from exposite.tables.column import Column, Columns
from exposite.tables.headers import is_blank, is_figure, meaning, names_a_region, names_an_antenna, plain
from exposite.tables.log import Log
from exposite.tables.sheets import Cell, Grid, letter
from exposite.tables.vocabulary import VOCABULARY

_LONGEST_NAME = 30
_MODULE = re.compile(r"(?i)\b(?:modem|module|radio|transmitter|chip|wwan|cellular|sim) ?#?(?:\d|[a-d])\b")
_PART = re.compile(r"(?:module |chip )?(?:model|chip(?:set)?|fcc ?id|ic(?: id)?|part|p/n)(?: name| no| number)?\W*")
_SUM = re.compile(r"(?i) \+ |^(?:grand )?(?:total|summ?e?)\b")
_TEST_SETTING = re.compile(r"temp|volt|condition|rate|\bmcs|\bsf\b|spreading|\bphy\b|packet|slot|\br[bu]\b")
_KIND_OF_POWER = re.compile(r"(?i)^(?:e\.?i?\.?r\.?p\.?|(?:rf )?output power)(?: |$)")
_REGION_CODE = re.compile(r"(?i)\b(?:eu|us|au|as|kr|in|cn|ru) ?\d{3}\b(?! ?-? ?[\d.]* ?mhz)")


class Naming(NamedTuple):
    """The words that name one row's transmitter, and the place of the row in the file."""

    cell: Cell
    key: str
    """Its line, or its column's letter where the table is transposed."""
    name: str
    """The words that may name its band: not those of its antenna or its bandwidth."""
    heading: str
    mode: str
    """Its name in the device file, without the channel, the region and the antenna."""
    channel: str
    region: str
    antenna: str
    """The kind of antenna that the row is for, such as `External antenna`."""
    id: str
    radio: str
    source: str
    modem: str | None
    """None unless it is a cellular band. Else the words that tell its modem from others, if there are any."""
    modules: str
    """The words that name the module or the chip that the row belongs to."""
    remarks: tuple[str, ...]
    """The title of its table, and its other words, which may tell it from another radio of the same kind."""
    conditions: tuple[str, ...]
    """Its test conditions and settings, such as a temperature or a data rate."""

    def answers_to(self, typed: str) -> bool:
        """Tells whether `--frequency ROW=...` means this row, by its line, letter, name, mode or region."""
        return typed in (name.lower().replace("-", "_") for name in (self.key, self.name, self.mode, self.region))


def read_naming(row_index: int, grid: Grid, columns: Columns, given: dict[str, str], titled: bool, log: Log) -> Naming:
    """Reads the words that name one row's transmitter, such as its mode, channel, region and antenna.

    `given` holds the values of --set. With `titled`, a row that has no name takes the title of its table.
    """

    def text(chosen: list[Column]) -> str:
        return _joined_text(chosen, row_index, log)

    cell, heading, names = columns[0].cells[row_index], grid.sections[row_index].text, columns.of("name")
    stated_id, radio, source = (text(columns.of(key)) or given.get(key, "") for key in ("id", "radio", "source"))
    name = text([column for column in columns.of("radio") + names if not column.says("antenna", "width")])
    technology = "LTE" if not heading and any(_are_lte_bands(column) for column in names) else heading
    if _SUM.search(name) or _SUM.match(cell.text):
        log.warn("a row may be the sum of other transmitters; if so, delete it from the output", cell)

    antenna_columns = [column for column in names if _gives_an_antenna(column, text([column]))]
    # A form that describes the product has whole sentences under labels such as "Type of equipment".
    prose = [column for column in names[1:] if grid.transposed and len(text([column])) > _LONGEST_NAME]
    antenna_headings = [words for words in (heading, grid.title) if names_an_antenna(words, needs_the_word=True)]
    antenna = text(antenna_columns) or "".join(antenna_headings[:1]).rstrip(": ")
    row_words = _KIND_OF_POWER.sub("", text([column for column in names if column not in antenna_columns + prose]))
    title = "" if grid.title in antenna_headings else grid.title
    heading_words = (
        "" if heading in antenna_headings else _heading_for_name(grid.sections[row_index], row_words, grid, log)
    )
    mode = f"{heading_words} {row_words}".strip() or (title[:50].rstrip(":") if titled else "") or radio
    mode = " ".join([*(module for module in _MODULE.findall(title) if module not in mode), mode]).strip()

    remarks = [column.cells[row_index].text for column in columns.of("")]
    remarks = [words for words in remarks if not is_figure(words)]
    in_columns = [column.cells[row_index].text for column in names if column.says("module")]
    modules = _MODULE.findall(plain(" ".join([mode, *remarks]))) + [
        cell for cell in in_columns if not is_cellular(cell)
    ]
    modules += [column.cells[row_index].text for column in columns if _names_several_parts(column)]
    if is_cellular(name) and heading_words and not meaning(heading_words).is_known and not _regions_in(heading):
        modules.append(heading_words)
    settings = [column for column in columns.of("setting") if _TEST_SETTING.search(plain(column.head.text))]
    conditions = [text([column]) for column in (*columns.of("condition"), *settings)]
    regions = [*_REGION_CODE.findall(f"{heading} {name}"), *_regions_in(name), *_regions_in(heading)]
    return Naming(
        cell=cell,
        key=letter(cell.column) if grid.transposed else str(cell.line),
        name=name,
        heading=technology,
        mode=mode,
        channel=text(columns.of("channel")),
        region=text(columns.of("region")) or "".join(regions[:1]),
        antenna=antenna,
        id=stated_id,
        radio=radio,
        source=source,
        modem=" ".join(modules) if is_cellular(name, technology) else None,
        modules=" ".join(modules),
        remarks=(title, *remarks),
        conditions=tuple(text.replace("^0", "°").replace("^", "") for text in conditions if text),
    )


@lru_cache(maxsize=16)
def _are_lte_bands(column: Column) -> bool:
    """Tells whether a column has nothing but band numbers, of which one is too high for Wi-Fi or WCDMA."""
    return all(re.fullmatch(r"band ?\d\d?", text) for text in column.texts) and column.shows(r"\d\d")


@lru_cache(maxsize=256)
def _names_several_parts(column: Column) -> bool:
    """Tells whether a column such as `Model` or `FCC ID` has different entries, which may be different modules.

    Some labs write "Model" for "Mode", so entries that name a technology do not count.
    """
    parts = {text for text in column.texts if not (meaning(text).has("technology") or names_a_region(text))}
    return _PART.fullmatch(plain(column.head.text)) is not None and len(parts) > 1


def _gives_an_antenna(column: Column, text: str) -> bool:
    """Tells whether a cell names the kind or the model of an antenna, and not its position in the product."""
    is_model = re.search(r"\b(?:type|model|part|p/n)\b", plain(column.head.text)) and not meaning(text).antenna
    return column.says("antenna") and bool(names_an_antenna(text) or (is_model and len(set(column.texts)) > 1))


def _regions_in(text: str) -> list[str]:
    """Returns the text if it only names a region, or else a region that it has in brackets, as in `LoRa (EU)`."""
    return [part for part in (text, *re.findall(r"\(([^()]*)\)", text)) if names_a_region(part)]


def _heading_for_name(cell: Cell, row_words: str, grid: Grid, log: Log) -> str:
    """Returns the part of a heading that belongs in a row's name.

    A table's title is left out if the row names its own technology, as `BLE` does under `Wi-Fi and Bluetooth`.
    """
    heading, own = cell.text, technologies(row_words) or ["cellular"] * is_cellular(row_words)
    says_enough = own or (row_words and len(technologies(heading)) > 1)
    if heading == grid.title and says_enough and not meaning(heading).antenna:
        return ""
    above = technologies(heading) or ["cellular"] * is_cellular(heading)
    if own and above and not {*own} & {*above}:
        log.warn(f"{quoted(heading)} is read as a heading; if it is a transmitter, fill in its figures", cell)
        return ""
    if above:
        heading = re.sub(r"^\d+(?:\.\d+)+\.? (?![GM]Hz|G\b)", "", heading)  # the number of a section
        heading = re.sub(r" \(\S+ dBi\)$", "", heading)
        heading = re.sub(VOCABULARY.title_words, " ", heading, flags=re.IGNORECASE)
    words = [word for word in heading.strip(" :-–").split() if word.casefold() not in row_words.casefold().split()]
    return " ".join(words)


def _joined_text(columns: list[Column], row_index: int, log: Log) -> str:
    """Joins the row's cells in these columns. A bare number gets its header or unit, as in `Band 12` or `20 MHz`."""
    parts = []
    for column in columns:
        cell = column.cells[row_index]
        whole = cell.text.removesuffix(".0")
        if cell.fault and column.role != "setting":
            log.problem(cell, f"the cell in {column} {cell.fault}")
        elif column.role == "setting" and re.fullmatch(r"[-+]?[\d.]+", cell.text):
            parts.append(f"{cell.text} {column.unit}" if column.unit else f"{column.head.text} {cell.text}")
        elif whole.isdigit() and (len(columns) > 1 or column.says("band", "channel", "width")):
            parts.append(f"{whole} {column.unit}" if column.unit else f"{column.head.text} {whole}")
        elif _belongs_in_name(column, cell.text):
            parts.append(cell.text)
    return " ".join(dict.fromkeys(parts))[:200].strip()


def _belongs_in_name(column: Column, text: str) -> bool:
    """Tells whether a cell is more than a blank or a placeholder. In a column of regions, `NA` is a real value."""
    if column.role == "region" and text == "NA":
        return True
    return not (is_blank(text) or (column.role == "radio" and NO_RADIO.fullmatch(text)))
