#!/usr/bin/python3
"""Times the solver on the ladder, and prints each target's ratio as Markdown.

Set MCMAS to the path of that model checker (1.3.0) and SLUGS to that of the game solver to compare
with them, and TUTTI_SHARED to a folder that holds published/ to time those models too.
The exit status is 1 if an answer is wrong.
"""

import argparse
import dataclasses
import json
import os
import pathlib
import platform
import signal
import statistics
import subprocess
import sys
import tempfile

import ladder
import slugs

ROOT = pathlib.Path(__file__).resolve().parents[2]
GIBIBYTE = 1024 * 1024  # in KiB

SIZES = {  # the small and the large size of each family
    "house": (3, 1000), "building": (2, 200), "pool": (8, 60), "lamps": (8, 18),
    "services": (7, 64), "flaky": (6, 24), "drifting": (5, 7),
}
TENFOLD = (("building", 20), ("building", 200), ("house", 100), ("house", 1000),
           ("lamps", 40), ("home", 20))
# How many times the start-up each may take.
UNLISTED = {"lamps-40": 10, "home-20": 10, "fused-40": 100, "line-8": 100, "line-20": 100}


@dataclasses.dataclass
class Timing:
    seconds: float
    kibibytes: int
    status: int
    output: str

    @property
    def cut_short(self):
        return self.status == -signal.SIGALRM

    @property
    def time(self):
        amount = f"{self.seconds * 1000:.1f} ms" if self.seconds < 1 else f"{self.seconds:.2f} s"
        return f"over {amount}" if self.cut_short else amount

    @property
    def memory(self):
        return f"{self.kibibytes / 1024:.1f} MiB"


@dataclasses.dataclass
class Solved:
    timing: Timing
    answer: str
    good: bool  # optimal, and of the right size where that is known


class Bench:
    def __init__(self, options, scratch):
        self.options = options
        self.scratch = scratch
        self.cli = options.build / "src/cli/tutti-cli"
        self.wrong = []
        self.solved = {}
        self.checked = {}

    def measure(self, command, patience=None, runs=None):
        """Returns the median of as many runs as fit into the time for one figure."""
        output = self.scratch / "output"
        most_runs = runs or self.options.runs
        runs, spent = [], 0.0
        while not runs or (len(runs) < most_runs and spent < self.options.seconds):
            wall, cpu, peak, status = subprocess.run(
                [self.options.build / "tests/benchmark/measure",
                 str(patience or self.options.patience), output, *command],
                stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, check=True, cwd=self.scratch,
            ).stdout.split()
            runs.append((float(cpu if self.options.cpu else wall), int(peak)))
            spent += float(wall)
        return Timing(statistics.median(seconds for seconds, _ in runs),
                      max(peak for _, peak in runs), int(status),
                      output.read_text(errors="replace"))

    def write_model(self, model):
        path = self.scratch / f"{model}.json"
        path.write_text(json.dumps(ladder.generate(model)))
        return path

    def time_solve(self, path, *flags):
        return self.measure([self.cli, "solve", "--json", "--brief", *flags, path])

    def solve(self, model):
        if model not in self.solved:
            timing = self.time_solve(self.write_model(model))
            self.solved[model] = Solved(timing, *self.judge(model, timing))
        return self.solved[model]

    def judge(self, model, timing):
        if timing.cut_short:
            return "none in time", False
        if timing.status not in (0, 3):
            self.wrong.append(f"{model}: exit status {timing.status}")
            return "failed", False

        result = json.loads(timing.output)
        size = (result["size"]["states"], result["size"]["transitions"])
        answer = f"{size[0]:,} / {size[1]:,}"
        if not result["optimal"]:
            return f"{answer} (not optimal)", False
        if ladder.expected_size(model) not in (None, size):
            self.wrong.append(f"{model}: {size}, expected {ladder.expected_size(model)}")
            return f"{answer} (wrong)", False
        return answer, True

    def check(self, model):
        """Times MCMAS on the paper's encoding. Returns None if there is no MCMAS."""
        if self.options.mcmas and model not in self.checked:
            game = self.scratch / f"{model}.ispl"
            subprocess.run([self.cli, "export", self.write_model(model), "--view", "model",
                            "-o", game], stderr=subprocess.DEVNULL, check=True)
            timing = self.measure([self.options.mcmas, game], self.options.mcmas_patience)
            if not timing.cut_short and "in the model" not in timing.output:
                sys.exit(f"MCMAS gave no verdict on {model}:\n{timing.output}")
            self.checked[model] = timing
        return self.checked.get(model)


