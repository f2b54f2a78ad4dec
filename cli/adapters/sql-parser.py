"""sqlglot's parser. The argument is a dialect.

pip install sqlglot
prec check -g postgresql --run 'python3 sql-parser.py postgres'
"""

import sys

from sqlglot import exp, parse_one
from sqlglot.errors import SqlglotError

for line in sys.stdin:
    try:
        tree = exp.Where(this=parse_one(line, into=exp.Condition, dialect=sys.argv[1]))
        for group in list(tree.find_all(exp.Paren)):
            group.replace(group.this)
        for node in tree.walk():
            node.comments = None
        print(" ".join(repr(tree).split()), flush=True)
    except SqlglotError:
        print("error", flush=True)
