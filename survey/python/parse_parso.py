import sys
from typing import Any

from parso.grammar import load_grammar
from parso.parser import ParserSyntaxError


def dump(node: Any) -> str:
    if not hasattr(node, "children"):
        return "" if node.type == "newline" else str(node.value)
    if node.type == "atom" and node.children[0] == "(" and len(node.children) == 3:
        return dump(node.children[1])
    return f"({node.type} {' '.join(map(dump, node.children))})"


grammar = load_grammar()
for line in sys.stdin:
    try:
        tree = grammar.parse(line, error_recovery=False, start_symbol="eval_input")
        print(dump(tree), flush=True)
    except (ParserSyntaxError, NotImplementedError):
        print("error", flush=True)
