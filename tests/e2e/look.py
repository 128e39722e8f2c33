#!/usr/bin/python3
"""Opens the window on a virtual display, acts on it, and takes a screenshot.

    tests/e2e/look.py -o house.png data/examples/house.tutti.json \\
        --do 'app.wait_for_text("Partly possible"); app.key("ctrl+t"); app.dump()'
"""

import argparse
import os
import tempfile

import harness


def main():
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("models", nargs="*", type=os.path.abspath)
    parser.add_argument("-o", "--output", default="tutti.png")
    parser.add_argument("--size", default="1440x860")
    parser.add_argument("--dark", action="store_true")
    parser.add_argument("--do", default="", help="Python to run, with `app` and `harness`")
    options = parser.parse_args()
    size = [int(side) for side in options.size.split("x")]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        with harness.App(home, *options.models, size=size, dark=options.dark) as app:
            exec(options.do, {"app": app, "harness": harness})
            app.screenshot(options.output)


main()
