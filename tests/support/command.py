"""Runs the real tutti-cli, which the variable TUTTI_CLI names, and makes models for it."""

import json
import os
import pathlib
import subprocess

ROOT = pathlib.Path(__file__).resolve().parents[2]
CLI = os.path.abspath(os.environ["TUTTI_CLI"])
EXAMPLES = sorted((ROOT / "data/examples").glob("*.json"))
HOUSE = ROOT / "data/examples/house.tutti.json"
CELL = ROOT / "tests/export/cell.json"

# Names that would break out of some format, or collide once they are made safe.
AWKWARD_NAMES = [
    'say "hi"', "back\\slash\\", "<b>&amp;</b>", "*/ int x; /*", "%s%n%d", "a -- b; end Agent",
    "line\nbreak", "\x1b[2Jwipe", "\x9b31mred", "right\u202eleft", "??/", "$@", "Größe", "日本語",
    "مصباح", "on-off", "on off", "ON_OFF", "on_off_2", "G", "start", "1st",
]


def run(*arguments, status=0, stdin=None, **options):
    """Returns the finished process, after checking its exit status."""
    options.setdefault("stdout", subprocess.PIPE)
    done = subprocess.run([CLI, *arguments], input=stdin or "", stderr=subprocess.PIPE,
                          encoding="utf-8", timeout=120, **options)
    assert done.returncode == status, f"{arguments}: status {done.returncode}\n{done.stderr}"
    return done


def solve(source, *flags, status=0, name="solve"):
    """Returns the JSON result for a file's path, or for a model."""
    path, text = ("-", json.dumps(source)) if isinstance(source, dict) else (source, None)
    return json.loads(run(name, "--json", *flags, path, stdin=text, status=status).stdout)


def export(source, view, output, *flags, status=0):
    """Exports a file's path, or a model. Returns the finished process."""
    path, text = ("-", json.dumps(source)) if isinstance(source, dict) else (source, None)
    return run("export", path, "--view", view, "-o", output, *flags, stdin=text, status=status)


def machine(name, transitions, **more):
    """@transitions: “from action to, …”, or a list of such triples. The first state is initial."""
    if isinstance(transitions, str):
        transitions = [part.split() for part in transitions.split(",")]
    return {"name": name, "initial": transitions[0][0],
            "transitions": [{"from": source, "action": action, "to": to}
                            for source, action, to in transitions], **more}


def setup(target, *behaviors, **more):
    return {"behaviors": list(behaviors), "targets": [target], **more}


def awkward_model():
    """Each awkward name is a device, a state and an action. The last action is on no device."""
    names = AWKWARD_NAMES
    steps = list(zip(names, names, names[1:] + names[:1]))
    return setup(machine(names[0], steps + [(names[1], names[6] + names[7], names[0])]),
                 *(machine(name, [(name, name, after), (after, name, name)])
                   for name, _, after in steps))


def closed(schema):
    """A schema allows keys that are added later. This one does not, so none is undocumented."""
    if not isinstance(schema, dict):
        return schema
    inner = {key: closed(value) for key, value in schema.items()}
    return {"additionalProperties": False, **inner} if schema.get("type") == "object" else inner


def odds(source, *flags, status=0):
    """Returns the JSON odds for a file's path, or for a model."""
    return solve(source, *flags, status=status, name="odds")


def odds_cases():
    """Yields the model and the expected value and cost of each generated case with odds."""
    for case in map(json.loads, (ROOT / "tests/cli/odds-cases.jsonl").read_text().splitlines()):
        yield case["model"], case["expected"]


def generated_cases():
    """Yields the model, the flags and the expected answer of each generated case."""
    for line in (ROOT / "tests/cli/cases.jsonl").read_text().splitlines():
        case = json.loads(line)
        yield case["model"], ["--keep-dead-ends"] * case["keep_dead_ends"], case["expected"]


def real_device_cases():
    """Yields the model and the expected answer of each generated case with real devices."""
    for line in (ROOT / "tests/cli/real-device-cases.jsonl").read_text().splitlines():
        case = json.loads(line)
        yield case["model"], case["expected"]
