"""Parses each line of standard input, without running it, and prints an answer as JSON."""

import ast
import io
import json
import re
import sys
import tokenize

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


def post_order(text: str, *nodes: ast.expr) -> list[object]:
    return [item for node in nodes for item in items(text, node)]


def items(text: str, node: ast.expr) -> list[object]:
    if isinstance(node, ast.Constant) and node.value is Ellipsis:
        raise BeyondError
    if isinstance(node, (ast.Name, ast.Constant, ast.JoinedStr)):
        return [{"leaf": ast.get_source_segment(text, node)}]
    if isinstance(node, ast.Await):
        return [*items(text, node.value), {"prefix": "await"}]
    if isinstance(node, ast.List):
        return [*post_order(text, *node.elts), {"bracket": ["[", len(node.elts)]}]
    if isinstance(node, ast.UnaryOp):
        return [*items(text, node.operand), {"prefix": SPELLINGS[type(node.op)]}]
    if isinstance(node, ast.BinOp):
        return [*post_order(text, node.left, node.right), {"infix": SPELLINGS[type(node.op)]}]
    if isinstance(node, ast.BoolOp):
        # CPython keeps a run of these flat, and its grammar reads the run from the left.
        run = items(text, node.values[0])
        for value in node.values[1:]:
            run += [*items(text, value), {"infix": SPELLINGS[type(node.op)]}]
        return run
    if isinstance(node, ast.Compare):
        ops = [SPELLINGS[type(op)] for op in node.ops]
        return [*post_order(text, node.left, *node.comparators), {"chain": ops}]
    if isinstance(node, ast.IfExp):
        return [*post_order(text, node.body, node.test, node.orelse), {"ternary": "if"}]
    if isinstance(node, ast.Attribute):
        return [*items(text, node.value), {"leaf": node.attr}, {"infix": "."}]
    if isinstance(node, ast.Subscript):
        return [*post_order(text, node.value, node.slice), {"apply": ["[", 1]}]
    if isinstance(node, ast.Call) and not node.keywords:
        return [*post_order(text, node.func, *node.args), {"apply": ["(", len(node.args)]}]
    raise BeyondError


def joins_strings(text: str) -> bool:
    tokens = tokenize.generate_tokens(io.StringIO(text).readline)
    kinds = " ".join(tokenize.tok_name[token.type] for token in tokens)
    return re.search(r"\b(STRING|FSTRING_END) (STRING|FSTRING_START)\b", kinds) is not None


def answer(text: str) -> object:
    try:
        tree = items(text, ast.parse(text, mode="eval").body)
    except SyntaxError:
        return "rejected"
    except BeyondError:
        return {"beyond": "a tuple, `...` or a starred argument"}
    return {"beyond": "strings side by side"} if joins_strings(text) else {"tree": tree}


for line in sys.stdin:
    print(json.dumps(answer(line.strip())))
