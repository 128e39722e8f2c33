"""The controller's table, the report's pages, and names in other scripts."""

import collections
import csv
import json
import os
import random
import re
import shutil
import subprocess
from xml.etree import ElementTree

import command
import ladder
import tap
from command import machine, setup
from plant import Plant


def table(model):
    text = command.export(model, "controller", "-", "--format", "csv").stdout
    head, *rows = csv.reader(text.removeprefix("\ufeff").splitlines())
    assert text[0] == "\ufeff" and head == ["State", "Request", "When", "Next Step", "By"]
    return rows


def holds(when, plant):
    values = {**plant.states, plant.world.get("name", "Environment"): plant.environment,
              **{action: f"×{plant.happened[action]}" for action in plant.actions}}
    return when == "always" or all(
        values[name] in re.split(", | or ", states)
        for name, states in (part.split(": ") for part in when.split("; ")))


def carry_out(rows, plant, chance):
    """Follows the rows for one request. Returns the outcome that serves it, if one fits."""
    for _ in range(2000):
        while chance.random() < 0.2 and (events := plant.events(False)):
            action, team = chance.choice(events)
            plant.take(action, chance.choice(plant.outcomes(action, team)))

        fitting = {(step, by) for _, _, when, step, by in rows if holds(when, plant)}
        if not fitting:
            return None
        (step, by), = fitting
        action = step.split()[-1]
        members = [member.partition(" @") for member in by.split(" + ")]
        joint = plant.roles(action) != [None]
        team = {(role or plant.behaviors[device]["name"]) if joint else None: device
                for device, _, role in members}
        outcome = chance.choice(plant.outcomes(action, team))
        plant.take(action, outcome)
        if step == action:
            return outcome
    raise AssertionError("the rows go round in circles")


def follow(model, n_requests):
    """Serves random requests by the table alone. Returns its rows."""
    rows = [[cell.removeprefix("'") for cell in row] for row in table(model)]
    by_question = collections.defaultdict(list)
    for row in rows:
        for state in row[0].split(", "):
            by_question[state, row[1].partition(" → ")[0]].append(row)
    approximation = command.solve(model)["approximation"]
    finals = {state["name"] for state in approximation["states"] if state.get("final")}
    chance, plant, state = random.Random(1), Plant(model), approximation["initial"]

    for _ in range(n_requests):
        promised = [t for t in plant.leaving(approximation, state)
                    if plant.environments_after(t["action"])]
        if not promised or chance.random() < 0.02:
            if state in finals:
                assert not carry_out(by_question[state, "none: the user stops"], plant, chance)
                assert plant.at_rest()
            plant, state = Plant(model), approximation["initial"]
            continue

        wish = chance.choice(promised)
        branches = [t for t in promised if "reply" in wish and "reply" in t
                    and t["action"] == wish["action"]
                    and t.get("option") == wish.get("option")] or [wish]
        ends = {t["to"] + (f" ({t['reply']})" if "reply" in t else "") for t in branches}
        outcome = carry_out([row for row in by_question[state, wish["action"]]
                             if " → " not in row[1]
                             or set(re.split(", | or ", row[1].partition(" → ")[2])) == ends],
                            plant, chance)
        state = next(t["to"] for t in branches if t.get("reply") in (None, outcome.reply))
    return rows


def test_the_table_serves_every_request(folder):
    assert len(follow(json.loads(command.CELL.read_text()), 600)) < 30
    for path in (*command.EXAMPLES, command.CELL.with_name("line-3.json")):
        follow(json.loads(path.read_text()), 300)


def test_generated_cases(folder):
    for model, expected in command.real_device_cases():
        if expected["verdict"] != "empty":
            follow(model, 40)


def test_rows_name_only_what_matters(folder):
    model = setup(machine("T", "t on u, u on v, v ring t, u ring u"),
                  machine("Lamp", "dark on lit, lit on hot, hot ring dark"),
                  machine("Bell", "up ring down, down ring up"))
    assert table(model) == [["t, u", "on", "always", "on", "Lamp"],
                            ["u", "ring", "always", "ring", "Bell"],
                            ["v", "ring", "always", "ring", "Lamp"]]


def test_many_groups_of_devices(folder):
    model = ladder.generate("building-20")
    command.export(model, "controller", folder / "x.c", status=1)
    assert len(follow(model, 2000)) < 20 * 12


def test_names_stay_text_in_a_spreadsheet(folder):
    risky = ["=1+1", "+1", "-x", "@A1", "007", "1-2", "1e5", "TRUE", "MAR1", "Sept 2",
             "'x", "＝1"]
    safe = ["t1", "market", 'say "hi", then', "Größe", "日本語"]
    steps = [("t", name, "t") for name in risky + safe]
    assert [row[1] for row in table(setup(machine("T", steps), machine("D", steps)))] == [
        "'" + name for name in risky] + safe


def read_report(model, folder):
    """Returns the text of the report, and the least size in it."""
    if not shutil.which("pdftohtml"):
        raise tap.Skip("pdftohtml is not installed")
    command.run("export", model, "--view", "report", "-o", folder / "report.pdf",
                env={**os.environ, "SOURCE_DATE_EPOCH": "86400"})
    pages = ElementTree.fromstring(subprocess.check_output(
        ["pdftohtml", "-xml", "-stdout", "-i", "-zoom", "3", folder / "report.pdf"]))
    return (" ".join("".join(text.itertext()) for text in pages.iter("text")),
            min(float(font.get("size")) for font in pages.iter("fontspec")) / 3)


def test_the_report_can_be_read(folder):
    chain = ", ".join(f"a_long_name_{i} step_{i} a_long_name_{(i + 1) % 30}" for i in range(30))
    (folder / "ring.json").write_text(json.dumps(setup(machine("T", chain), machine("D", chain))))

    for path, words in ((command.CELL, "Robot[2] + Mill"), (command.HOUSE, "GameDevice"),
                        (folder / "ring.json", "step_29")):
        text, least = read_report(path, folder)
        assert 7 <= least < 10
        assert all(part in text for part in (path.name, "1970-01-02", "Next Step", words))


def test_direction_in_svg(folder):
    steps = [("a", "סגור!", "b"), ("b", "abc أغلق", "a")]
    svg = command.export(setup(machine("T", steps), machine("D", steps)), "target", "-", "--format",
                         "svg").stdout
    directions = {text.text: text.get("direction")
                  for text in ElementTree.fromstring(svg).findall(".//{*}text")}
    assert directions == {"a": None, "b": None, "סגור!": "rtl", "abc أغلق": None}


def test_other_scripts_keep_their_room_in_tikz(folder):
    steps = [("αβγ", "ε", "20 °C"), ("20 °C", "Ω", "насос")]
    tex = command.export(setup(machine("T", steps), machine("D", steps)), "target", "-", "--format",
                         "tex").stdout.partition(r"\begin{document}")[2]
    assert r"{$\alpha$}{$\beta$}{$\gamma$}" in tex and r"{$\Omega$}" in tex and r"^\circ" in tex

    (room, width), = re.findall(r"minimum width=([\d.]+)pt.*\\tuttifit\{([\d.]+)pt\}", tex)
    assert float(width) < float(room) and tex.count(r"\tuttichar") == 5


tap.main()
