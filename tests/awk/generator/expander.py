"""Grow a random tree from a grammar.

A grammar maps a kind to its alternatives. In an alternative, «kind» stands for a node of that kind.
"""

import random
import re

from tree import Node

Grammar = dict[str, list[str]]


def expand(grammar: Grammar, kind: str, rng: random.Random, depth: int) -> Node:
    """Below the given depth, and at times above it, a kind gives way to its `-leaf` twin if it has one."""
    choices = grammar[kind]
    if leaves := grammar.get(f"{kind}-leaf"):
        depth -= 1
        if depth < 0 or rng.random() < 0.3:
            choices = leaves
    pieces = re.split("[«»]", rng.choice(choices))
    return Node(kind, [expand(grammar, piece, rng, depth) if i % 2 else piece for i, piece in enumerate(pieces)])
