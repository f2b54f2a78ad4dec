"""Prints each operation in the source of Python's own library, on one line."""

import ast
import sysconfig
from pathlib import Path

LONGEST = 300

for path in sorted(Path(sysconfig.get_path("stdlib")).glob("*.py")):
    source = path.read_bytes()
    lines = source.splitlines()
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.expr) and not isinstance(node, (ast.Name, ast.Constant)):
            own = lines[node.lineno - 1 : node.end_lineno]
            own[-1] = own[-1][: node.end_col_offset]
            own[0] = own[0][node.col_offset :]
            text = b" ".join(line.strip() for line in own)
            if len(text) <= LONGEST:
                print(text.decode(errors="replace"))
