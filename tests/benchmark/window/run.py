#!/usr/bin/python3
"""Times the window on a virtual display, and prints a table in Markdown."""

import argparse
import json
import pathlib
import subprocess
import sys
import tempfile

ROOT = pathlib.Path(__file__).resolve().parents[3]
sys.path.append(str(ROOT / "tests" / "benchmark"))

import ladder  # noqa: E402

PROGRAM = "tests/benchmark/window/window-benchmark"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=pathlib.Path, default=ROOT / "build" / "release",
                        help="a build folder; one that does not exist becomes a release build")
    parser.add_argument("--large", default="building-200", help="the model to drag in")
    options = parser.parse_args()

    if not (options.build / "build.ninja").exists():
        subprocess.run(["meson", "setup", "--buildtype=release", options.build, ROOT], check=True,
                       stdout=sys.stderr)
    subprocess.run(["ninja", "--quiet", "-C", options.build, PROGRAM, "src/diagram/tutti-layout"],
                   check=True, stdout=sys.stderr)

    with tempfile.TemporaryDirectory() as folder:
        paths = [pathlib.Path(folder, model) for model in (options.large, "lamps-8", "drifting-5")]
        for path in paths:
            path.write_text(json.dumps(ladder.generate(path.name)))
        return subprocess.run([ROOT / "tests" / "app" / "with-display", options.build / PROGRAM,
                               ROOT / "data" / "examples" / "house.tutti.json", *paths],
                              check=False).returncode


sys.exit(main())
