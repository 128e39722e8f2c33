#!/usr/bin/python3
"""Follows docs/tutorial.md in the real window, and remakes the pictures in docs/images."""

import pathlib
import re
import sys
import tempfile

import harness

IMAGES = pathlib.Path(sys.argv[1]) if sys.argv[1:] else harness.ROOT / "docs" / "images"


def shoot(app, name):
    app.move((1590, 990))
    app.screenshot(IMAGES / f"{name}.png")


def draw_kettle(app):
    app.click(app.find("Device 1", "list item"))
    app.key("F2")
    app.wait_for_focus("Machine name")
    x, y, _, _ = app.wait(lambda: (box := app.bounds(app.find("Machine name")))[2] and box)
    app.type("Kettle\n")
    app.wait_gone("Machine name")

    cold, hot = (x + 170, y + 110), (x + 370, y + 110)
    app.click(cold, count=2)
    app.wait_for_text("State s0 of Kettle")
    for start, end, action in [(cold, hot, "boil"), (hot, cold, "pour")]:
        app.drag((start[0], start[1] + 20), end)
        app.wait_for_focus("Action")
        app.type(action + "\n")
        app.wait_gone("Action", "text")
    for state, name in [(cold, "cold"), (hot, "hot")]:
        app.click(state, count=2)
        app.wait_for_focus(role="text")
        app.type(name + "\n")
        app.wait_for_text(f"State {name} of Kettle")


def type_breakfast(app):
    app.click(app.find(re.compile("^Target 1"), "list item"))
    app.key("F2")
    app.wait_for_focus("Machine name")
    app.type("Breakfast\n")
    app.key("ctrl+t")
    app.type("hungry\tboil\twaiting\n\tpour\thungry\nwaiting\ttoast\twaiting\n")
    app.find("toast is lost", "list item")
    app.key("ctrl+9")


def add_toaster(app):
    app.key("ctrl+2")
    app.wait_for_focus("Machine name")
    app.type("Toaster\n")
    app.key("ctrl+t")
    app.type("ready\ttoast\tready\n")
    app.find("Fully possible", "label")
    app.key("ctrl+F9", "ctrl+9", "alt+4")
    for action in ("boil", "toast"):
        app.press("Request", within=app.find(action, "list item"))
    app.find("2", "label", within=app.find("Steps, Latest First", "list"))


def breakfast(home):
    with harness.App(home, size=(1190, 700)) as app:
        app.find("Examples", "list")
        shoot(app, "start")
        app.key("ctrl+n")
        draw_kettle(app)
        shoot(app, "tutorial-device")
        type_breakfast(app)
        shoot(app, "tutorial-target")
        add_toaster(app)
        shoot(app, "tutorial-run")


def house(home):
    with harness.App(home, size=(1410, 860)) as app:
        app.click(app.find("Smart House", "list item"))
        app.wait_for_text("Diagram of the losses")
        app.click(app.find("web is lost", "label"))
        shoot(app, "house")

        app.press("Why?", within=app.find("web is lost", "list item"))
        for step in range(1, 4):
            app.press("Next Step")
            app.find(f"Step {step} of 3", "label")
        shoot(app, "tutorial-why")

        app.key("ctrl+shift+f")
        app.find("Apply", "push button")
        app.wait_gone("Stop", "push button")
        shoot(app, "tutorial-fix")
        app.press("Apply")
        app.find("Fully possible", "label")

        app.key("ctrl+z", "alt+3")
        app.find("Partly possible", "label")
        app.wait_for_text("Diagram of the controller")
        app.key("ctrl+e")
        app.focus_window("Export")
        app.find("Preview")
        shoot(app, "tutorial-export")


for chapter in (breakfast, house):
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        chapter(folder)
