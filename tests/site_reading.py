"""Built pages and PDFs as a reader gets them."""

from html.parser import HTMLParser
from urllib.parse import unquote, urlsplit

from pypdfium2 import PdfDocument


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.ids, self.links, self.loads, self.tags, self.parts, self._hidden = [], [], [], [], [], False
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        self.tags.append((tag, attributes))
        self._hidden = tag in ("script", "style")
        self.ids += [attributes["id"]] if "id" in attributes else []
        target = attributes.get("href") or attributes.get("src")
        if target and not target.startswith("data:"):
            (self.links if tag == "a" or attributes.get("rel") == "canonical" else self.loads).append(target)

    def handle_endtag(self, tag):
        self._hidden = False

    def handle_data(self, data):
        if not self._hidden:
            self.parts.append(data)

    @property
    def text(self):
        return " ".join("".join(self.parts).split())


def broken_links(site):
    """Dead links and anchors, repeated ids, and anything loaded from outside. Only 404.html may use absolute paths."""
    pages = {path.resolve(): Page(path) for path in site.rglob("*.html") if path.name != "404.html"}
    found = []
    for path, page in pages.items():
        found += [(path, "repeated id")] * (len(page.ids) != len(set(page.ids)))
        for link in (*page.loads, *page.links):
            address = urlsplit(link)
            if address.scheme or address.netloc:
                found += [(path, link)] * (link in page.loads)
                continue
            target = (path.parent / unquote(address.path)).resolve() if address.path else path
            inside = target.is_relative_to(site.resolve()) and target.is_file()
            if not inside or (address.fragment and unquote(address.fragment) not in pages[target].ids):
                found.append((path, link))
    return found


def pdf_pages(data):
    """Returns the text of each page. PDFium gives a hyphen at the end of a line as U+FFFE."""
    with PdfDocument(data) as document:
        texts = [page.get_textpage().get_text_range() for page in document]
    return [" ".join(text.replace("\ufffe", "- ").split()) for text in texts]
