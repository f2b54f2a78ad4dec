#!/bin/sh
# A shell's arithmetic. Run it with the shell to be asked:  prec infer --values --run 'bash shell.sh'
while read -r line; do
  (eval "echo \$(( $line ))") || echo error
done
