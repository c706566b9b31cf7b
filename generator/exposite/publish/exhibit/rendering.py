"""The exhibit's templates, filled in as Typst."""

from functools import cache

from jinja2 import Environment

from exposite.publish.exhibit import typst_writer
from exposite.publish.templating import environment, filled


@cache
def _jinja() -> Environment:
    return environment(
        "exposite.publish.exhibit",
        typst_writer.inline,
        typst_writer.table,
        paragraphs=typst_writer.paragraphs,
        string=typst_writer.string,
    )


def render(template: str, **context: object) -> str:
    return filled(_jinja(), template, context)
