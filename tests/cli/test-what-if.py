"""The command what-if."""

import csv
import io
import json
import math

import jsonschema

import tap
from command import ROOT, run

ROOM = ROOT / "data/examples/print-room.tutti.json"
SCHEMA = json.loads((ROOT / "data/schemas/tutti-what-if.schema.json").read_text())


def vary(name, *flags, model=None):
    source, text = ("-", json.dumps(model)) if model else (ROOM, None)
    answer = json.loads(run("what-if", source, "--vary", name, "--json", *flags, stdin=text).stdout)
    jsonschema.validate(answer, SCHEMA)
    return answer["points"]


def with_event():
    model = json.loads(ROOM.read_text())
    model["actions"].insert(0, {"name": "trip", "kind": "event"})
    model["behaviors"][0]["transitions"].append({"from": "ready", "action": "trip", "to": "jammed"})
    return model


def test_a_point_is_the_odds_of_the_edited_model(folder):
    for name, part, key in (
            ("rate:trip", lambda m: m["actions"][0], "rate"),
            ("copies:Laser", lambda m: m["behaviors"][0], "copies"),
            ("weight:Laser:ready:print:jammed", lambda m: m["behaviors"][0]["transitions"][1],
             "weight"),
            ("cost:Inkjet:ready:print:ready", lambda m: m["behaviors"][1]["transitions"][0],
             "cost"),
            ("value:Customers:open:photo:open", lambda m: m["targets"][0]["transitions"][1],
             "value")):
        model = with_event()
        other, point = vary(name, "--at", "1", "--at", "2", model=model)
        part(model)[key] = 2
        odds = json.loads(run("odds", "--json", "-", stdin=json.dumps(model)).stdout)
        for figure in ("value", "cost", "refusal"):
            assert math.isclose(point[figure], odds[figure], rel_tol=1e-5), (name, figure)
        assert (other["value"], other["cost"]) != (point["value"], point["cost"]), name


def test_csv_has_the_points(folder):
    text = run("what-if", ROOM, "--vary", "copies:Laser", "--csv").stdout
    rows = [{key: float(cell) for key, cell in row.items()}
            for row in csv.DictReader(io.StringIO(text))]
    assert rows == vary("copies:Laser")
    assert [row["setting"] for row in rows] == [1, 2, 3, 4, 5]


def test_settings_are_read_as_typed(folder):
    points = vary("weight:Laser:ready:print:ready", "--at", "90 %", "--at", "0,9")
    assert [point["setting"] for point in points] == [0.9, 0.9]


def test_numbers_are_listed(folder):
    assert "  cost:Laser:ready:print:jammed\n" in run("what-if", ROOM).stdout


def test_mistakes(folder):
    for flags, cause in ((["--vary", "copies:Nobody"], "copies:Nobody"),
                         (["--vary", "copies:Laser", "--at", "1.5"], "--at 1.5"),
                         (["--vary", "cost:Laser:ready:print:ready", "--at=-1"], "0 or more"),
                         (["--vary", "copies:Laser", "--at", "inf"], "not a number"),
                         (["--vary", "copies:Laser", "--csv", "--json"], "either"),
                         (["--csv"], "--vary")):
        done = run("what-if", ROOM, *flags, status=2)
        assert done.stdout == "" and cause in done.stderr, (flags, done.stderr)


tap.main()
