import sys
import warnings

warnings.simplefilter("ignore")
for line in sys.stdin:
    try:
        print(repr(eval(line, {})), flush=True)
    except Exception as error:
        print("error:", error, flush=True)
