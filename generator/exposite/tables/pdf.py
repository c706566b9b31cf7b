"""Finds the power tables in a lab's PDF. Each becomes a sheet, with its title above it and the page's notes below."""

import io
import logging
import re
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, field

import pdfplumber
import pypdfium2  # type: ignore[import-untyped]
from pdfplumber.page import Page

from exposite.problems import InputError, quoted, refusal
from exposite.reading import limits
from exposite.reading.keys import POWER_KEYS
from exposite.tables.grids import has_figure, is_header, power_grids
from exposite.tables.headers import meaning, plain
from exposite.tables.log import Log, listed
from exposite.tables.pdf_page import Block, read_page
from exposite.tables.sheets import TOO_LARGE, Row, Sheet, filled
from exposite.tables.vocabulary import VOCABULARY

MOST_BYTES = 100 * 1024 * 1024
_MOST_PAGES = 2000
_MOST_PAGES_READ = 100
_MOST_CHARACTERS_ON_A_PAGE = 30_000
_FEWEST_CHARACTERS_ON_A_PAGE = 20
_POWER_UNIT = re.compile(r"(?i)db ?[mw]|db ?[uµμ] ?[va]|\bm?w\b|watt")
_POWER_WORD = re.compile(r"(?i)power|pwr|tune|target|e\.?i?\.?r\.?p|field\s+strength|leistung|puissance|poten|功率")
_SECTION = re.compile(r"(?m)^\s*(?:\d{1,2}(?:\.\d{1,2}){0,3}\.?|Appendix \w+:?) +([A-Z][a-zA-Z][^\n.\d]{3,70})\s*$")
_TITLE_WITH_GAIN = re.compile(r"(?i)^(.{2,30}?)[:,] ?antenna gain ?[=:] ?(-?[\d.]+) ?dBi(?!.*dBi).*")
_SUMS_TITLE = re.compile(r"(?i)[\d. ]*(?:simultaneous|co-?located) transmi\w+:?")
_TYPE_IT = "type its power table into Excel and import that, or run `exposite new`"


@dataclass
class _Table:
    """One table of the PDF, with the words around it."""

    page: int
    section: str
    title: list[Row]
    rows: list[Row]
    notes: list[Row] = field(default_factory=list)


def read_pdf(data: bytes, wanted: str | None, log: Log) -> list[Sheet]:
    """Reads the power tables on all pages, or on the pages that --page names."""
    if len(data) > MOST_BYTES:
        fix = "print only the pages with the power table to a new PDF, and import that"
        raise refusal(f"the PDF is larger than the limit of {MOST_BYTES >> 20} MB; {fix}", log.path)
    logging.getLogger("pdfminer").setLevel(logging.CRITICAL)  # it remarks on every flaw in a font
    try:
        texts = _page_texts(data, log)
        pages = _chosen_pages(wanted, len(texts), log)
        _check_for_scans(pages, texts, log)
        tables = _find_tables(data, pages, texts, bool(wanted), log)
    except InputError:
        raise
    except Exception as error:  # PDFium and pdfminer each fail in ways of their own
        if re.search("(?i)password|security|encrypt", f"{error!r}"):
            fix = "open it with its password, print it to a new PDF, and import that"
            raise refusal(f"the PDF is encrypted and needs a password; {fix}", log.path) from None
        fix = "download it again, or open it and print it to a new PDF"
        raise refusal(f"the PDF is damaged and cannot be read; {fix}", log.path) from None
    sheets = list(_power_sheets(tables, bool(wanted), log))
    if not sheets:
        where = f"on page {wanted}" if wanted else "in this PDF"
        fix = f"If the report has the powers in a picture, in running text or in a separate appendix, {_TYPE_IT}"
        raise refusal("\n".join([f"no table of transmit powers was found {where}. {fix}.", *log.notes]), log.path)
    return [sheet._replace(document=tuple(texts)) for sheet in sheets]


