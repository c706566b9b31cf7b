"""The work that every command starts with. It is done once, by the process that `processes.py` makes copies of."""

import importlib

from markdown import markdown

from exposite.device.settings import Settings
from exposite.project.cache import code_digest
from exposite.publish.site.catalogue import rule_pages
from tests import known_pdfs

for name in (
    *("exposite.cli.building", "exposite.cli.releasing", "exposite.cli.serving", "exposite.plugin", "rich.progress"),
    *("mkdocs.__main__", "mkdocs.commands.serve", "material.plugins.search.plugin", "jinja2.ext"),
):
    importlib.import_module(name)
known_pdfs.use_in_this_process()
code_digest()
for page in rule_pages([], Settings()).values():
    markdown(page, extensions=["attr_list", "exposite", "toc"])
