#!/usr/bin/python3
"""Kinds, roles and replies: the proposals, the Actions page and typed labels."""

import json
import pathlib
import re
import shutil

import harness

NAIVE_CELL = pathlib.Path(__file__).with_name("cell-naive.tutti.json")

# The start of each question about that cell, with the answer.
REPAIR = [
    ("RobotA and Mill both have “load”", "Together"),
    ("Mill and RobotA both have “unload”", "Together"),
    ("Conveyor and RobotA both have “pick”", "Together"),
    ("Should Recipe follow what Camera finds in “inspect”", "Use Replies"),
    ("Nothing requests “clearJam”", "Chore"),
    ("Nothing requests “recover”", "Chore"),
    ("May the controller repeat “mill” after “clearJam”", "Make It a Chore"),
]


def row(app, start):
    return app.find(re.compile("^" + re.escape(start)), "list item")


def answer(app, question, button):
    app.press(button, within=row(app, question))
    app.wait_gone(re.compile("^" + re.escape(question)), "list item")


def save(app, path):
    app.wait(lambda: any(title.startswith("•") for title in app.windows()), "an edit")
    app.key("ctrl+s")
    app.wait(lambda: not any(title.startswith("•") for title in app.windows()), "the save")
    return json.loads(pathlib.Path(path).read_text())


def write_model(home, device, target, **more):
    def machine(name, transitions):
        return {"name": name, "initial": "s", "states": [{"name": "s"}],
                "transitions": [{"from": "s", "to": "s", **each} for each in transitions]}
    path = home / "model.tutti.json"
    path.write_text(json.dumps({"format": "tutti-model", "behaviors": [machine("Device", device)],
                                "targets": [machine("Target", target)], **more}))
    return path


def test_proposals_repair_a_cell(home):
    path = shutil.copy(NAIVE_CELL, home)
    with harness.App(home, path) as app:
        app.find("Not possible", "label")
        for question, button in REPAIR:
            answer(app, question, button)
        app.find("Fully possible", "label")
        app.wait_gone("Proposals")

        app.key("ctrl+z")
        answer(app, *REPAIR[-1])
        app.find("Fully possible", "label")
        saved = save(app, path)
    assert {each["name"] for each in saved["actions"] if each.get("together")} == {
        "pick", "load", "unload"}
    assert [each["reply"] for each in saved["targets"][0]["transitions"] if "reply" in each] == [
        "good", "bad"]


def test_a_dismissed_proposal_stays_away(home):
    path = shutil.copy(NAIVE_CELL, home)
    with harness.App(home, path) as app:
        answer(app, REPAIR[0][0], "Either")
        app.key("ctrl+z")
        answer(app, REPAIR[0][0], "Either")
        assert save(app, path)["version"] == 1
    with harness.App(home, path) as app:
        answer(app, *REPAIR[1])
        row(app, REPAIR[3][0])
        assert not app.find_all(re.compile("both have “load”"))


def test_kinds_among_many_actions(home):
    path = write_model(home, [{"action": f"a{i}"} for i in range(1600)], [{"action": "a0"}],
                       version=1, must_finish="ask the owner")
    with harness.App(home, path) as app:
        app.find("Fully possible", "label")
        app.key("ctrl+k")
        app.wait_for_focus("Filter")
        app.type("a1599\n")
        app.wait_for_focus("a1599; Request; Device")
        app.key("m", "t")
        app.click(app.find("At most", "text"))
        app.type("2\n")
        row(app, "a1599; May happen, at most 2 times, together; Device")
        app.click(app.find("Must be able to finish", "check box"))
        saved = save(app, path)
        app.wait_for_text("1 of your own keys renamed")
    assert saved["actions"] == [{"name": "a1599", "kind": "event", "together": True, "at_most": 2}]
    assert saved["must_finish"] is True and "ask the owner" in saved.values()


def test_a_misuse_leads_to_its_place(home):
    path = write_model(home, [{"action": "jam"}, {"action": "a->b"}],
                       [{"action": "a->b"}, {"action": "jam"}],
                       version=2, actions=[{"name": "jam", "kind": "event"}])
    with harness.App(home, path) as app:
        app.click(row(app, "“jam” happens by itself"))
        app.key("Return", "ctrl+b")
        app.find("Transition jam from s to s")
        app.key("F2")
        app.type('"a->b" -> done\n')
        app.find("Transition \"a->b\" → done from s to s")
        saved = save(app, path)
    assert [(each["action"], each.get("reply")) for each in saved["targets"][0]["transitions"]] == [
        ("a->b", None), ("a->b", "done")]


harness.main()
