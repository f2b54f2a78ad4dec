import sys
import warnings

warnings.simplefilter("ignore")
for line in sys.stdin:
    try:
        print(repr(eval(line, {})), flush=True)
    except Exception as error:  # noqa: BLE001 - any exception is an answer
        print("error:", error, flush=True)
