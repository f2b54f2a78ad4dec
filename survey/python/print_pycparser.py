import sys

from pycparser import CParser  # type: ignore[import-untyped]
from pycparser.c_generator import CGenerator  # type: ignore[import-untyped]
from pycparser.c_parser import ParseError  # type: ignore[import-untyped]

for line in sys.stdin:
    try:
        statement = CParser().parse("int f() { return " + line + "; }").ext[0].body.block_items[0]
        print(CGenerator(reduce_parentheses=True).visit(statement.expr), flush=True)
    except ParseError as error:
        print("error:", error, flush=True)
