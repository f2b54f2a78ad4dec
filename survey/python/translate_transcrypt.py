"""Transcrypt's generator of JavaScript, without the files that its command reads and writes."""

import ast
import importlib
import importlib.metadata
import sys
from types import SimpleNamespace

sys.path.append(
    str(importlib.metadata.distribution("Transcrypt").locate_file("transcrypt/modules"))
)
utils = importlib.import_module("org.transcrypt.utils")
compiler = importlib.import_module("org.transcrypt.compiler")
sys.argv[1:] = ["main.py"]
utils.commandArgs.parse()
program = SimpleNamespace(envir=SimpleNamespace(transpiler_name="transcrypt"), importStack=[])
utils.setProgram(program)
module = SimpleNamespace(program=program, parseTree=ast.Pass(), name="main", sourcePath="main.py")

for line in sys.stdin:
    try:
        tree = ast.parse(line, mode="eval").body
    except SyntaxError as error:
        print("error:", error.msg, flush=True)
        continue
    generator = compiler.Generator(module)
    generator.inscope(ast.Module([], []))
    generator.visit(tree)
    print("".join(generator.targetFragments).removeprefix("// pass"), flush=True)
