"""The warnings beside the verdict, and one finding for each cause."""

import json

import tap
from command import ROOT, machine, run, setup, solve

DEADLOCK = ROOT / "tests/cli/cell-deadlock.tutti.json"
SPLIT = ROOT / "tests/cli/cell-split.tutti.json"
NAIVE = ROOT / "tests/e2e/cell-naive.tutti.json"


def real(target, device, finals=(), **kinds):
    """An action “a/b” is `a` with the reply `b`."""
    model = setup(machine("T", target), machine("D", device))
    model.update(version=2, actions=[{"name": name, "kind": kind} for name, kind in kinds.items()])
    model["targets"][0]["states"] = [
        {"name": name, "final": name in finals}
        for name in dict.fromkeys(word for step in target.split(", ")
                                  for word in step.split()[::2])]
    for transition in model["targets"][0]["transitions"] + model["behaviors"][0]["transitions"]:
        if "/" in transition["action"]:
            transition["action"], transition["reply"] = transition["action"].split("/")
    return model


def warnings(model):
    return [(warning["kind"], " ".join(step["action"] for step in warning["steps"]))
            for warning in solve(model)["warnings"]]


def test_a_green_verdict_shows_the_run_that_gets_stuck(folder):
    assert solve(DEADLOCK)["verdict"] == "exact"
    assert warnings(DEADLOCK) == [("stuck", "feed pick release load clamp mill")]


def test_unreachable_part_and_endless_loop(folder):
    assert warnings(real("t a t, u a t", "s a s")) == [("unreachable", "")]
    assert warnings(real("t a u, u b u, u c v", "s a s, s b s", "v")) == [("never-finishes", "a b")]
    assert warnings(real("t a u, u b u, u c v", "s a s, s c s", "v")) == []


def test_reply_that_never_comes(folder):
    for final, depends in (("u", True), ("t", False)):
        found, = solve(real("t a/no t, t a/yes u, u b t", "s a/no s, r a/yes r", final))["warnings"]
        assert (found["kind"], found["transition"]["reply"], found["finishing_depends"]) == (
            "missing-reply", "yes", depends)


def test_bad_luck_only_where_it_is_leant_on(folder):
    assert warnings(real("t a t", "s a s, s jam j, j fix s", jam="event", fix="chore")) == [
        ("bad-luck", "a")]
    assert warnings(real("t a t", "s try s, s try r, r a s", **{"try": "chore"})) == [
        ("bad-luck", "a")]
    assert warnings(real("t a t", "s a s, s jam j, j a j, j fix s", jam="event", fix="chore")) == []
    assert warnings(real("t a t", "s try s, s try r, s go r, r a s",
                         go="chore", **{"try": "chore"})) == []


def test_one_cause_is_one_finding(folder):
    assert run("solve", SPLIT).stdout.count("\n✕") == 1
    assert run("explain", SPLIT).stdout.count("1. feed") == 1
    first, *others = json.loads(run("explain", "--json", SPLIT).stdout)["explanations"]
    assert "folded_under" not in first and [other["folded_under"] for other in others] == [0] * 14


def test_why_marks_where_the_trouble_arises(folder):
    for item in json.loads(run("explain", "--json", NAIVE).stdout)["explanations"]:
        assert item["scenario"][item["turning_point"]]["action"] == "unload"


tap.main()
