"""C, where `T` and `U` are types, so that a text can have casts."""

import sys

from pycparser import CParser, c_ast, c_parser  # type: ignore[import-untyped]


def flatten(node: c_ast.Node, is_arguments: bool = False) -> None:
    """Makes `(a, b), c` the run `a, b, c`, which means the same outside a call's brackets."""
    for name, child in node.children():
        flatten(child, isinstance(node, c_ast.FuncCall) and name == "args")
    is_run = isinstance(node, c_ast.ExprList) and not is_arguments
    if is_run and isinstance(node.exprs[0], c_ast.ExprList):
        node.exprs[:1] = node.exprs[0].exprs


for line in sys.stdin:
    try:
        body = CParser().parse(f"typedef int T, U; int f(void) {{ return {line}; }}").ext[-1].body
        flatten(body)
        print("".join(repr(body).split()))
    except c_parser.ParseError as error:
        print("error:", error)
