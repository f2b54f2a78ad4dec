"""Parses each line of standard input, without running it, and prints an answer as JSON."""

import ast
import json
import sys

SPELLINGS: dict[type[ast.AST], str] = {
    ast.Or: "or",
    ast.And: "and",
    ast.Not: "not",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.Eq: "==",
    ast.NotEq: "!=",
    ast.In: "in",
    ast.NotIn: "not in",
    ast.Is: "is",
    ast.IsNot: "is not",
    ast.BitOr: "|",
    ast.BitXor: "^",
    ast.BitAnd: "&",
    ast.LShift: "<<",
    ast.RShift: ">>",
    ast.Add: "+",
    ast.Sub: "-",
    ast.Mult: "*",
    ast.MatMult: "@",
    ast.Div: "/",
    ast.FloorDiv: "//",
    ast.Mod: "%",
    ast.UAdd: "+",
    ast.USub: "-",
    ast.Invert: "~",
    ast.Pow: "**",
}


class BeyondError(Exception):
    """The text uses a form that is no operator."""


def post_order(*nodes: ast.expr) -> list[object]:
    return [item for node in nodes for item in items(node)]


def items(node: ast.expr) -> list[object]:
    if isinstance(node, ast.Name):
        return [{"leaf": node.id}]
    if isinstance(node, ast.UnaryOp):
        return [*items(node.operand), {"prefix": SPELLINGS[type(node.op)]}]
    if isinstance(node, ast.BinOp):
        return [*post_order(node.left, node.right), {"infix": SPELLINGS[type(node.op)]}]
    if isinstance(node, ast.BoolOp):
        # CPython keeps a run of these flat, and its grammar reads the run from the left.
        run = items(node.values[0])
        for value in node.values[1:]:
            run += [*items(value), {"infix": SPELLINGS[type(node.op)]}]
        return run
    if isinstance(node, ast.Compare):
        ops = [SPELLINGS[type(op)] for op in node.ops]
        return [*post_order(node.left, *node.comparators), {"chain": ops}]
    if isinstance(node, ast.IfExp):
        return [*post_order(node.body, node.test, node.orelse), {"ternary": "if"}]
    if isinstance(node, ast.Attribute):
        return [*items(node.value), {"leaf": node.attr}, {"infix": "."}]
    if isinstance(node, ast.Subscript):
        return [*post_order(node.value, node.slice), {"apply": ["[", 1]}]
    if isinstance(node, ast.Call) and not node.keywords:
        return [*post_order(node.func, *node.args), {"apply": ["(", len(node.args)]}]
    raise BeyondError


def answer(text: str) -> object:
    try:
        tree = items(ast.parse(text, mode="eval").body)
    except SyntaxError:
        return "rejected"
    except BeyondError:
        return {"beyond": "a tuple, a list or a starred argument"}
    return {"beyond": "a trailing comma"} if ", )" in text else {"tree": tree}


for line in sys.stdin:
    print(json.dumps(answer(line.strip())))
