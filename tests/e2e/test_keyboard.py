"""Building a model with no pointer, and what a screen reader is told."""

import json
import re

import harness

HOUSE = harness.EXAMPLES / "house.tutti.json"

CONTROLS = {"push button", "toggle button", "check box", "radio button", "text", "spin button",
            "combo box", "list", "list item", "page tab", "slider", "menu item"}


def rows(app):
    return [row.name for row in app.find_all(role="list item",
                                             within=app.find("Transitions", "list"))]


def add_machine(app, key, name):
    app.key(key)
    app.wait_for_focus(role="text")
    app.type(name + "\n")
    app.find(name, "list item")
    app.key("ctrl+t")


def test_whole_model_by_keyboard(home):
    with harness.App(home) as app:
        app.key("ctrl+n")
        app.find("Machines", "list")
        add_machine(app, "ctrl+3", "Sky")
        app.type("day\twait\tnight\n\twait\tday\n")
        app.find("From night, wait, to day")

        app.key("ctrl+m", "Home", "ctrl+t", "shift+Tab", "ctrl+a")
        app.wait_for_focus("Machine Name")
        app.type("Evening\n")
        app.type("idle\twait\tidle\n\ton\tlit\tnight\t \n\toff\tidle\n")
        app.find("From idle, on, to lit, only in night, essential")
        app.key("ctrl+shift+t", "Tab", "Tab", "Tab", "Tab", "Home", "f")
        app.find("idle, initial and final")

        app.key("ctrl+m", "Down", "ctrl+t")
        app.type("bright\toff\tdark\n\ton\tbright\n\t")
        app.key("shift+Tab")
        app.type("dark\tw")
        app.key("Down")
        app.type("\tdark\n")
        app.key("ctrl+shift+t", "Tab", "Tab", "Tab", "Tab", "End", "i", "ctrl+t", "shift+Tab", "Up")
        app.find("Device 1, 2 copies", "list item")
        app.find("Evening: Fully possible", "list item")

        app.key("ctrl+s")
        app.choose_file("Save Model", home / "typed.tutti.json")
        app.focus_window("typed.tutti.json")

    model = json.loads((home / "typed.tutti.json").read_text())
    (target,), (device,) = model["targets"], model["behaviors"]
    assert [state["name"] for state in target["states"] if state.get("final")] == ["idle"]
    assert [(each["action"], each.get("guard"), each.get("essential"))
            for each in target["transitions"]] == [
                ("wait", None, None), ("on", ["night"], True), ("off", None, None)]
    assert (device["copies"], device["initial"]) == (2, "dark")
    assert [each["action"] for each in device["transitions"]] == ["off", "on", "wait"]
    assert (model["environment"]["name"], model["environment"]["initial"]) == ("Sky", "day")


def test_changing_rows(home):
    with harness.App(home, HOUSE) as app:
        app.key("ctrl+t")
        app.find("From t0, lightOn, to t1")
        before = rows(app)

        app.type("t0\tlightOn\tt1\n")
        app.wait(lambda: app.find("From", "text").description, "the reason for the refusal")
        app.key("ctrl+t", "Tab", "Tab", "Tab", "Tab", "Tab", "Home", "Return", "Tab")
        app.type("fie\n")  # the keys that mark a row, which must only be text here
        app.wait_for_focus("From t0, fie, to t1")
        app.key("F2")
        app.type("never")
        app.key("Escape", "Down", "Delete")
        app.wait(lambda: rows(app) == ["From t0, fie, to t1", *before[2:]], "one row less")

        app.click(app.find("music", "label", app.find("Transitions", "list")), count=2)
        app.wait_for_focus("Action")
        app.type("jazz")
        app.click(app.find("From t0, fie, to t1"))
        app.find("From t1, jazz, to t2")

        app.key("ctrl+z", "ctrl+z", "ctrl+z")
        app.wait(lambda: rows(app) == before, "the first rows")


def assert_all_named(app):
    controls = [node for node in app.find_all() if node.getRoleName() in CONTROLS]
    assert controls
    # GTK falls back on the name of the widget's class.
    unnamed = [(node.getRoleName(), node.name, node.parent.name) for node in controls
               if re.fullmatch(r"((Gtk|Adw|Tutti)[A-Z]\w*|.*_.*)?", node.name)]
    assert not unnamed, unnamed


def test_every_control_has_a_name(home):
    with harness.App(home) as app:
        app.find("Examples", "list")
        assert_all_named(app)
        app.click(app.find("Painting Arms", "list item"))
        app.wait_for_text("possible")
        for keys, sign in [(("ctrl+t", "alt+2"), "From"), (("ctrl+shift+t", "alt+3"), "State"),
                           (("alt+4", "ctrl+m", "Down", "ctrl+t", "ctrl+f"), "Copies"),
                           (("ctrl+e",), "What to Export")]:
            app.key(*keys)
            app.find(sign)
            assert_all_named(app)

        app.press("Cancel")
        app.wait_closed("Export")
        app.key("ctrl+question")
        app.find("Go to the Machines", "label")


harness.main()