def _page_texts(data: bytes, log: Log) -> list[str]:
    """Returns the plain text of every page. This is quick, and shows which pages are worth taking apart."""
    with closing(pypdfium2.PdfDocument(data)) as document:
        if len(document) > _MOST_PAGES:
            fix = "print only the pages with the power table to a new PDF, and import that"
            raise refusal(f"the PDF has more than the limit of {_MOST_PAGES:,} pages; {fix}", log.path)
        texts = []
        for index in range(len(document)):
            with closing(document[index]) as page:
                texts.append(page.get_textpage().get_text_range().replace("\r", ""))
        return texts


def _chosen_pages(wanted: str | None, count: int, log: Log) -> list[int]:
    """Reads the value of --page, such as `7`, `7-9` or `7,12`."""
    pages: set[int] = set()
    for part in (wanted or f"1-{count}").replace(" ", "").split(","):
        match = re.fullmatch(r"(\d{1,6})(?:-(\d{1,6}))?", part)
        if not match or not 1 <= int(match[1]) <= int(match[2] or match[1]) <= count:
            fix = f"give a number from 1 to {count} as your PDF viewer counts them, or several, as in 7-9 or 7,12"
            raise refusal(f"--page {quoted(part)} is not a page of this PDF; {fix}", log.path)
        pages.update(range(int(match[1]), int(match[2] or match[1]) + 1))
    return sorted(pages)


def _check_for_scans(pages: list[int], texts: list[str], log: Log) -> None:
    """Refuses pages that all lack text, as scans do, and warns if only some of them do."""
    scans = [page for page in pages if len(texts[page - 1].strip()) < _FEWEST_CHARACTERS_ON_A_PAGE]
    if scans == pages:
        what = "the PDF" if len(pages) == len(texts) else f"page {listed(pages)}"
        fix = f"ask the lab for the original PDF, or {_TYPE_IT}"
        raise refusal(f"{what} has no text, so it is probably a scan; {fix}", log.path)
    if scans:
        log.warn(f"a scanned table cannot be read, and there is no text on page {listed(scans)}")


def _find_tables(data: bytes, pages: list[int], texts: list[str], is_chosen: bool, log: Log) -> list[_Table]:
    """Returns all tables on the pages that mention a power, and on the pages onto which a power table may run."""
    likely = [page for page in pages if _POWER_UNIT.search(texts[page - 1]) and _POWER_WORD.search(texts[page - 1])]
    if len(likely) > _MOST_PAGES_READ:
        message = f"{len(likely)} pages mention a power, and the limit is {_MOST_PAGES_READ}"
        raise refusal(f"{message}; name the pages with the power table, as in --page 7-9", log.path)
    tables: list[_Table] = []
    section, unfinished, left_over = "", None, list[Row]()
    with pdfplumber.open(io.BytesIO(data)) as document:
        for number, text in enumerate(texts[: pages[-1] + 1], 1):
            if number in pages and (is_chosen or number in likely or unfinished):
                if len(text) > _MOST_CHARACTERS_ON_A_PAGE:
                    raise refusal(f"page {number} has too much text to be read; name others with --page", log.path)
                with closing(document.pages[number - 1]) as page:
                    blocks = read_page(page) + _sideways_blocks(data, page)
                blocks = [_with_page_number(block, number) for block in blocks]
                unfinished, left_over = _add_page(blocks, section, unfinished, left_over, tables, log)
            else:
                if unfinished and is_chosen:
                    log.warn(f"page {number} is not read; if the table continues there, add that page to --page")
                unfinished, left_over = None, []
            section = _section_after(section, text)
    return tables


def _sideways_blocks(data: bytes, page: Page) -> list[Block]:
    """Reads what is printed sideways on a page, as wide tables are, by turning a copy of the page."""
    sideways = [char for char in page.chars if abs(char["matrix"][0]) < 0.05 * abs(char["matrix"][1])]
    if not _POWER_UNIT.search("".join(char["text"] for char in sideways)):
        return []
    runs_upwards = sum(char["matrix"][1] for char in sideways) > 0
    with closing(pypdfium2.PdfDocument(data)) as document, closing(pypdfium2.PdfDocument.new()) as copy:
        copy.import_pages(document, [page.page_number - 1])
        copy[0].set_rotation((copy[0].get_rotation() + (90 if runs_upwards else 270)) % 360)
        copy.save(turned := io.BytesIO())
    with pdfplumber.open(turned) as reopened:
        return read_page(reopened.pages[0])


