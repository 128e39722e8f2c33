#!/usr/bin/python3
"""How many clicks, shortcuts and typed fields it takes to draw a setup from an empty window."""

import json
import re

import harness

MOST_GESTURES = 80
LIBRARY = ["Switch", "Counter", "Buffer", "Machine that can jam", "Battery"]

# One transition to a line, though a line can hold many.
CELL = {
    "Recipe": ["start #final > feed > fed",
               "fed > mill > milled",
               "milled > inspect -> good > passed",
               "milled > inspect -> bad > failed",
               "passed > ship #value 10 > start",
               "failed > scrap #value 0 > start"],
    "Conveyor": ["clear #final > feed > ready",
                 "ready > pick #chore #together > clear"],
    "Robot": ["free #final > pick > raw",
              "raw > load #chore #together > free",
              "free > unload #chore #together > milled",
              "milled > ship > free",
              "milled > scrap > free",
              "free > break #event #at_most 1 #rate 0.002 > broken #final"],
    "Mill": ["empty #final > load > loaded",
             "loaded > mill #cost 4 > cutting",
             "cutting > finish #completion > done",
             "cutting > jam #event > jammed",
             "jammed > clear #chore #cost 20 > cutting",
             "done > unload > empty"],
    "Camera": ["on > inspect -> good #weight 9 > on",
               "on > inspect -> bad > on"],
}


class Hands:
    """Counts each click, each key that is a command, and each field with its Enter."""

    def __init__(self, app):
        self.app = app
        self.count = 0

    def key(self, *keys):
        self.count += len(keys)
        self.app.key(*keys)

    def click(self, name, role):
        self.count += 1
        self.app.click(self.app.find(name, role))

    def fill(self, field, text):
        self.count += 1
        self.app.wait_for_focus(field)
        self.app.type(text + "\n")

    def draw(self, opening, name, lines):
        self.key(*opening)
        self.fill("Machine name", name)
        self.key("w")
        for line in lines:
            self.fill(f"{name}: state > action > state", line)
        self.key("Escape")

    def add_from_library(self, title, name):
        self.key("ctrl+4")
        self.app.wait_for_focus("Switch")
        self.key(*["Down"] * LIBRARY.index(title))
        self.key("alt+n")
        self.fill(re.compile("Name"), name)
        self.app.find(name, "list item")

    def save(self, path):
        self.key("ctrl+s")
        self.count += 1
        self.app.choose_file("Save Model", path)
        self.app.wait(path.exists, "the saved file")
        return json.loads(path.read_text())


def without_drawing(value):
    """All that a model says, whatever the order of its lists."""
    if isinstance(value, dict):
        return {key: without_drawing(each) for key, each in value.items()
                if key not in ("x", "y", "bend")}
    if isinstance(value, list):
        return sorted(
            map(without_drawing, value),
            key=lambda each: json.dumps(each, sort_keys=True))
    return value


def test_robot_cell(home):
    with harness.App(home) as app:
        hands = Hands(app)
        hands.key("ctrl+n")
        app.find("Device 1", "list item")
        hands.draw(["F2"], "Recipe", CELL["Recipe"])
        hands.draw(["Page_Down", "F2"], "Conveyor", CELL["Conveyor"])
        for name in ("Mill", "Camera", "Robot"):
            hands.draw(["ctrl+2"], name, CELL[name])
        hands.key("alt+Return")
        hands.fill(re.compile("Copies"), "2")
        hands.key("Escape")
        hands.click("Must be able to finish", "check box")
        app.find("Fully possible", "label")
        saved = hands.save(home / "cell.tutti.json")

    print(f"# {hands.count} gestures")
    assert hands.count <= MOST_GESTURES
    wanted = json.loads((harness.EXAMPLES / "robot-cell.tutti.json").read_text())
    del wanted["name"]
    assert without_drawing(saved) == without_drawing(wanted)


def test_parcel_depot(home):
    """A van with a battery delivers what a sorter that can jam has put on a shelf."""
    with harness.App(home) as app:
        hands = Hands(app)
        hands.key("ctrl+n")
        app.find("Device 1", "list item")
        hands.draw(
            ["Page_Down", "F2"],
            "Van",
            ["depot #final > leave > out > deliver -> taken > depot",
             "out > deliver -> absent > loaded > giveBack > depot"])
        hands.add_from_library("Machine that can jam", "Sorter")
        hands.add_from_library("Buffer", "Shelf")
        hands.add_from_library("Battery", "Cell")
        hands.draw(["Page_Down", "F2"], "Round", [
            "idle #final > start(Sorter) > sorted > put(Shelf) > stored > take(Shelf) > picked",
            "picked > use(Cell) > ready > leave > driving > deliver -> taken > idle",
            "driving > deliver -> absent > missed > giveBack > sorted"])
        app.find("Fully possible", "label")
        saved = hands.save(home / "depot.tutti.json")

    print(f"# {hands.count} gestures")
    assert {each["name"]: each["kind"] for each in saved["actions"]} == {
        "finish(Sorter)": "completion", "jam(Sorter)": "event", "clear(Sorter)": "chore",
        "charge(Cell)": "chore"}


harness.main()
