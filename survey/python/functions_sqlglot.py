"""Lists every function that a dialect of sqlglot knows, for `--functions`."""

import sys

from sqlglot.dialects.dialect import Dialect

parser = Dialect.get_or_raise(sys.argv[1]).parser_class
print(*sorted({*parser.FUNCTIONS, *parser.FUNCTION_PARSERS}), sep="\n")
