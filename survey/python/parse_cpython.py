import ast
import sys

for line in sys.stdin:
    try:
        print(ast.dump(ast.parse(line, mode="eval")))
    except SyntaxError as error:
        print("error:", error.msg)
