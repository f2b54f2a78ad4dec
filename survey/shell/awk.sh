#!/bin/sh
# The argument is the awk to be asked. Directly after `print`, a `>` would redirect.
while read -r line; do
  "$1" "BEGIN { value = $line
    print value }" </dev/null || echo error
done
