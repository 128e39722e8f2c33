"""Opening, saving, importing and exporting, and that no work is lost on the way."""

import json
import shutil
import subprocess
import sys

import harness


def copy_house(home):
    return home.joinpath(shutil.copy(harness.EXAMPLES / "house.tutti.json", home))


def add_transition(app, action):
    app.key("ctrl+t")
    app.type(f"t0\t{action}\tt0\n")
    app.find(f"From t0, {action}, to t0")


def drafts(home):
    return [path.read_text() for path in home.glob(".state/tutti/drafts/*/model.tutti.json")]


def answer(app, heading, response):
    app.press(response, within=app.find(heading, "dialog"))
    app.wait_gone(heading, "dialog")


def test_recovery_after_a_kill(home):
    house = copy_house(home)
    original = house.read_text()
    with harness.App(home, house) as app:
        add_transition(app, "precious")
        app.wait(lambda: "precious" in "".join(drafts(home)), "the draft")
        with harness.App(home) as other:
            other.find("Examples", "list")
            assert not other.find_all("Restore Unsaved Work?")
        app.kill()
    assert house.read_text() == original

    with harness.App(home, house) as app:
        answer(app, "Restore Unsaved Work?", "Restore")
        app.focus_window("• Smart house")
        assert len(app.find_all(role="frame")) == 1
        app.key("ctrl+s")
        app.wait(lambda: "precious" in house.read_text() and not drafts(home), "the saved file")


def test_question_before_closing(home):
    house = copy_house(home)
    with harness.App(home, house, harness.EXAMPLES / "workshop.tutti.json") as app:
        app.wait(lambda: len(app.windows()) == 2, "a window for each model")
        app.focus_window("Smart house")
        add_transition(app, "precious")
        app.key("ctrl+q")
        answer(app, "Save Changes?", "Cancel")
        assert list(app.windows()) == ["• Smart house"]

        app.focus_window()
        app.key("ctrl+w")
        app.press("Save", within=app.find("Save Changes?", "dialog"))
        app.wait_for_exit()
    assert "precious" in house.read_text()

    with harness.App(home) as app:
        app.click(app.find("house.tutti.json", "list item"))
        app.focus_window("Smart house")
        add_transition(app, "worthless")
        app.wait(lambda: drafts(home), "the draft")
        app.key("ctrl+w")
        app.press("Discard")
        app.wait_for_exit()
    assert "worthless" not in house.read_text() and not drafts(home)


def test_recent_files_of_an_earlier_version(home):
    paths = [home / name for name in ("newest.json", "older.json", "oldest.json")]
    for path in paths:
        path.write_text((harness.EXAMPLES / "house.tutti.json").read_text())
    settings = home / ".config/glib-2.0/settings/keyfile"
    settings.parent.mkdir(parents=True)
    settings.write_text(f"[org/tutti/Tutti]\nrecent-files={[path.as_uri() for path in paths]}\n")

    for _ in range(2):
        with harness.App(home) as app:
            rows = app.find_all(role="list item", within=app.find("Recent Files", "list"))
            assert [row.name for row in rows] == [path.name for path in paths]
            app.wait(lambda: "recent-files" not in settings.read_text(), "the old list to go")


def test_what_is_being_typed_is_kept(home):
    house = copy_house(home)

    def start_renaming(name, text):
        app.click(app.find(name, "list item"))
        app.key("F2")
        app.wait_for_focus("Machine name")
        app.type(text)

    def save(text):
        app.key("ctrl+s")
        app.wait(lambda: text in house.read_text(), f"{text} in the file")

    with harness.App(home, house) as app:
        start_renaming("GameDevice", "Console")
        save("Console")

        app.key("ctrl+t")
        app.click(app.find("web", "label", within=app.find("From a1, web, to a2")), count=2)
        app.wait_for_focus("Action")
        app.type("browse")
        save("browse")

        start_renaming("AudioDevice", "Stereo")
        app.key("ctrl+w")
        app.press("Save", within=app.find("Save Changes?", "dialog"))
        app.wait_for_exit()
    assert "Stereo" in house.read_text()


def test_file_changed_or_gone(home):
    (home / "work").mkdir()
    house = copy_house(home / "work")
    with harness.App(home, house) as app:
        add_transition(app, "mine")
        theirs = house.read_text().replace("Smart house", "Their house")
        house.write_text(theirs)
        app.find("Reload", "push button")
        app.key("ctrl+s")
        answer(app, "Overwrite the Changed File?", "Cancel")
        assert house.read_text() == theirs

        app.press("Reload")
        app.focus_window("Their house")
        shutil.rmtree(home / "work")
        app.key("ctrl+b", "ctrl+z", "ctrl+s")
        answer(app, "Could Not Save", "Save As…")
        app.choose_file("Save Model", home / "rescued.json")
        app.wait(lambda: "Smart house" in app.windows(), "the window to be saved")
    assert '"mine"' in (home / "rescued.json").read_text()


def test_change_that_no_monitor_sees(home):
    house = copy_house(home)
    (home / "elsewhere").mkdir()
    twin = home / "elsewhere" / "twin.json"
    twin.hardlink_to(house)
    with harness.App(home, house) as app:
        app.key("ctrl+n")
        app.focus_window("Untitled Model")
        twin.write_text(house.read_text().replace("Smart house", "Villa"))
        app.focus_window("Smart house")
        app.wait_for_text("Another program has changed this file")


