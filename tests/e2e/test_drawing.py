"""Drawing on the board with the pointer and keys, and carrying drawings between windows."""

import json
import re
import shutil

import harness

STATE_RADIUS = 20


def name_machine(app, name):
    """Types into the open title field. Returns a free point at the left of that frame."""
    app.wait_for_focus("Machine name")
    field = app.find("Machine name")
    x, y, _, _ = app.wait(lambda: (box := app.bounds(field))[2] > 0 and box)
    app.type(name + "\n")
    app.wait_gone("Machine name")
    return x + 60, y + 125


def add_state(app, point, name):
    app.click(point, count=2)
    app.wait_for_focus("State name")
    app.key("Return")
    app.wait_for_text(name)


def connect(app, start, end, action):
    """Drags from the lower rim of the state at `start`."""
    app.drag((start[0], start[1] + STATE_RADIUS), end)
    app.wait_for_focus("Action")
    app.type(action + "\n")
    app.wait_gone("Action", "text")
    if app.find_all("State name", "text"):
        app.key("Return")


def transitions(machine):
    return [(each["from"], each["action"], each["to"]) for each in machine["transitions"]]


def test_draw_solve_repair_save_export(home):
    with harness.App(home) as app:
        app.key("ctrl+n")
        app.find("Device 1", "list item")
        app.key("ctrl+2")
        radio = name_machine(app, "Radio")
        app.key("Page_Up", "F2")
        lamp = name_machine(app, "Lamp")
        app.key("Page_Up", "F2")
        start = name_machine(app, "Evening")

        lit = lamp[0] + 150, lamp[1]
        add_state(app, lamp, "State s0 of Lamp")
        connect(app, lamp, lit, "lightOn")
        connect(app, lit, lamp, "lightOff")

        add_state(app, radio, "State s0 of Radio")
        connect(app, radio, radio, "music")

        inside = start[0] + 200, start[1]
        add_state(app, start, "State t0 of Evening")
        connect(app, start, inside, "lightOn")
        connect(app, inside, start, "lightOf\t")
        connect(app, inside, inside, "music, news")
        app.wait_for_text("Partly possible")

        connect(app, radio, radio, "ne\t")
        app.wait_for_text("Fully possible")

        app.key("ctrl+s")
        app.choose_file("Save Model", home / "evening.tutti.json")
        app.wait(lambda: (home / "evening.tutti.json").exists(), "the saved file")
        app.key("ctrl+e")
        app.press("Export…")
        app.choose_file("Export to File", home / "evening.svg")
        app.wait_for_text("Exported “evening.svg”")

    model = json.loads((home / "evening.tutti.json").read_text())
    assert {each["name"]: transitions(each) for each in model["behaviors"] + model["targets"]} == {
        "Lamp": [("s0", "lightOn", "s1"), ("s1", "lightOff", "s0")],
        "Radio": [("s0", "music", "s0"), ("s0", "news", "s0")],
        "Evening": [("t0", "lightOn", "t1"), ("t1", "lightOff", "t0"), ("t1", "music", "t1"),
                    ("t1", "news", "t1")],
    }
    left, right = model["targets"][0]["states"]
    assert (right["x"] - left["x"], right["y"] - left["y"]) == (200, 0)
    picture = (home / "evening.svg").read_text()
    assert "<svg" in picture and picture.count("<path") > 10


def test_copy_and_paste_between_windows(home):
    """The windows belong to two processes, so all goes through the desktop's clipboard."""
    source = harness.EXAMPLES / "house.tutti.json"
    (home / "other.tutti.json").write_text(json.dumps({"behaviors": [{
        "name": "GameDevice", "initial": "a0",
        "transitions": [{"from": "a0", "action": "wait", "to": "a0"}]}]}))

    with harness.App(home, source) as house, harness.App(home, "other.tutti.json") as other:
        other.find("GameDevice", "list item")
        house.focus_window("Smart house")
        house.key("ctrl+b", "Page_Down", "ctrl+c")
        house.wait_for_text("Device GameDevice")
        other.focus_window()
        other.key("ctrl+b", "ctrl+v")
        other.find("GameDevice 2", "list item")

        house.focus_window()
        house.key("Page_Down", "Home", "ctrl+a", "ctrl+c")
        house.wait_for_text("State b2 of AudioDevice")
        other.focus_window()
        other.key("Page_Up", "ctrl+v")
        other.wait_for_text("State b2 of GameDevice")
        other.key("ctrl+s")
        other.wait(lambda: "b2" in (home / "other.tutti.json").read_text(), "the saved file")

    game, audio = json.loads(source.read_text())["behaviors"][:2]
    first, second = json.loads((home / "other.tutti.json").read_text())["behaviors"]
    assert transitions(first) == [("a0", "wait", "a0")] + transitions(audio)
    assert transitions(second) == transitions(game)


def test_board_shortcuts_wait_for_a_name(home):
    with harness.App(home, harness.EXAMPLES / "first-steps.tutti.json") as app:
        app.find("Fully possible", "label")
        app.key("ctrl+b", "Page_Down", "F2")
        app.wait_for_focus("Machine name")
        app.type("Hal")
        app.key("ctrl+1", "ctrl+2", "ctrl+3", "ctrl+4", "ctrl+l", "ctrl+f")
        app.type("f done\n")
        app.find("Half done", "list item")
        app.key("ctrl+2")
        name_machine(app, "Next")
        app.find("Next", "list item")
        assert not app.find_all(re.compile(r"^(Device|Target) \d"), "list item")


def test_a_note_is_saved_in_version_1(home):
    path = home / "steps.tutti.json"
    shutil.copy(harness.EXAMPLES / "first-steps.tutti.json", path)
    with harness.App(home, path) as app:
        app.find("Fully possible", "label")
        app.key("ctrl+b", "Page_Down")
        app.type("nBought in May\n")
        app.key("ctrl+s")
        app.wait(lambda: "Bought" in path.read_text(), "the saved file")
    model = json.loads(path.read_text())
    assert (model["version"], model["behaviors"][0]["board_note"]) == (1, "Bought in May")


harness.main()
