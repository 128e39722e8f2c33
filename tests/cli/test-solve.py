"""The answers, messages and exit statuses of “solve”."""

import json
import os
import re

import ladder
import tap
from command import HOUSE, machine, run, setup, solve

LAMP = machine("Lamp", "dark on lit, lit off dark")
EXACT = setup(machine("Evening", "t0 on t1, t1 off t0"), LAMP)

HOUSE_TEXT = """\
◐ Entertainment: Partly possible
  1 lost, 2 limited, 1 early decision

◆ At movie, decide: game or radio
    Must be announced there: radio
✕ web is lost
    Lost path: lightOn → movie → web
    Lost path: lightOn → music → web
◐ game: not after music
    Lost path: lightOn → music → game

What can be guaranteed: 6 states, 8 transitions
“tutti-cli explain” says why, and “tutti-cli advise” looks for a fix.
"""


def test_house_as_text(folder):
    assert run("solve", HOUSE).stdout == HOUSE_TEXT
    assert run("solve", HOUSE, "--brief").stdout.splitlines() == HOUSE_TEXT.splitlines()[:2]

    text = run("solve", HOUSE, "--controller").stdout
    assert text.startswith(HOUSE_TEXT) and "Controller: 9 states, 11 moves" in text
    assert text.count("▸") == 11 and "lightOn ▸ LightDevice → #1" in text


def test_house_as_json(folder):
    result = solve(HOUSE, "--controller")

    assert (result["format"], result["version"]) == ("tutti-result", 1)
    assert (result["target"], result["verdict"]) == ("Entertainment", "partial")
    assert result["optimal"] and result["size"] == {"states": 6, "transitions": 8}
    assert {t["action"]: t["status"] for t in result["transitions"] if t["status"] != "kept"} \
        == {"web": "lost", "game": "partial", "radio": "partial"}
    assert sorted(" ".join(step["action"] for step in path["steps"])
                  for path in result["lost_paths"]) \
        == ["lightOn movie web", "lightOn music game", "lightOn music web"]

    (commitment,) = result["commitments"]
    assert commitment["request"] == {"from": "t1", "action": "movie", "to": "t2"}
    assert sorted([kept["action"] for kept in branch["keeps"]]
                  for branch in commitment["branches"]) == [["game"], ["radio"]]

    controller = result["controller"]
    assert (len(controller["states"]), len(controller["moves"])) == (9, 11)
    assert controller["states"][0] == {"state": "t0", "devices": {
        "GameDevice": "a0", "AudioDevice": "b0", "MovieDevice": "c0", "LightDevice": "d0"}}


def test_brief_leaves_out_the_approximation_alone(folder):
    full = solve(HOUSE)
    assert "controller" not in full
    del full["approximation"]
    assert solve(HOUSE, "--brief") == full


def test_text_stays_short(folder):
    text = run("solve", "-", stdin=json.dumps(ladder.generate("building-30"))).stdout
    assert "30 lost, 60 limited, 30 early decisions" in text
    assert "Likewise: web2, web3, web4, web5 and 25 more" in text
    assert len(text.splitlines()) < 25


def test_same_bytes_in_any_run_and_locale(folder):
    text = json.dumps(ladder.generate("flaky-6"))
    outputs = {run("solve", "--json", "-", stdin=text, env={**os.environ, "LC_ALL": locale}).stdout
               for locale in ("C.UTF-8", "C.UTF-8", "C", "de_DE.UTF-8")}
    assert len(outputs) == 1


def test_target_by_name(folder):
    model = setup(machine("Evening", "t0 on t1, t1 off t0"), LAMP)
    model["targets"].append(machine("Größe", "t on t"))

    assert solve(model)["target"] == "Evening"
    assert solve(model, "--target", "Gro\u0308ße")["verdict"] == "empty"
    done = run("solve", "-", "--target", "Evenin", stdin=json.dumps(model), status=1)
    assert "Did you mean “Evening”?" in done.stderr and done.stdout == ""
    done = run("solve", "-", "--target", "Other", stdin=json.dumps(model), status=1)
    assert "Evening, Größe" in done.stderr


def test_keep_dead_ends(folder):
    model = setup(machine("Twice", "t0 on t1, t1 on t0"), LAMP)
    assert solve(model)["verdict"] == "empty"
    assert solve(model, "--keep-dead-ends")["size"] == {"states": 2, "transitions": 1}


