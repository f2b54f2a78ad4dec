import sys

from lark import Lark, LarkError
from lark.indenter import PythonIndenter

parser = Lark.open_from_package(
    "lark", "python.lark", ["grammars"], parser="lalr", postlex=PythonIndenter(), start="eval_input"
)
for line in sys.stdin:
    try:
        print(parser.parse(line), flush=True)
    except (LarkError, AssertionError):
        print("error", flush=True)
