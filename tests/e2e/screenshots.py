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


def fill(app, field, text):
    app.wait_for_focus(field)
    app.type(text + "\n")


def type_lines(app, machine, *lines):
    app.key("w")
    for line in lines:
        fill(app, f"{machine}: state > action > state", line)
    app.key("Escape")


def draw_mill(app):
    app.click(app.find("Device 1", "list item"))
    app.key("F2")
    app.wait_for_focus("Machine name")
    x, y, _, _ = app.wait(lambda: (box := app.bounds(app.find("Machine name")))[2] and box)
    app.type("Mill\n")
    app.wait_gone("Machine name")

    empty, loaded, done = (x + 130, y + 90), (x + 330, y + 90), (x + 230, y + 170)
    app.click(empty, count=2)
    fill(app, "State name", "empty")
    for start, end, action, name in [(empty, loaded, "load", "loaded"),
                                     (loaded, done, "mill", "done"), (done, empty, "unload", None)]:
        app.wait_gone("State name")
        app.drag((start[0], start[1] + 19), end)
        fill(app, "Action", action)
        if name:
            fill(app, "State name", name)
    app.wait_gone("Action", "text")


def type_robot_and_recipe(app):
    app.key("ctrl+2")
    fill(app, "Machine name", "Robot")
    type_lines(app, "Robot", "free > pick > raw > load > free",
               "free > unload > finished > ship > free")
    app.key("Page_Down", "F2")
    fill(app, "Machine name", "Recipe")
    type_lines(app, "Recipe", "start #final > pick > picked > mill > milled > ship > start")
    app.key("ctrl+9")
    app.find(re.compile("both have “load”"), "list item")


def answer_proposals(app):
    for question, button in [("both have “load”", "Together"), ("both have “unload”", "Together"),
                             ("Nothing requests “load”", "Chore"),
                             ("Nothing requests “unload”", "Chore")]:
        app.press(button, within=app.find(re.compile(question), "list item"))
        app.wait_gone(re.compile(question), "list item")
    app.find("Fully possible", "label")


def let_it_jam(app):
    app.click(app.find("Mill", "list item"))
    app.key("ctrl+b")
    type_lines(app, "Mill", "loaded > jam #event > jammed")
    app.find("Not possible", "label")
    type_lines(app, "Mill", "jammed > clear #chore > loaded")
    app.find("Fully possible", "label")
    app.key("ctrl+l")
    app.wait_gone("Arranging…")
    app.key("ctrl+9", "alt+4")
    for action in ("pick", "mill"):
        app.press("Request", within=app.find(action, "list item"))
    app.find("ship", "list item")


def cell(home):
    with harness.App(home, size=(1190, 760)) as app:
        app.find("Examples", "list")
        shoot(app, "start")
        app.key("ctrl+n")
        draw_mill(app)
        shoot(app, "tutorial-device")
        type_robot_and_recipe(app)
        shoot(app, "tutorial-target")
        answer_proposals(app)
        let_it_jam(app)
        shoot(app, "tutorial-run")


def house(home):
    with harness.App(home, size=(1410, 860)) as app:
        app.click(app.find("Smart House", "list item"))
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


for chapter in (cell, house):
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        chapter(folder)
