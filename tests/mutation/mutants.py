"""Makes the mutants: copies of a source file, each with one small fault."""

import hashlib
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import libcst as cst
from libcst.metadata import MetadataWrapper, PositionProvider, WhitespaceInclusivePositionProvider
from mutmut.mutation.mutators import mutation_operators, operator_arg_removal

# mutmut's other operators change the words of a message, or pass None where mypy would refuse it.
_FROM_MUTMUT = {"number", "name", "assignment.augmented", "operator.unary", "keyword", "operator", "if_expression"}
_OPPOSITES = {"min": "max", "max": "min", "any": "all", "all": "any"}


class Mutant(NamedTuple):
    """One change to the text of a source file."""

    id: str
    """It stays the same while other lines of the file change."""
    path: Path
    function: str
    """The qualified name of the outermost function around the change, or "" outside any function."""
    line: int
    statement: range
    """The lines of the statement that holds the change."""
    change: str
    source: str
    """The whole file with the change."""


def _faults(node):
    """Yields each faulty node that can take the place of a node."""
    for node_type, name, operator in mutation_operators:
        if name in _FROM_MUTMUT and isinstance(node, node_type):
            yield from operator(node)
    if isinstance(node, cst.Name) and node.value in _OPPOSITES:
        yield node.with_changes(value=_OPPOSITES[node.value])
    if isinstance(node, cst.BooleanOperation):  # One half of a condition is forgotten.
        for half in (node.left, node.right):
            yield half.with_changes(lpar=[cst.LeftParen()], rpar=[cst.RightParen()])
    if isinstance(node, cst.Call) and isinstance(node.func, cst.Attribute) and node.func.attr.value == "_replace":
        # One field of a record keeps its old value.
        yield from (call for call in operator_arg_removal(node) if len(call.args) < len(node.args))


def _is_left_alone(node):
    """Says whether a node takes no part in any result: a type, an import, an assertion or a printed column."""
    if isinstance(node, cst.Arg):
        return node.keyword is not None and node.keyword.value in ("strict", "decimals")
    if isinstance(node, cst.Call):
        return isinstance(node.func, cst.Name) and node.func.value == "Column"
    return isinstance(node, cst.Annotation | cst.Decorator | cst.Import | cst.ImportFrom | cst.Assert)


def mutants_of(path: Path) -> list[Mutant]:
    """Returns all mutants of a file, from top to bottom."""
    text = path.read_text("utf-8")
    wrapper = MetadataWrapper(cst.parse_module(text), unsafe_skip_copy=True)
    module, spans = wrapper.module, wrapper.resolve(WhitespaceInclusivePositionProvider)
    positions, lines = wrapper.resolve(PositionProvider), text.split("\n")
    mutants, repeats = [], Counter()

    def offset(position):
        return sum(len(line) + 1 for line in lines[: position.line - 1]) + position.column

    def one_line(node):
        return " ".join(module.code_for_node(node).split())

    def visit(node, classes, function, statement):
        if _is_left_alone(node):
            return
        if statement is None and isinstance(node, cst.BaseSmallStatement | cst.BaseExpression):
            statement = range(positions[node].start.line, positions[node].end.line + 1)
        for fault in _faults(node):
            line, change = positions[node].start.line, f"{one_line(node)}  ->  {one_line(fault)}"
            name = f"{path.parent.name}/{path.name} {function} {lines[line - 1].strip()} {change}"
            repeats[name] += 1
            digest = hashlib.sha256(f"{name} {repeats[name]}".encode()).hexdigest()[:10]
            source = text[: offset(spans[node].start)] + module.code_for_node(fault) + text[offset(spans[node].end) :]
            mutants.append(Mutant(digest, path, function, line, statement, change, source))
        for child in node.children:
            if isinstance(node, cst.ClassDef) and not function:
                visit(child, (*classes, node.name.value), "", None)
            elif isinstance(node, cst.FunctionDef) and not function and child is node.body:
                visit(child, classes, ".".join((*classes, node.name.value)), None)
            else:
                visit(child, classes, function, statement)

    visit(module, (), "", None)
    return mutants
