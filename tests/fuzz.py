"""A longer run of generated input, guided by coverage. It needs atheris.

python tests/fuzz.py formula|array|catalog|manuscript -max_total_time=300 -timeout=20
"""

import sys

import atheris

with atheris.instrument_imports(include=["riordan"]):
    import readers
    import riordan.api.power_series
    import riordan.formula.read.descriptions  # noqa: F401

import strategies


def main():
    name = sys.argv.pop(1)
    read, pieces = getattr(readers, f"read_{name}"), getattr(strategies, f"{name.upper()}_PIECES")
    sys.setrecursionlimit(6000)
    # A high byte stands for a piece of the language, a low one for itself.
    atheris.Setup(
        sys.argv, lambda data: read("".join(pieces[b % len(pieces)] if b > 127 else chr(b) for b in data))
    )
    atheris.Fuzz()


if __name__ == "__main__":
    main()
