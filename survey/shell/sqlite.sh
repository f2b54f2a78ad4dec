#!/bin/sh
# Inside CASE, `1 x` is no column with an alias, and `1, 2` is no list. A comment ends with its line.
sed 's/.*/select quote(case when 1 then &\n end);/' | sqlite3
