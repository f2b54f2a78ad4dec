import sys

from jinja2 import Environment, TemplateSyntaxError

for line in sys.stdin:
    try:
        print(Environment().parse("{{ " + line + " }}"), flush=True)
    except TemplateSyntaxError as error:
        print("error:", error.message, flush=True)
