import sys

from sqlglot import exp, parse_one
from sqlglot.errors import SqlglotError
from sqlglot.optimizer.simplify import simplify_parens

for line in sys.stdin:
    try:
        tree = exp.Where(this=parse_one(line, into=exp.Condition, dialect="postgres"))
        # The generator writes every pair that the tree has. This step drops the needless ones.
        for group in list(tree.find_all(exp.Paren)):
            group.replace(simplify_parens(group, dialect="postgres"))
        print(tree.this.sql(dialect="postgres"), flush=True)
    except SqlglotError:
        print("error", flush=True)