def heading(title, *columns):
    print(f"\n### {title}\n")
    row(*columns)
    row(*("---" for _ in columns))


def row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def mark(met):
    return "pass" if met else "**miss**"


def rival_cells(solved, rival, factor, also=True):
    """The rival's time, the ratio, and whether that reaches the factor."""
    good = solved.good and also
    if rival is None:
        return "not run", "", "not compared" if good else mark(False)
    ratio = rival.seconds / solved.timing.seconds
    shown = f"{ratio:,.0f}" if ratio >= 100 else f"{ratio:.1f}"
    return (rival.time, f"{'over ' if rival.cut_short else ''}{shown}×",
            mark(good and ratio >= factor))


def small_models(bench):
    heading("Small models: at least 100 times faster than MCMAS",
            "Model", "States / transitions", "Time", "Memory", "MCMAS", "Faster by", "Target")
    for family, (small, _) in SIZES.items():
        model = f"{family}-{small}"
        solved = bench.solve(model)
        row(model, solved.answer, solved.timing.time, solved.timing.memory,
            *rival_cells(solved, bench.check(model), 100))


def top_models(bench):
    heading("Large models: optimal, under 1 GiB, and faster than MCMAS is on the small model "
            "(drifting: 5 times)",
            "Model", "States / transitions", "Time", "Memory", "MCMAS, small model",
            "Faster by", "Target")
    for family, (small, top) in SIZES.items():
        solved = bench.solve(f"{family}-{top}")
        row(f"{family}-{top}", solved.answer, solved.timing.time, solved.timing.memory,
            *rival_cells(solved, bench.check(f"{family}-{small}"),
                         5 if family == "drifting" else 1,
                         solved.timing.kibibytes < GIBIBYTE))


def baseline(bench):
    heading("The baseline: within 5 times a search that only stores the answer",
            "Model", "Time", "Memory", "Baseline", "Its memory", "Slower by", "Target")
    count = SIZES["lamps"][1]
    model = f"lamps-{count}"
    solved = bench.solve(model)
    bare = bench.measure([bench.options.build / "tests/benchmark/baseline", str(count)])
    if tuple(map(int, bare.output.split()[:2])) != ladder.expected_size(model):
        bench.wrong.append(f"the baseline stored {bare.output!r}")
    ratio = solved.timing.seconds / bare.seconds
    row(model, solved.timing.time, solved.timing.memory, bare.time, bare.memory, f"{ratio:.1f}×",
        mark(solved.good and ratio <= 5))


def growth(bench):
    heading("Ten times the size: at most 15 times the time and memory",
            "Models", "Time", "Ratio", "Memory", "Ratio", "Target")
    for family, size in TENFOLD:
        less, more = (bench.solve(f"{family}-{n}") for n in (size, 10 * size))
        time = more.timing.seconds / less.timing.seconds
        memory = more.timing.kibibytes / less.timing.kibibytes
        row(f"{family}-{size} to {10 * size}", f"{less.timing.time} to {more.timing.time}",
            f"{time:.1f}×", f"{less.timing.memory} to {more.timing.memory}", f"{memory:.1f}×",
            mark(less.good and more.good and max(time, memory) <= 15))


def unlisted(bench):
    heading("Too many states to list: within a multiple of `tutti-cli --version`, under 500 MiB",
            "Model", "States / transitions", "Time", "Memory", "Ratio", "At most", "Target")
    start_up = bench.measure([bench.cli, "--version"])
    for model, most in UNLISTED.items():
        solved = bench.solve(model)
        ratio = solved.timing.seconds / start_up.seconds
        row(model, solved.answer, solved.timing.time, solved.timing.memory, f"{ratio:.1f}×",
            f"{most}×",
            mark(solved.good and ratio <= most and solved.timing.kibibytes < 500 * 1024))


def is_settled(result):
    return result["verdict"] != "undecided" and all(
        t["status"] != "undecided" or t["offered"] for t in result["transitions"])


