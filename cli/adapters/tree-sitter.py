"""An adapter for any tree-sitter grammar that has Python bindings.

The first argument is the grammar's module, or `module:function` if it has several languages. The
second is a program with `...` where an expression belongs. It may be left out if an expression is
a program.

pip install tree-sitter tree-sitter-python
prec check -g python --run "python3 tree-sitter.py tree_sitter_python 'return ...'"
"""

import importlib
import sys

from tree_sitter import Language, Node, Parser


def dump(node: Node) -> str:
    children = [child for child in node.children if not child.is_extra]
    if not children:
        return repr(node.text)
    if node.type.startswith("parenthesized") and len(children) == 3:
        return dump(children[1])
    return f"({node.type} {' '.join(map(dump, children))})"


module, _, function = sys.argv[1].partition(":")
parser = Parser(Language(getattr(importlib.import_module(module), function or "language")()))
program = sys.argv[2] if len(sys.argv) > 2 else "..."
for line in sys.stdin:
    root = parser.parse(program.replace("...", line).encode()).root_node
    print("error" if root.has_error else dump(root), flush=True)