def test_suffixes_are_added(home):
    kept = home / "keep.tutti.json"
    kept.write_text("precious")
    with harness.App(home, copy_house(home)) as app:
        for response in ("Cancel", "Replace"):
            assert kept.read_text() == "precious"
            app.key("ctrl+shift+s")
            app.choose_file("Save Model", home / "keep")
            answer(app, "Replace the File?", response)
            app.focus_window("Smart house")
        app.wait(lambda: "Smart house" in kept.read_text(), "the saved file")

        app.key("ctrl+e")
        app.focus_window("Export")
        app.press("Export…")
        app.choose_file("Export to File", home / "pic.v2")
        app.wait((home / "pic.v2.svg").exists, "the picture")
    assert not (home / "keep").exists() and not (home / "pic.v2").exists()


def test_alarm_comes_before_warnings(home):
    house = copy_house(home)
    house.write_text(json.dumps({**json.loads(house.read_text()), "colour": "red"}))
    (home / ".state").mkdir()
    (home / ".state" / "tutti").write_text("not a folder")
    with harness.App(home, house) as app:
        app.wait_for_text("Read with 1 warning")
        add_transition(app, "precious")
        app.wait_for_text("Save soon")


def test_truncated_recovery_copy(home):
    copy = home / ".state/tutti/drafts/cut/model.tutti.json"
    copy.parent.mkdir(parents=True)
    copy.write_text((harness.EXAMPLES / "house.tutti.json").read_text()[:300])
    for response in ("Later", "Discard"):
        assert copy.exists()
        with harness.App(home) as app:
            app.wait_for_text(str(copy))
            answer(app, "Unsaved Work Is Damaged", response)
    assert not copy.exists()


def test_faults_in_files(home):
    (home / "broken.json").write_text('{\n  "name": "<b>&",\n  "targets": [}')
    (home / "odd.json").write_text('{"name": "<b>&", "tragets": []}')
    with harness.App(home, "broken.json", "odd.json") as app:
        app.wait_for_text("broken.json:3:")
        answer(app, "Could Not Open the File", "Close")
        app.focus_window("<b>&")
        app.press("Details")
        app.wait_for_text("tragets")


def test_closing_in_the_middle_of_a_solve(home):
    ladder = harness.ROOT / "tests" / "benchmark" / "ladder.py"
    lamps = subprocess.check_output([sys.executable, ladder, "outdoor-40"])
    (home / "lamps.json").write_bytes(lamps)
    with harness.App(home, "lamps.json") as app:
        app.find("Stop", "push button")
        app.key("ctrl+s")
        app.wait(lambda: '"format"' in (home / "lamps.json").read_text(), "saving while it solves")

        # With a second window, the program outlives the first and sees its solve come back.
        app.key("ctrl+n")
        app.focus_window("Untitled Model")
        app.focus_window("amps")
        app.find("Stop", "push button")
        app.key("ctrl+w")
        app.wait_closed("amps")
        app.focus_window()
        add_transition(app, "still")
        app.key("ctrl+z", "ctrl+q")
        app.wait_for_exit()


def test_a_whole_problem_opens_at_once(home):
    (home / "day.txt").write_text('digraph T { a -> a [label="cut"] [initial={a}] }')
    (home / "shop.xml").write_text("<tests><test><behaviours><behaviour>day.txt</behaviour>"
                                   "</behaviours><target>day.txt</target></test></tests>")
    with harness.App(home, home / "shop.xml") as app:
        app.wait_for_text("Fully possible")


def test_second_import(home):
    table = home / "shop.csv"
    # The name I is narrower than an ellipsis, which GTK can warn about.
    table.write_text("machine,from,action,to\nMill,a,cut,a\nJob,j,cut,j\nI,s,drop,s\n")
    with harness.App(home, table) as app:
        app.focus_window("Import 3 Automata")
        for name, keys in [("Job", ["Down"]), ("I", ["End"])]:
            row = app.find(name, "combo box")
            app.click(row)
            app.find("Leave Out", "label", row)
            app.key(*keys, "Return")
            app.wait(lambda: not app.find_all("Environment", "label", row), "the choice")
        app.press("Import")
        app.find("Job: Fully possible", "list item")
        assert not app.find_all("I", "list item")

        app.focus_window("Untitled Model")
        app.key("ctrl+i")
        app.choose_file("Import Files", table)
        app.press("Import")
        for name in ("Mill", "Mill 2", "Job", "I"):
            app.find(name, "list item")

        app.focus_window("Untitled Model")
        app.key("ctrl+z")
        app.wait_gone("Mill 2", "list item")
        assert not app.find_all("I", "list item") and app.find_all("Mill", "list item")


def test_export_and_copy(home):
    with harness.App(home, copy_house(home)) as app:
        app.wait_for_text("Partly possible")
        app.key("ctrl+shift+c")
        app.wait_for_text("Copied as an image")
        picture = subprocess.check_output(["xclip", "-selection", "clipboard", "-t", "image/png",
                                           "-o"], timeout=harness.PATIENCE)
        assert picture.startswith(b"\x89PNG")

        for name in ("house.svg", "typed-suffix.json"):
            app.focus_window("Smart house")
            app.key("ctrl+e")
            app.press("Export…")
            app.choose_file("Export to File", home / name)
            app.wait_for_text(f"Exported “{name}”")
    assert "<svg" in (home / "house.svg").read_text()
    assert len(json.loads((home / "typed-suffix.json").read_text())["behaviors"]) == 4


harness.main()