def tangled(bench):
    heading("Tangled models: with a timeout of 100 times `tutti-cli --version`, the verdict is "
            "proved, and each transition proved lost or on offer",
            "Models", "Timeout", "Not optimal", "Of those, with a lost path", "Not settled",
            "Slowest", "Target")
    timeout = 100 * bench.measure([bench.cli, "--version"]).seconds
    parts, timings = [], []
    for seed in range(1, bench.options.tangles + 1):
        path = bench.write_model(f"tangled-{seed}")
        timings.append(bench.measure([bench.cli, "solve", "--json", "--brief", "--timeout",
                                      f"{timeout:.3f}", path], runs=1))
        if timings[-1].status == 3:
            parts.append(json.loads(timings[-1].output))
        elif timings[-1].status != 0:
            bench.wrong.append(f"tangled-{seed}: exit status {timings[-1].status}")
    n_open = sum(not is_settled(part) for part in parts)
    row(f"{len(timings):,}", f"{timeout:.2f} s", str(len(parts)),
        str(sum(bool(part["lost_paths"]) for part in parts)), str(n_open),
        max(timings, key=lambda timing: timing.seconds).time, mark(n_open == 0))


def exactness(bench):
    if not bench.options.slugs:
        return
    heading("Exactness alone: 10 times faster than slugs wherever that takes over half a second",
            "Model", "Time", "slugs", "Faster by", "Target")
    for model in (f"{family}-{size}" for family, sizes in SIZES.items() for size in sizes):
        game = bench.scratch / "game.slugsin"
        game.write_text(slugs.encode(ladder.generate(model)))
        own = bench.measure([bench.cli, "solve", "--exact-only", bench.write_model(model)])
        # The verdict goes to standard error.
        rival = bench.measure(["/bin/sh", "-c", 'exec "$0" "$1" 2>&1', bench.options.slugs, game],
                              bench.options.slugs_patience)
        if not rival.cut_short and "realizable" not in rival.output:
            row(model, own.time, "failed", "", "not compared")
            continue
        if own.status not in (0, 4) or (
                not rival.cut_short and ("unrealizable" in rival.output) != (own.status == 4)):
            bench.wrong.append(f"{model}: exit status {own.status} against slugs")
        row(model, own.time,
            *rival_cells(Solved(own, "", True), rival, 10 if rival.seconds > 0.5 else 0))


def generated_cases(bench, name):
    for line in (ROOT / "tests/cli" / name).read_text().splitlines():
        case = json.loads(line)
        path = bench.scratch / "case.json"
        path.write_text(json.dumps(case["model"]))
        yield case["model"]["name"], path, ["--keep-dead-ends"] * case.get("keep_dead_ends", False)


def published_models(folder):
    for name in json.loads((folder / "expected.json").read_text()):
        yield name, folder / name, []


