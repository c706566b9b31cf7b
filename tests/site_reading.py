"""Built pages and PDFs as a reader gets them."""

from functools import cache, cached_property
from urllib.parse import unquote, urlsplit

from lxml import etree
from pypdfium2 import PdfDocument


class Page:
    """An HTML file. `links` are the addresses that it offers to the reader, and `loads` those that it fetches."""

    def __init__(self, path):
        self._root = etree.fromstring(path.read_bytes(), etree.HTMLParser(encoding="utf-8", huge_tree=True))
        self.ids, self.links, self.loads = self._root.xpath("//@id", smart_strings=False), [], []
        for element in self._root.xpath("//*[@href or @src]"):
            target = element.get("href") or element.get("src")
            if target and not target.startswith("data:"):
                (self.links if element.tag == "a" or element.get("rel") == "canonical" else self.loads).append(target)

    @cached_property
    def tags(self):
        """The name and the attributes of each element."""
        return [(element.tag, dict(element.attrib)) for element in self._root.iter(etree.Element)]

    @cached_property
    def text(self):
        shown = self._root.xpath("//text()[not(parent::script or parent::style)]", smart_strings=False)
        return " ".join("".join(shown).split())


def broken_links(site):
    """Dead links and anchors, repeated ids, and anything loaded from outside. Only 404.html may use absolute paths."""
    site = site.resolve()
    pages = {path: Page(path) for path in site.rglob("*.html") if path.name != "404.html"}
    ids = {path: set(page.ids) for path, page in pages.items()}

    @cache
    def file_in_site(folder, address):
        target = (folder / unquote(address)).resolve()
        return target if target.is_relative_to(site) and target.is_file() else None

    found = []
    for path, page in pages.items():
        found += [(path, "repeated id")] * (len(page.ids) != len(ids[path]))
        for link in dict.fromkeys([*page.loads, *page.links]):
            address = urlsplit(link)
            if address.scheme or address.netloc:
                found += [(path, link)] * (link in page.loads)
                continue
            target = file_in_site(path.parent, address.path) if address.path else path
            if target is None or (address.fragment and unquote(address.fragment) not in ids[target]):
                found.append((path, link))
    return found


def pdf_pages(data):
    """Returns the text of each page. PDFium gives a hyphen at the end of a line as U+FFFE."""
    with PdfDocument(data) as document:
        texts = [page.get_textpage().get_text_range() for page in document]
    return [" ".join(text.replace("\ufffe", "- ").split()) for text in texts]
