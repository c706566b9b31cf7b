"""Writes the page of a release as one HTML file.

The file needs no theme, so no later version of Exposite or MkDocs can change how it looks.
"""

from markdown import Markdown

from exposite.assess.results import Result
from exposite.history.releases import DEVICE, PACKAGE, PAGE, RECORD, SUMS, ReleaseRecord
from exposite.publish.content.document import Code, Link, Table, lines
from exposite.publish.content.provenance import figure_names
from exposite.publish.site import assets, pages, summary
from exposite.publish.site.extension import ExpositeExtension
from exposite.publish.site.rendering import render


def release_address(record: ReleaseRecord, site_url: str) -> str:
    """Returns the address to cite for a release. If `site_url` is empty, this is the path within the site."""
    base = site_url.rstrip("/") + "/" if site_url else ""
    return f"{base}devices/{record.device}/releases/{record.label}/{PAGE}"


def release_pages(result: Result, record: ReleaseRecord, site_url: str, *, in_site: bool) -> dict[str, bytes]:
    """Writes the HTML page of a release and, for a very large device, its parts. Returns them by file name.

    If `in_site` is false, the page is the copy for the release's package, and links to nothing outside the package.
    """
    files = [PACKAGE, DEVICE, RECORD, SUMS] if in_site else [DEVICE, *record.modules.values(), RECORD, SUMS]
    rows = [
        *pages.downloads(result, pdf=True, word=True),
        ("Files", lines([Link(name, name) for name in files])),
        ("Date of issue", record.date or ""),
        ("Commit", Code(record.commit) if record.commit else "None, because the project was not in git"),
    ]
    if record.note:
        rows.insert(0, ("Note", record.note))
    markdown = pages.page(
        "release.md.j2",
        result=result,
        record=record,
        byline=pages.byline(result),
        identity=pages.identity(result),
        citation=f"RF exposure assessment of {record.name}, release {record.title}, "
        f"fingerprint (SHA-256) {record.fingerprint}. ",
        address=release_address(record, site_url),
        downloads=Table("pairs", (), rows),
        standing=summary.frozen(record, in_site=in_site),
        since=None,
        figure_names=figure_names(result),
        pdf=True,
        rule_pages=False,
        module_pages=False,
    )
    font = assets.font_face(f"../../../../{assets.FOLDER}/") if in_site else ""
    title = f"{record.name}: release {record.title}"
    converter = Markdown(extensions=["attr_list", ExpositeExtension()])
    return {
        name.removesuffix(".md") + ".html": render(
            "release.html.j2",
            title=title,
            style=font + assets.asset("standalone.css", "content.css"),
            body=converter.reset().convert(text),
            script=assets.asset("tables.js", "derivations.js", "release.js"),
        ).encode()
        for name, text in pages.divided(markdown, title, front_matter=False).items()
    }
