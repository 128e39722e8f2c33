#!/usr/bin/python3
"""How the window uses the screen: the fitted board, the panes and the sidebar."""

import json
import os
import pathlib
import re
import shutil

import harness
import ladder

HERE = pathlib.Path(__file__).parent
HOUSE = harness.EXAMPLES / "house.tutti.json"
SCREEN = (1440, 900)

# In pixels: the labels at 100%, and the least that can be read.
LABEL_SIZE = 13.5
READABLE_SIZE = 11


def zoom(app):
    return int(app.find(re.compile(r"^\d+%$"), "label").name[:-1])


def settle(app):
    app.find(re.compile("possible$"), "label")
    app.wait_gone("Arranging…")


def test_models_open_whole_and_readable(home):
    paths = [*harness.EXAMPLES.glob("*.json"), *HERE.glob("cell*.json")]
    if shared := os.environ.get("TUTTI_SHARED"):
        paths += [pathlib.Path(shared, name) for name in (
            "real-devices/cell.json", "faults/cell-split.tutti.json",
            "faults/cell-deadlock.tutti.json")]
    for path in paths:
        with harness.App(home, path, size=SCREEN) as app:
            settle(app)
            opened = zoom(app)
            assert (opened - 0.5) / 100 * LABEL_SIZE >= READABLE_SIZE, f"{path.name}: {opened}%"
            app.click(app.find("Zoom to Fit", "push button"))
            assert zoom(app) == opened, f"{path.name} was not whole"


def test_folding_is_undone_and_writes_nothing(home):
    cell = pathlib.Path(shutil.copy(HERE / "cell-working.tutti.json", home))
    original, inode = cell.read_text(), cell.stat().st_ino
    with harness.App(home, cell, size=SCREEN) as app:
        app.wait_for_text("A long drawing was folded")
        assert list(app.windows()) == [cell.name] and cell.read_text() == original
        app.key("ctrl+z", "ctrl+s")
        app.wait(lambda: cell.stat().st_ino != inode, "the saved file")
        app.press("Zoom to Fit")
        app.wait(lambda: zoom(app) < 60, "the strip")
    assert json.loads(cell.read_text())["targets"] == json.loads(original)["targets"]


def test_result_pane_hidden_and_maximized(home):
    with harness.App(home, HOUSE, size=SCREEN) as app:
        settle(app)
        assert not app.find_all("Fit the Diagram")
        app.press("Show Here Too")
        app.find("Fit the Diagram")
        app.press("Show Here Too")
        app.wait_gone("Fit the Diagram")

        app.key("ctrl+shift+F9")
        app.wait_gone("Reset Zoom")
        app.find("Fit the Diagram")
        app.key("ctrl+t")
        app.find("Reset Zoom")

        app.key("shift+F9")
        app.wait_gone("Partly possible", "label")
        app.key("alt+2")
        app.find("Partly possible", "label")
        app.key("shift+F9")
        app.wait_gone("Partly possible", "label")
        app.key("ctrl+w")
        app.wait_for_exit()
    with harness.App(home, HOUSE) as app:
        app.find("Reset Zoom")
        assert not app.find_all("Losses")


def test_sidebar_groups_filters_and_zooms(home):
    model = home / "building.json"
    model.write_text(json.dumps(ladder.generate("building-12")))
    with harness.App(home, model, size=SCREEN) as app:
        settle(app)
        machines = app.find("Machines", "list")

        def listed():
            return [row.name for row in app.find_all(role="list item", within=machines)]

        assert "Light#, 12 devices" in listed() and "Light3" not in listed()
        assert zoom(app) < 50
        app.click(app.find("Game#, 12 devices", "list item"))
        app.click(app.find("Game2", "list item"))
        app.wait(lambda: zoom(app) == 100, "the zoom to the device")
        app.key("Left")
        app.wait_gone("Game2", "list item")
        app.key("Down", "Right")
        app.find("Audio2", "list item")

        app.type("ght1")
        app.wait(lambda: listed() == ["Targets", "Devices", "Light1", "Light10", "Light11",
                                      "Light12", "Environment"], "the matches")
        app.key("Return")
        app.wait_for_focus("Light1", "list item")
        app.key("shift+Tab", "Escape")
        app.find("Game#, 12 devices", "list item")


harness.main()
