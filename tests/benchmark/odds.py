#!/usr/bin/python3
"""Times the odds on the plants, and prints each target's ratio as Markdown.

Set PRISM to the path of that model checker's launcher to check the export against it and to compare
with it. The exit status is 1 if an answer is wrong.
"""

import argparse
import itertools
import json
import math
import os
import pathlib
import re
import subprocess
import sys
import tempfile

import plants
from solver import ROOT, Bench, build_release, heading, mark, row

ENGINES = ("sparse", "explicit", "hybrid", "mtbdd")
VALUE = 'R{"value"}max=? [ C ]'
COST = 'R{"cost"}min=? [ F "finished" ]'

# An engine that takes this many times as long as the fastest is not tried on larger plants.
HOPELESS = 2

# PRISM stops when little changes, and by default it is then nearly this far off.
PRISM_DEFAULT_ERROR = 1e-3


def time_odds(bench, model):
    path = bench.scratch / "model.json"
    path.write_text(json.dumps(model))
    timing = bench.measure([bench.cli, "odds", "--json", path])
    odds = json.loads(timing.output) if timing.status == 0 else None
    if not timing.cut_short and (odds is None or odds["precision"] > 1e-6):
        bench.wrong.append(f"{model['name']}: exit status {timing.status}, or not precise")
    return timing, odds


def time_prism(bench, odds, flags, tolerance):
    """Checks the model that was timed last. PRISM's cost is that of serving everything."""
    path = bench.scratch / "model.prism"
    subprocess.run([bench.cli, "export", bench.scratch / "model.json", "-o", path],
                   stderr=subprocess.DEVNULL, check=True)
    queries = {"value": VALUE, **({"cost": COST} if odds["refusal"] == 0 else {})}
    timing = bench.measure([bench.options.prism, path, "-javamaxmem", "4g", "-cuddmaxmem", "2g",
                            "-maxiters", "1000000", "-pf", "; ".join(queries.values()), *flags],
                           bench.options.prism_patience)
    results = [float(number) for number in re.findall(r"^Result: (\S+)", timing.output, re.M)]
    agrees = len(results) == len(queries) and all(
        math.isclose(odds[key], result, rel_tol=tolerance, abs_tol=1e-9)
        for key, result in zip(queries, results))
    if not timing.cut_short and not agrees:
        bench.wrong.append(f"PRISM {flags} gives {results}, and Tutti {[odds[k] for k in queries]}")
    return timing, agrees


def export(bench):
    if not bench.options.prism:
        return
    heading("The export: PRISM finds the same, to 1e-6", "Models", "Agree", "Target")
    lines = (ROOT / "tests/cli/odds-cases.jsonl").read_text().splitlines()[::bench.options.every]
    models = [json.loads(line)["model"] for line in lines] + [plants.generate("fleet-3")]
    agreeing = sum(time_prism(bench, time_odds(bench, model)[1], ["-explicit", "-epsilon", "1e-11"],
                              1e-6)[1] for model in models)
    row(str(len(models)), str(agreeing), mark(agreeing == len(models)))


def rival(bench):
    if not bench.options.prism:
        return
    heading("Plants: at least 20 times faster than PRISM, up to the largest that it finishes",
            "Model", "Time", "PRISM", "Its fastest engine", "Faster by", "Target")
    engines = ENGINES
    for size in itertools.count(3):
        own, odds = time_odds(bench, plants.generate(f"plant-{size}"))
        timings = {engine: time_prism(bench, odds, [f"-{engine}"], PRISM_DEFAULT_ERROR)[0]
                   for engine in engines}
        done = {engine: timing for engine, timing in timings.items() if not timing.cut_short}
        if not done:
            row(f"plant-{size}", own.time, f"over {bench.options.prism_patience} s", "", "", "")
            return
        fastest = min(done, key=lambda engine: done[engine].seconds)
        ratio = done[fastest].seconds / own.seconds
        row(f"plant-{size}", own.time, done[fastest].time, fastest, f"{ratio:,.0f}×",
            mark(ratio >= 20))
        engines = [e for e in done if done[e].seconds < HOPELESS * done[fastest].seconds]


def large(bench):
    heading("plant-6: at most 200 times `tutti-cli --version`, and 500 MiB",
            "Time", "Start-up", "Ratio", "Memory", "Target")
    start_up = bench.measure([bench.cli, "--version"])
    timing, odds = time_odds(bench, plants.generate("plant-6"))
    ratio = timing.seconds / start_up.seconds
    row(timing.time, start_up.time, f"{ratio:.1f}×", timing.memory,
        mark(odds is not None and ratio <= 200 and timing.kibibytes <= 500 * 1024))


def discounts(bench):
    heading("A discount near 1", "Model", "At 0.99", "At 0.999999", "Ratio", "Memory")
    for name in ("plant-100", "crew-4", "fleet-300"):
        usual, near = (time_odds(bench, plants.generate(name, d))[0] for d in (0.99, 0.999999))
        row(name, usual.time, near.time, f"{near.seconds / usual.seconds:.1f}×", near.memory)


TABLES = {"large": large, "discounts": discounts, "export": export, "rival": rival}


def main():
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("tables", nargs="*", metavar="TABLE",
                        help=f"some of {', '.join(TABLES)}; all by default")
    parser.add_argument("--build", type=lambda path: pathlib.Path(path).resolve(),
                        default=ROOT / "build/release", help="as for solver.py")
    parser.add_argument("--cpu", action="store_true", help="count CPU time, on a busy machine")
    parser.add_argument("--every", type=int, default=1, help="export one case in so many")
    parser.add_argument("--prism-patience", type=int, default=60, help="seconds to wait for PRISM")
    parser.set_defaults(runs=15, seconds=1, patience=60)
    options = parser.parse_args()
    options.prism = os.environ.get("PRISM", "")
    if os.sep in options.prism:
        options.prism = os.path.abspath(options.prism)
    if unknown := set(options.tables) - set(TABLES):
        parser.error(f"there is no table {unknown.pop()}")

    build_release(options.build)
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options, pathlib.Path(scratch))
        for name in options.tables or TABLES:
            TABLES[name](bench)
    if bench.wrong:
        sys.exit("Wrong answers:\n  " + "\n  ".join(bench.wrong))


if __name__ == "__main__":
    main()
