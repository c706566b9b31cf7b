"""Looking into a file's raw keys and values, before they are known to be valid."""

from collections.abc import Iterator
from typing import Any

from exposite.reading import limits
from exposite.reading.yaml_tree import Location, Map

Faults = Iterator[tuple[Location, str]]
"""Problems, each with its place in the file."""


def text(node: Map, key: str) -> str:
    value = node.get(key)
    return " ".join(value.split()) if isinstance(value, str) else ""


def items(value: object) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]


def words(value: object) -> list[str]:
    if isinstance(value, str):
        return [" ".join(value.split())]
    if value is None:
        return []
    return [" ".join(item.split()) for item in items(value) if isinstance(item, str)]


def sections(node: Map, key: str, most: int = limits.REPORTED) -> list[tuple[Location, Map]]:
    if key not in node:
        return []
    return [((key, index), item) for index, item in enumerate(items(node.get(key))[:most]) if isinstance(item, Map)]
