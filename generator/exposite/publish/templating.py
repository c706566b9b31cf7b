"""Sets up Jinja2 for one output format.

Every value that a template prints goes through the format's writer, so a user's text is never taken for markup.
"""

import re
from collections.abc import Callable, Mapping
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from exposite.calc import figures
from exposite.publish.content import (
    derivations,
    document,
    gain_table,
    input_tables,
    product_tables,
    result_tables,
    rule_text,
)
from exposite.publish.content.file_names import exhibit_link
from exposite.publish.sentences import advice, conclusion, manual
from exposite.publish.template_cache import template_cache
from exposite.version import __version__

_BLANK_LINES = re.compile(r"\n\n\n+")  # with `{3,}`, the search would be tried at every character


class RawMarkup(str):
    """A string that is already in the output format, and so is printed without escaping."""

    __slots__ = ()


def environment(
    package: str, inline: Callable[[Any], str], table: Callable[[Any], str], **filters: Callable[[Any], str]
) -> Environment:
    """Creates the Jinja2 environment for the templates in the folder `templates` of `package`.

    `inline` writes a cell of content in the output format, and `table` writes a table. Each of `filters` returns
    markup, which is not escaped again.
    """

    def write(value: object) -> str:
        if isinstance(value, RawMarkup):
            return value
        if isinstance(value, document.Table):
            return table(value)
        return inline(str(value) if isinstance(value, int) else value)

    jinja = Environment(
        loader=PackageLoader(package),
        bytecode_cache=template_cache(),
        undefined=StrictUndefined,
        finalize=write,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
        comment_start_string="{##",  # "{#" opens a heading's id in Markdown
    )
    for name, function in {"written": str, **filters}.items():
        jinja.filters[name] = lambda value, function=function: RawMarkup(function(value))
    jinja.tests["table"] = lambda value: isinstance(value, document.Table)
    jinja.globals.update(
        derivations=derivations,
        inputs=input_tables,
        gain_table=gain_table,
        product=product_tables,
        tables=result_tables,
        blocks=rule_text.blocks,
        advice=advice,
        words=conclusion,
        manual=manual,
        figures=figures,
        Link=document.Link,
        exhibit_link=exhibit_link,
        Badge=document.Badge,
        version=__version__,
    )
    return jinja


def filled(jinja: Environment, template: str, context: Mapping[str, object]) -> str:
    """Renders a template, and reduces each run of blank lines to one."""
    return _BLANK_LINES.sub("\n\n", jinja.get_template(template).render(context))
