import ast
import sys

for line in sys.stdin:
    try:
        print(ast.unparse(ast.parse(line, mode="eval")), flush=True)
    except SyntaxError as error:
        print("error:", error.msg, flush=True)
