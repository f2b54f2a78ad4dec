"""Python's own parser:  prec check -g python --run 'python3 cpython.py'"""

import ast
import sys

for line in sys.stdin:
    try:
        print(ast.dump(ast.parse(line, mode="eval")), flush=True)
    except SyntaxError as error:
        print("error:", error.msg, flush=True)
