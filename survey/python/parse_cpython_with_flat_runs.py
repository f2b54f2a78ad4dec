"""As parse_cpython, but `(a or b) or c` is the run `a or b or c`, which means the same."""

import ast
import sys


class Flatten(ast.NodeTransformer):
    def visit_BoolOp(self, node: ast.BoolOp) -> ast.BoolOp:
        self.generic_visit(node)
        first = node.values[0]
        if isinstance(first, ast.BoolOp) and type(first.op) is type(node.op):
            node.values[:1] = first.values
        return node


for line in sys.stdin:
    try:
        print(ast.dump(Flatten().visit(ast.parse(line, mode="eval"))))
    except SyntaxError as error:
        print("error:", error.msg)
