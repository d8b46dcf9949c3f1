"""A generated program as a tree of text, and the way to make one smaller."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

# What may stand in for a node of each kind. Nodes of other kinds stay as they are.
SIMPLEST = {"expression": "1", "operand": "x", "target": "x", "key": "1", "statement": ";", "regex": "a", "solid": "a",
            "words": "a", "word": "a"}
OPTIONAL = ("begin rule end jump show-record show-scalars show-arrays function-f function-g nonzero natural dump "
            "row last-row").split()
SIMPLEST.update(dict.fromkeys(OPTIONAL, ""))


@dataclass
class Node:
    kind: str
    parts: list["Node | str"]

    def __str__(self) -> str:
        return "".join(map(str, self.parts))

    def descendants(self) -> Iterator["Node"]:
        for part in self.parts:
            if isinstance(part, Node):
                yield part
                yield from part.descendants()


def stand_ins(node: Node) -> Iterator[list[Node | str]]:
    if node.kind in SIMPLEST:
        yield [SIMPLEST[node.kind]]
        yield from (inner.parts for inner in node.descendants() if inner.kind == node.kind)


def shrink_once(node: Node, still_fails: Callable[[], bool]) -> bool:
    original, size, shrunk = node.parts, len(str(node)), False
    for parts in list(stand_ins(node)):
        node.parts = parts
        if len(str(node)) < size and still_fails():
            shrunk = True
            break
        node.parts = original
    return any([shrink_once(part, still_fails) for part in node.parts if isinstance(part, Node)]) or shrunk


def shrink(root: Node, still_fails: Callable[[], bool]) -> None:
    """Simplify the tree in place, keeping each change after which `still_fails()` holds."""
    while shrink_once(root, still_fails):
        pass