def _section_after(section: str, text: str) -> str:
    """Returns the heading of the section in which `text` ends, given the `section` in which it begins.

    A heading that every section has, such as `Test results`, changes nothing, except that it ends a section on limits.
    """
    for name in map(str.strip, _SECTION.findall(text)):
        if not re.fullmatch(VOCABULARY.pdf.subsection, plain(name)):
            section = name
        elif "result" in plain(name) and not _is_other_subject(re.sub("limit|threshold", "", plain(section))):
            section = ""
    return section


def _with_page_number(block: Block, page: int) -> Block:
    return block._replace(rows=[tuple(cell._replace(page=page) for cell in row) for row in block.rows])


def _add_page(
    blocks: list[Block], section: str, unfinished: _Table | None, left_over: list[Row], tables: list[_Table], log: Log
) -> tuple[_Table | None, list[Row]]:
    """Adds the tables of one page to `tables`, or their rows to the `unfinished` table of the page before.

    Returns the power table that may go on on the next page, and the lines of text after the page's last table.
    """
    above: list[Row] = []
    on_page: list[_Table] = []
    prose: list[tuple[str, Row]] = []
    for block in blocks:
        if not block.is_table:
            before, section = section, _section_after(section, block.rows[0][0].text)
            has_left_limits = section != before and _is_other_subject(plain(before))
            above = [block.rows[0]] if has_left_limits else [*above, block.rows[0]]
            prose.append((section, block.rows[0]))
            continue
        if not on_page and any(_SUMS_TITLE.fullmatch(row[0].text) for row in above[-1:]):
            unfinished = None
        if unfinished and _continues(block.rows, unfinished):
            unfinished.rows += [row for row in above[-1:] if _is_heading(row[0].text)] + block.rows
            on_page.append(unfinished)
        else:
            if unfinished and not on_page and _has_no_header(block.rows):
                cut = f"the table of page {unfinished.rows[-1][0].page} may go on here, but its columns do not match"
                log.problem(block.rows[0][0], f"{cut}; if these rows are no transmitters, name the pages with --page")
            # A title at the foot of one page may belong to the table at the top of the next.
            stranded = [row for row in left_over if row[0].text.endswith(":")][-1:] if not on_page else []
            table = _Table(block.rows[0][0].page, section, stranded + above[-3:], list(block.rows))
            tables.append(table)
            if _is_power_table(table) or _is_bare_header(table.rows):
                on_page.append(table)
                unfinished = table
            elif on_page and len(block.rows) > 2:
                unfinished = None
        above = []
    if unfinished and not on_page:  # the notes of a table at the foot of the page before
        unfinished.notes += [row for _, row in prose[:4] if re.match(r"(?i)(?:note|remark)s?\b|\*", row[0].text)]
    for table in {id(table): table for table in on_page}.values():
        # A section on limits quotes powers and the EIRP, but says nothing about the table of another section.
        table.notes += [row for under, row in prose if under == table.section or not _is_other_subject(plain(under))]
    return (unfinished if on_page else None), above


def _is_heading(text: str) -> bool:
    """Tells whether a line between two parts of a table names the mode or the antenna of the rows below it."""
    return len(text) < 50 and meaning(text).has("technology", "antenna")


def _continues(rows: list[Row], table: _Table) -> bool:
    """Tells whether rows without a header have the columns of the table before them."""
    first = next((row for row in rows if len(filled(row)) > 1), None)
    width = max(map(len, table.rows))
    return first is not None and has_figure(first) and not is_header(first) and max(map(len, rows)) == width


def _has_no_header(rows: list[Row]) -> bool:
    """Tells whether a table begins with a row of figures."""
    first = next((row for row in rows if len(filled(row)) > 1), ())
    return sum(has_figure([cell]) for cell in first) > 1


