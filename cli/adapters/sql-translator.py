"""sqlglot as a translator. The arguments are the dialect that it reads, and the one that it writes.

pip install sqlglot
prec check -g sqlite --printer 'python3 sql-translator.py sqlite postgres' --to postgresql
"""

import logging
import sys

from sqlglot import exp, parse_one

logging.disable()
source, target = sys.argv[1:]
for line in sys.stdin:
    try:
        print(parse_one(line, into=exp.Condition, dialect=source).sql(dialect=target), flush=True)
    except Exception as error:  # noqa: BLE001 - a wrong number of arguments may raise anything
        print("error:", *str(error).split(), flush=True)
