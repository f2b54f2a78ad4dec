import sys

from pglast.parser import ParseError
from pglast.stream import RawStream

for line in sys.stdin:
    try:
        print(RawStream()("select where " + line).removeprefix("SELECT WHERE "), flush=True)
    except ParseError as error:
        print("error:", error.args[0], flush=True)