def _is_bare_header(rows: list[Row]) -> bool:
    """Tells whether a table is only the header of a power table, whose rows begin on the next page."""
    has_power = any(meaning(cell.text).role in POWER_KEYS for cell in rows[0])
    return has_power and is_header(rows[0]) and not any(map(has_figure, rows))


def _is_power_table(table: _Table) -> bool:
    return bool(power_grids(_as_sheet(table, 0)))


def _as_sheet(table: _Table, lines_before: int) -> Sheet:
    """Turns a PDF's table into a sheet with its title and notes. Its rows are numbered on from `lines_before`."""
    lines = [(row[0]._replace(text=_TITLE_WITH_GAIN.sub(r"\1 (\2 dBi)", row[0].text)),) for row in table.title]
    short = [row for row in lines if len(row[0].text) < 80 and not re.search(r"(?i)=|^notes?\b", row[0].text)]
    title = [row for row in short if re.search(VOCABULARY.pdf.title, plain(row[0].text))][-1:]
    notes = [row for row in table.notes if row not in title]
    rows = [
        tuple(cell._replace(line=line) for cell in row)
        for line, row in enumerate([*title, *table.rows, *notes], lines_before + 1)
    ]
    body = len(rows) - len(notes)
    return Sheet(tuple(rows[:body]), page=table.page, notes=tuple(rows[body:]))


def _is_other_subject(heading: str) -> bool:
    """Tells whether a heading is about something else than the transmit power, and not about both."""
    is_both = re.search(r"(?:\band|&|,) (?:\w+ )?(?:output power|transmitter)|output power(?: and| &|,)", heading)
    return bool(re.search(VOCABULARY.pdf.other_subject, heading)) and not is_both


def _names_modes_beside_figures(rows: list[Row]) -> bool:
    """Tells whether a table may be one of transmitters, since it has a level beside the names of modes."""
    heads = " ".join(plain(cell.text) for row in rows[:2] for cell in row if len(cell.text) < 30)
    modes = [row for row in rows if meaning(row[0].text).has("technology") and has_figure(row[1:])]
    return bool(modes and re.search(r"\blevel|\bdbm\b", heads))


def _power_sheets(tables: list[_Table], is_chosen: bool, log: Log) -> Iterator[Sheet]:
    """Yields the tables of transmit powers, and reports those that are about something else, such as emissions."""
    lines, others = 0, dict[str, list[int]]()
    for table in tables:
        sheet = _as_sheet(table, lines)
        if len(sheet.rows) > limits.TABLE_ROWS or max(map(len, sheet.rows)) > limits.TABLE_COLUMNS:
            raise refusal(f"page {table.page}: {TOO_LARGE}", log.path)
        grids = power_grids(sheet)
        headings = [table.section, *(row[0].text for row in table.title[-1:] if len(row[0].text) < 80)]
        about = [text for text in headings if _is_other_subject(plain(text))]
        header = " ".join(plain(cell.text) for grid in grids for cell in grid.header)
        words = plain(" ".join(headings)) + " ".join(cell.text.lower() for row in table.rows for cell in row)
        if grids and re.search(VOCABULARY.pdf.emission_header, header) and "fundamental" not in words and not is_chosen:
            others.setdefault("of emissions", []).append(table.page)
        elif grids and about and not is_chosen:
            others.setdefault(f"under {quoted(about[0])}", []).append(table.page)
        elif grids:
            lines = sheet.rows[-1][0].line + len(sheet.notes)
            yield sheet
        elif not about and _names_modes_beside_figures(table.rows):
            log.warn("a table names modes or bands but no power, and is not read", table.rows[0][0])
        elif not about and any(re.search(r"(?i)\bdbm\b", cell.text) for row in table.rows for cell in row):
            others.setdefault("that mention dBm but have no column of transmit powers", []).append(table.page)
    for reason, pages in others.items():
        log.notes.append(f"Left out tables {reason}, on page {listed(pages)}.")
    if any(not reason.startswith("that") for reason in others):
        log.notes.append("If one of those tables does give the transmit power, read it with --page.")
