"""The window among other programs: dropped files, small screens and what is remembered."""

import pathlib
import subprocess
import sys

import harness

HOUSE = harness.EXAMPLES / "house.tutti.json"


def drop(app, *paths):
    script = pathlib.Path(__file__).with_name("drag-source.py")
    with subprocess.Popen([sys.executable, script, *paths]) as source:
        try:
            harness.xdotool("search", "--sync", "--onlyvisible", "--name", "^Files$", "windowraise")
            before = len(app.windows())
            app.drag((50, 50), (500, 400), steps=20)
            app.wait(lambda: len(app.windows()) >= before + len(paths), "a window for each file")
        finally:
            source.terminate()


def find_divider(app):
    """The x of the only divider that is as tall as the window's contents, or 0."""
    boxes = map(app.bounds, app.find_all("GtkPanedHandle"))
    return next((x for x, _, _, height in boxes if height > 600), 0)


def test_dropping_files(home):
    (home / "fan.aut").write_text('des (0, 1, 1)\n(0, "blow", 0)\n')
    with harness.App(home, HOUSE) as app:
        app.wait_for_text("Partly possible")
        drop(app, home / "fan.aut", harness.EXAMPLES / "workshop.tutti.json")
        app.press("Import")
        app.focus_window("• Smart house")
        app.find("fan", "list item")


def test_small_screen_and_remembered_sizes(home):
    with harness.App(home, harness.EXAMPLES / "painting-arms.tutti.json", size=(1024, 600)) as app:
        x, _, width, _ = app.wait(lambda: (box := app.bounds(app.find("Compare")))[2] and box)
        assert x + width <= 1024 - harness.FRAME
        app.key("ctrl+m", "Down", "ctrl+t")
        app.find("Copies")
        assert app.geometry()[2:] == (1024 - 2 * harness.FRAME, 600 - 2 * harness.FRAME)
        left, _, width, _ = app.bounds(app.find("Machines", "list"))
        assert left >= 0 and app.bounds(app.find("From", "text"))[0] > left + width

        app.key("F9")
        harness.xdotool("windowsize", "--sync", app.window, 1200, 700)
        app.drag((app.wait(lambda: find_divider(app)), 300), (600, 300))
        app.wait(lambda: abs(find_divider(app) - 600) < 8)
        app.key("ctrl+w")
        app.wait_for_exit()

    with harness.App(home, HOUSE) as app:
        app.find("From", "text")
        assert app.geometry()[2:] == (1200 - 2 * harness.FRAME, 700 - 2 * harness.FRAME)
        app.wait(lambda: 0 < app.bounds(app.find("From", "text"))[0] < 50, "no sidebar")
        app.wait(lambda: abs(find_divider(app) - 600) < 8)


harness.main()
