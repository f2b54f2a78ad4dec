#!/bin/sh
# Run it with the shell to be asked.
while read -r line; do
  (eval "echo \$(( $line ))") || echo error
done
