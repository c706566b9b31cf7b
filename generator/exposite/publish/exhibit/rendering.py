"""Fills in the Jinja2 template of the exhibit, which gives Typst source."""

from functools import cache

from jinja2 import Environment

from exposite.publish.exhibit import basis, conclusion, cover, evaluation, typst_writer
from exposite.publish.templating import environment, filled


@cache
def _jinja() -> Environment:
    jinja = environment(
        "exposite.publish.exhibit",
        typst_writer.inline,
        typst_writer.table,
        paragraphs=typst_writer.paragraphs,
        string=typst_writer.string,
    )
    jinja.globals.update(basis=basis, conclusion=conclusion, cover=cover, evaluation=evaluation)
    return jinja


def render(template: str, **context: object) -> str:
    return filled(_jinja(), template, context)
