#!/usr/bin/python3
"""The result pane: findings, Why, Fix, Run, Compare, and answers too large to read."""

import json
import re
import shutil
from pathlib import Path

import harness
import ladder

HOUSE = harness.EXAMPLES / "house.tutti.json"


def write_model(home, model):
    path = home / f"{model}.json"
    path.write_text(json.dumps(ladder.generate(model)))
    return path


def row(app, name):
    return app.find(name, "list item")


def apply_first_fix(app):
    app.press("Apply")
    app.find("Fully possible", "label")


def request(app, action, steps):
    app.press("Request", within=row(app, action))
    app.find(str(steps), "label", within=app.find("Steps, Latest First", "list"))


def test_lost_web_through_why_and_fix(home):
    model = shutil.copy(HOUSE, home)
    with harness.App(home, model) as app:
        app.find("1 lost, 2 limited, 1 early decision", "label")
        app.press("Why?", within=row(app, "web is lost"))
        app.find(re.compile("GameDevice.*a3.*stop"), "label")
        for step in range(1, 4):
            app.press("Next Step")
            app.find(f"Step {step} of 3", "label")
        app.press("Next Step")
        app.find("Failure", "label")

        # The findings behind the panel have such buttons too.
        app.find_all("Fix", "push button")[-1].queryAction().doAction(0)
        app.find("Fix: web is lost", "label")
        app.press("Apply")
        app.find(re.compile("[Rr]ecovered web"), "label")
        app.wait_gone("web is lost")
        app.press("Fix All")
        apply_first_fix(app)

        app.key("ctrl+z")
        app.find("Partly possible", "label")
        app.key("ctrl+z")
        row(app, "web is lost")
        app.find("1 lost, 2 limited, 1 early decision", "label")


def test_answer_in_parts_is_drawn_and_explored(home):
    with harness.App(home, write_model(home, "lamps-40")) as app:
        app.find("80 limited", "label")
        app.key("alt+2")
        app.find(re.compile("776 states, shown in parts"), "label")
        app.click(app.find(re.compile("Diagram of the approximation")))
        app.key("Right", "Return")
        app.find(re.compile("776 states in all"), "label")
        app.press("Back to the Parts")
        app.find(re.compile("shown in parts"), "label")


def test_reject_a_fix(home):
    with harness.App(home, shutil.copy(HOUSE, home)) as app:
        reliable = re.compile("^Make GameDevice reliable")
        app.press("Fix", within=row(app, "web is lost"))
        app.press("Reject", within=row(app, reliable))
        app.wait_for_text("What is locked or rejected was not tried")
        app.wait_gone(reliable, "list item")


def test_run_follows_edits_and_saves_its_trace(home):
    trace = home / "evening.jsonl"
    with harness.App(home, shutil.copy(HOUSE, home)) as app:
        app.find("Partly possible", "label")
        app.key("alt+4")
        request(app, "lightOn", 1)
        request(app, "movie", 2)
        assert row(app, "web is refused").description

        app.key("ctrl+shift+f")
        apply_first_fix(app)
        app.key("alt+4")
        request(app, "web", 3)

        app.key("ctrl+z")
        app.find("The run went back 1 step that is no longer possible")
        row(app, "web is refused")

        app.press("Save Trace")
        app.choose_file("Save Trace", trace)
        app.wait(trace.exists, "the trace")
    steps = [json.loads(line) for line in trace.read_text().splitlines()]
    assert [(step["action"], step["state"]) for step in steps] == [("lightOn", "t1"),
                                                                   ("movie", "t2")]


def test_run_plays_an_impossible_model_as_drawn(home):
    model = shutil.copy(Path(__file__).with_name("cell-naive.tutti.json"), home)
    with harness.App(home, model) as app:
        app.find("Not possible", "label")
        app.key("alt+4")
        app.press("Play as Drawn")
        app.find("Goes to Conveyor", "label")
        app.press("Request", within=app.find("Requests", "list"))
        app.press("Choose…")
        app.press("Request", within=app.find("Cancel", "push button").parent)
        app.find("pick: Conveyor goes from partReady to clear", "label")


def test_compare_and_weigh(home):
    with harness.App(home, shutil.copy(HOUSE, home)) as app:
        app.press("Weigh Devices")
        row(app, "LightDevice: Single point of failure")
        app.press("Back to the Findings")

        app.press("Compare")
        app.press("Pin This Answer")
        app.wait_for_text("The same")
        app.key("ctrl+shift+f")
        apply_first_fix(app)
        app.press("Compare")
        app.wait_for_text("Better")
        app.find(re.compile("web"), "list item", within=app.find("Gained", "list"))


def test_large_answers_get_a_neighbourhood(home):
    for model in ("lamps-8", "drifting-5"):
        states, _ = ladder.expected_size(model)
        with harness.App(home, write_model(home, model)) as app:
            app.find("Partly possible", "label")
            app.key("alt+2")
            diagram = app.find(re.compile("^Diagram of the approximation"))
            shown = int(re.search(r"\d+", diagram.name)[0])
            assert 1 < shown <= 40
            app.find(re.compile(rf"\b{states - shown}\b"), "label")

            assert not app.find_all("Back to the Initial State")
            x, y, _, _ = app.bounds(diagram)
            app.click((x + 20, y + 10))
            app.key("Home", "Next", "Return")
            app.press("Back to the Initial State")
            app.wait_gone("Back to the Initial State")


def test_the_controller_as_a_table(home):
    with harness.App(home, HOUSE) as app:
        app.wait_for_text("Partly possible")
        app.key("alt+3")
        app.click(app.find("As a Table"))
        app.find(re.compile(r"^\d+ rows"), "label")

        app.click(app.find("Search the Table", "entry"))
        app.type("RADIO moviedevice")
        app.find(re.compile(r"^1 of \d+ rows"), "label")


def test_a_name_does_not_reverse_its_sentence(home):
    model = json.loads(HOUSE.read_text().replace('"web"', '"\\u202eweb"'))
    (home / "odd.json").write_text(json.dumps(model))
    with harness.App(home, home / "odd.json") as app:
        app.find(re.compile("^\ufffdweb is lost"), "label")
        assert not app.find_all(re.compile("\u202e"), "label")


def test_stop_gives_a_sound_part(home):
    with harness.App(home, write_model(home, "outdoor-40")) as app:
        app.find(re.compile(r"Explored \d"), "label")
        app.press("Stop")
        app.find("Partly possible", "label")
        app.find("The search was stopped", "label")
        app.find("Solve Again", "push button")


harness.main()