def everyday(bench):
    heading("Everyday models: each at most 10 times the time of `tutti-cli --version`",
            "Models", "Start-up", "Median", "Slowest", "Ratio", "Over the target", "Target")
    collections = {"generated": generated_cases(bench, "cases.jsonl"),
                   "with real devices": generated_cases(bench, "real-device-cases.jsonl")}
    if os.environ.get("TUTTI_SHARED"):
        shared = pathlib.Path(os.environ["TUTTI_SHARED"]).resolve()
        collections["published"] = published_models(shared / "published")
        collections["cells and lines"] = published_models(shared / "real-devices")

    for title, models in collections.items():
        start_up = bench.measure([bench.cli, "--version"])
        timings = {name: bench.time_solve(path, *flags) for name, path, flags in models}
        slowest = max(timings, key=lambda name: timings[name].seconds)
        median = sorted(timings.values(), key=lambda timing: timing.seconds)[len(timings) // 2]
        failed = [name for name, timing in timings.items() if timing.status != 0]
        over = sum(timing.seconds > 10 * start_up.seconds for timing in timings.values())
        bench.wrong += [f"{name}: exit status {timings[name].status}" for name in failed]
        row(f"{len(timings)} {title}", start_up.time, median.time,
            f"{timings[slowest].time} ({slowest})",
            f"{timings[slowest].seconds / start_up.seconds:.1f}×", str(over),
            mark(not over and not failed))


def earlier_build(bench):
    """The two builds take turns, so that both meet the same moods of the machine."""
    if not bench.options.earlier:
        return
    heading("Beside an earlier build: at most 10% slower",
            "Model", "Earlier", "Now", "Ratio", "Target")
    models = [f"{family}-{size}" for family, sizes in SIZES.items() for size in sizes]
    for model in models + ["building-2000", "house-10000"]:
        path = bench.write_model(model)
        turns = [[bench.measure([cli, "solve", "--json", "--brief", path])
                  for cli in (bench.options.earlier, bench.cli)] for _ in range(3)]
        old, new = (min(timings, key=lambda timing: timing.seconds) for timings in zip(*turns))
        row(model, old.time, new.time, f"{new.seconds / old.seconds:.2f}×",
            mark(new.seconds <= 1.1 * old.seconds))


def chosen_models(bench, models):
    heading("Chosen models",
            "Model", "States / transitions", "Time", "Memory", "MCMAS", "Faster by")
    for model in models:
        solved = bench.solve(model)
        row(model, solved.answer, solved.timing.time, solved.timing.memory,
            *rival_cells(solved, bench.check(model), 1)[:2])


TABLES = {"small": small_models, "top": top_models, "baseline": baseline, "growth": growth,
          "unlisted": unlisted, "tangled": tangled, "exactness": exactness, "everyday": everyday,
          "earlier": earlier_build}


def build_release(folder):
    if not (folder / "build.ninja").exists():
        subprocess.run(["meson", "setup", "--buildtype=release", folder, ROOT],
                       stdout=sys.stderr, check=True)
    subprocess.run(["ninja", "-C", folder, "src/cli/tutti-cli", "src/cli/tutti-convert",
                    "tests/benchmark/measure", "tests/benchmark/baseline"],
                   stdout=sys.stderr, check=True)


def describe_run(options):
    lines = pathlib.Path("/proc/cpuinfo").read_text().splitlines()
    names = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 1024 ** 3
    print(f"{names[0] if names else platform.machine()}, {len(os.sched_getaffinity(0))} cores, "
          f"{memory:.0f} GiB. {'CPU' if options.cpu else 'Wall-clock'} time and peak memory of the "
          f"whole process `tutti-cli solve --json --brief`; the median of up to {options.runs} "
          "runs.")


def find_rival(variable):
    program = os.environ.get(variable, "")
    return os.path.abspath(program) if os.sep in program else program


def parse_options():
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("what", nargs="*", metavar="TABLE|MODEL",
                        help=f"some of {', '.join(TABLES)}, or models such as pool-100; "
                        "all tables by default")
    parser.add_argument("--build", type=pathlib.Path, default=ROOT / "build/release",
                        help="the build folder, which is set up as a release build if it is new")
    parser.add_argument("--earlier", type=os.path.abspath, metavar="TUTTI-CLI",
                        help="a release build of an earlier commit, to time beside this one")
    parser.add_argument("--cpu", action="store_true", help="count CPU time, on a busy machine")
    parser.add_argument("--runs", type=int, default=15, help="the most runs for one figure")
    parser.add_argument("--seconds", type=float, default=3,
                        help="start no more runs for a figure after this long")
    parser.add_argument("--patience", type=int, default=60, help="seconds to wait for Tutti")
    parser.add_argument("--mcmas-patience", type=int, default=120, help="and for MCMAS")
    parser.add_argument("--slugs-patience", type=int, default=20, help="and for slugs")
    parser.add_argument("--tangles", type=int, default=1000, help="how many tangled models")
    options = parser.parse_args()

    options.build = options.build.resolve()
    options.mcmas, options.slugs = find_rival("MCMAS"), find_rival("SLUGS")
    try:
        for what in options.what:
            if what not in TABLES:
                ladder.split_name(what)
    except ValueError as error:
        parser.error(str(error))
    return options


def main():
    options = parse_options()
    build_release(options.build)
    describe_run(options)

    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options, pathlib.Path(scratch))
        for name, table in TABLES.items():
            if name in options.what or not options.what:
                table(bench)
        if models := [what for what in options.what if what not in TABLES]:
            chosen_models(bench, models)

    if bench.wrong:
        sys.exit("Wrong answers:\n  " + "\n  ".join(bench.wrong))


if __name__ == "__main__":
    main()
