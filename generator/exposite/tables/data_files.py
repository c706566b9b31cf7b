"""Loads the package's own YAML files through a schema, so that a typing slip in one is an error at once."""

import re
from importlib.resources import files
from typing import Annotated, Any, TypeVar

import yaml
from pydantic import AfterValidator, BaseModel, ConfigDict


class Strict(BaseModel):
    """A part of a data file. Its keys have spaces where the fields have underscores, and no other key is allowed."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, strict=True, alias_generator=lambda name: name.rstrip("_").replace("_", " ")
    )


Schema = TypeVar("Schema", bound=Strict)


def _check_pattern(pattern: str) -> str:
    """Returns a pattern unchanged, or raises ValueError if it is not a regular expression."""
    try:
        re.compile(pattern)
    except re.error as error:
        raise ValueError(f"this is not a regular expression: {error}") from None
    return pattern


Pattern = Annotated[str, AfterValidator(_check_pattern)]


class _Loader(getattr(yaml, "CSafeLoader", yaml.SafeLoader)):  # type: ignore[misc]
    """Refuses a key that is written twice, where YAML would silently keep only the second."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> Any:
        keys = [key.value for key, _ in node.value]
        for key in keys:
            if keys.count(key) > 1:
                raise ValueError(f"the key '{key}' is written twice, near line {node.start_mark.line + 1}")
        return super().construct_mapping(node, deep)


def text_of(name: str) -> str:
    """Returns the text of a data file in this folder."""
    return files(__package__).joinpath(name).read_text("utf-8")


def parse(text: str, schema: type[Schema]) -> Schema:
    """Reads the text of a data file, and raises ValueError if it does not fit the schema."""
    return schema.model_validate(yaml.load(text, _Loader))