def test_exact_only(folder):
    exact = folder / "exact.json"
    exact.write_text(json.dumps(EXACT))
    assert json.loads(run("solve", "--exact-only", "--json", exact).stdout)["exact"] is True
    result = json.loads(run("solve", "--exact-only", "--json", HOUSE, status=4).stdout)
    assert result["exact"] is False
    assert "is not fully possible" in run("solve", "--exact-only", HOUSE, status=4).stdout


def test_proofs_at_a_limit(folder):
    result = solve(ladder.generate("tangled-13"), "--brief", "--max-memory", "8", status=3)
    assert (result["verdict"], result["optimal"]) == ("partial", False) and result["lost_paths"]
    assert all(t["status"] == "partial" or t["offered"] for t in result["transitions"])


def test_require_exact(folder):
    assert solve(EXACT, "--require-exact")["verdict"] == "exact"
    assert solve(HOUSE, "--require-exact", status=4)["verdict"] == "partial"


def test_warnings_go_to_standard_error(folder):
    path = folder / "slip.json"
    path.write_text(json.dumps(setup(machine("Evening", "t0 on t1, t1 Off t0"), LAMP, nmae="x")))
    done = run("solve", "--json", path)

    assert json.loads(done.stdout)["verdict"] == "empty"
    assert "nmae" in done.stderr and "“Off”" in done.stderr
    for line in done.stderr.splitlines():
        assert line.startswith(f"{path}: warning: ") and line.count(str(path)) == 1, line


def test_bad_input(folder):
    path = folder / "bad.json"
    undeclared = setup(machine("T", "t0 on t1", states=["t0"]), LAMP)
    unfinished = {"behaviors": [{"name": "Empty"}]}

    assert "bad.json" in run("solve", path, status=1).stderr
    for text, causes in (('{\n  "behaviors": [}', [f"{path}:2:"]),
                         (json.dumps(undeclared), ["targets[0].transitions[0].to"]),
                         (json.dumps(unfinished), ["no target", "“Empty” has no state"])):
        path.write_text(text)
        done = run("solve", "--json", path, status=1)
        assert done.stdout == "" and all(cause in done.stderr for cause in causes), done.stderr


def test_what_keeps_a_model_from_solving_has_a_path(folder):
    lamp = machine("Lamp", "a on b, b off a")
    lamp["transitions"][1]["guard"] = ["night"]
    model = setup({"name": "T", "states": ["t"]}, machine("Bell", "s ring s"), lamp,
                  environment={"name": "Sky"})

    def places():
        lines = run("solve", "-", stdin=json.dumps(model), status=1).stderr.splitlines()
        return [line.split(": ")[1] for line in lines if ": warning: " not in line]

    assert places() == ["targets[0].initial", "behaviors[1].transitions[1].guard",
                        "environment.states"]
    lamp["transitions"].insert(0, lamp["transitions"][0])
    assert places()[1] == "behaviors[1].transitions"


def test_a_decision_tells_its_branches_apart(folder):
    text = run("solve", "-", stdin=json.dumps(ladder.generate("drifting-4"))).stdout
    decisions = [re.split(", | or ", line) for line in re.findall("decide: (.*)", text)]
    assert decisions and all(len(set(names)) == len(names) for names in decisions), decisions


def test_failed_write(folder):
    with open("/dev/full", "w") as full:
        for arguments in (["solve", HOUSE], ["solve", "--json", HOUSE], ["--version"], ["--help"]):
            (line,) = [line for line in run(*arguments, stdout=full, status=1).stderr.splitlines()
                       if "warning" not in line]
            assert "No space left" in line


def test_limits_give_a_sound_part(folder):
    lamps = ladder.generate("outdoor-40")
    for flags, limit in ((["--timeout", "0.2"], "time"), (["--max-memory", "30"], "memory")):
        result = solve(lamps, "--brief", "--require-exact", *flags, status=3)
        assert (result["verdict"], result["optimal"]) == ("partial", False)
        assert result["limit"] == limit and result["size"]["states"] > 1
        assert "lost" not in {transition["status"] for transition in result["transitions"]}

    text = run("solve", "-", "--max-memory", "30", stdin=json.dumps(lamps), status=3).stdout
    assert "Panel: Partly possible" in text and "Guaranteed so far" in text


def test_answer_survives_a_controller_that_is_too_large(folder):
    model = setup(machine("Any", "t flip t"), machine("Bit", "a flip b, b flip a", copies=60))
    result = solve(model, "--controller", "--max-memory", "20", status=3)
    assert result["verdict"] == "exact" and result["optimal"] and "controller" not in result


tap.main()
