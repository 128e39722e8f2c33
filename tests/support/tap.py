"""Runs the test functions of a script, and reports in TAP."""

import os
import pathlib
import sys
import tempfile
import traceback


class Skip(Exception):
    """Raised by a test that cannot run here, with the reason."""


def shared(name):
    """Returns a folder of outside test files, or skips the test."""
    if not os.environ.get("TUTTI_SHARED"):
        raise Skip("TUTTI_SHARED is not set")
    return pathlib.Path(os.environ["TUTTI_SHARED"]) / name


def main():
    """Gives each test_* function an empty folder. Arguments pick tests by a part of their name."""
    tests = [(name, test) for name, test in vars(sys.modules["__main__"]).items()
             if name.startswith("test_") and any(part in name for part in sys.argv[1:] or [""])]
    sys.stdout.reconfigure(line_buffering=True)
    print(f"1..{len(tests)}")
    failed = False
    for number, (name, test) in enumerate(tests, 1):
        try:
            with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
                test(pathlib.Path(folder))
            print(f"ok {number} {name}")
        except Skip as reason:
            print(f"ok {number} {name} # SKIP {reason}")
        except Exception:
            failed = True
            print("".join(f"# {line}\n" for line in traceback.format_exc().splitlines()), end="")
            print(f"not ok {number} {name}")
    sys.exit(failed)
