"""DuckDB's own parser. No query is run.

pip install duckdb
prec infer --run 'python3 duckdb-parser.py'
"""

import re
import sys

import duckdb

database = duckdb.connect()
for line in sys.stdin:
    # After WHERE, `a b` is no column with an alias, and `a, b` is no list.
    query = "select 1 where " + line
    [(tree,)] = database.execute("select json_serialize_sql(?)", [query]).fetchall()
    if tree.startswith('{"error":true'):
        print("error:", tree, flush=True)
    else:
        print(re.sub(r'"query_location\w*":\d+,?', "", tree), flush=True)
