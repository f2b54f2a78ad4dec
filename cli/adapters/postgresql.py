"""PostgreSQL's own parser.

pip install pglast
prec check -g postgresql --run 'python3 postgresql.py'
"""

import re
import sys

from pglast.parser import ParseError, parse_sql_json

for line in sys.stdin:
    try:
        # After WHERE, `a b` is no column with an alias, and `a, b` is no list.
        tree = parse_sql_json("select where " + line)
        print(re.sub(r'"(\w*location|\w*list_start|\w*list_end)":-?\d+', "", tree), flush=True)
    except ParseError as error:
        print("error:", error.args[0], flush=True)
