"""SQLite shows no tree, so the answer is the bytecode that it compiles the line to.

That needs a meaning for every name. Each letter is a column, a function and a collation.
"""

import re
import sqlite3
import string
import sys

LETTERS = string.ascii_lowercase
COLUMNS = ", ".join(LETTERS)


def connect() -> sqlite3.Connection:
    database = sqlite3.connect(":memory:", cached_statements=0)
    database.execute(f"create table own({COLUMNS})")
    for name in [*LETTERS, "regexp", "match", "glob"]:
        database.create_function(name, -1, lambda *_: 0)
        database.create_collation(name, lambda *_: 0)
    return database


def bytecode(database: sqlite3.Connection, line: str, tables: list[str]) -> str:
    # After ELSE, `a b` is no column with an alias, and `a, b` is no list. A qualified name belongs
    # to the outer query, where it cannot make a plain name ambiguous.
    inner = f"select case when random() then 0 else {line}\nend as answer from own"
    query = f"explain select ({inner}) from {', '.join(['own', *tables])}"
    try:
        program = database.execute(query)
    except sqlite3.ProgrammingError as error:
        # Only this message tells how many parameters need a value.
        parameters = re.search(r"statement uses (\d+)", str(error))
        if not parameters:
            raise
        program = database.execute(query, [None] * int(parameters[1]))
    return repr([instruction[1:7] for instruction in program])


def with_qualifiers(line: str) -> str:
    """Makes each schema and table that the line names, in a database of its own."""
    code = re.sub(r"'[^']*'|--.*|/\*.*?\*/|[][\"`]", " ", line.lower())
    paths = set(re.findall(r"\b(?:([a-z])\s*\.\s*)?([a-z])\s*\.", code))
    database = connect()
    try:
        for schema in sorted({schema for schema, _ in paths if schema}):
            database.execute(f"attach ':memory:' as {schema}")
        tables = sorted(f"{schema or 'main'}.{table}" for schema, table in paths)
        for table in tables:
            database.execute(f"create table {table}({COLUMNS})")
        return bytecode(database, line, tables)
    finally:
        database.close()


plain = connect()
for text in sys.stdin:
    try:
        answer = with_qualifiers(text) if "." in text else bytecode(plain, text, [])
    except sqlite3.Error as error:
        answer = f"error: {error}".replace("\n", " ")
    print(answer, flush=True)
