"""Drives the real window: xdotool for the pointer and keys, AT-SPI to find and read widgets.

A test file defines functions named test_*, each taking a scratch folder, and ends with
`harness.main()`. It can be run directly, with parts of test names as arguments. TUTTI names the
program, which is otherwise the one in _build.
"""

import os
import pathlib
import subprocess
import sys
import tempfile
import time

ROOT = pathlib.Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "data" / "examples"

# Only a failing test waits this long.
PATIENCE = float(os.environ.get("TUTTI_PATIENCE", 60))

# The border that GTK draws around a window where there is no compositor.
FRAME = 5

# AT-SPI binds to a session as it is imported, so the private session has to come first.
if "TUTTI_OWN_DISPLAY" not in os.environ:
    WRAPPER = str(ROOT / "tests" / "app" / "with-display")
    os.execv(WRAPPER, [WRAPPER, sys.executable, *sys.orig_argv[1:]])
os.environ.pop("GTK_A11Y", None)
os.environ.pop("NO_AT_BRIDGE", None)
FATAL = os.environ.pop("G_DEBUG", "fatal-warnings")

sys.path.append(str(ROOT / "tests" / "support"))

import pyatspi  # noqa: E402
from gi.repository import GLib  # noqa: E402
from tap import main  # noqa: E402, F401

# The library warns each time that it meets a program that is still starting.
GLib.log_set_handler("dbind", GLib.LogLevelFlags.LEVEL_WARNING, lambda *message: None)


def wait_until(condition, what="a condition"):
    """Polls until `condition` returns something true, and returns that."""
    deadline = time.monotonic() + PATIENCE
    while True:
        try:
            value = condition()
        except GLib.Error:  # a widget went away while it was being read
            value = None
        if value:
            return value
        if time.monotonic() > deadline:
            raise AssertionError(f"timed out waiting for {what}")
        time.sleep(0.1)


def xdotool(*arguments, check=True):
    done = subprocess.run(["xdotool", *map(str, arguments)], check=check, capture_output=True,
                          text=True, timeout=PATIENCE)
    return done.stdout


def has_state(node, state):
    """`state` is a name such as "focused", "checked", "selected" or "sensitive"."""
    return node.getState().contains(getattr(pyatspi, "STATE_" + state.upper()))


def text_of(node):
    """The contents of a text field or a label."""
    text = node.queryText()
    return text.getText(0, text.characterCount)


def walk(node):
    """Yields `node` and all that is shown inside it."""
    yield node
    for index in range(node.childCount):
        child = node.getChildAtIndex(index)
        if child is not None and has_state(child, "visible"):
            yield from walk(child)


class App:
    """One running `tutti`. Leaving the `with` block ends it, and fails if it had died."""

    def __init__(self, home, *arguments, size=(1440, 860), dark=False, env=None, program=None):
        self.home = pathlib.Path(home)
        self.killed = False
        self.window = None
        self._write_settings(size, dark)
        environment = {**os.environ, "HOME": str(home), "G_DEBUG": FATAL, **(env or {})}
        for kind in ("config", "data", "cache", "state"):
            environment[f"XDG_{kind.upper()}_HOME"] = str(self.home / f".{kind}")
        program = program or os.environ.get("TUTTI") or ROOT / "_build" / "src" / "app" / "tutti"
        self.process = subprocess.Popen(
            [os.path.abspath(program), "--standalone", *map(str, arguments)],
            env=environment, cwd=home, stdout=sys.stderr)
        try:
            self.root = self.wait(self._find_root, "the application")
            self.focus_window()
        except BaseException:
            self.kill()
            raise

    def _write_settings(self, size, dark):
        """Leaves alone what an earlier run in the same home has remembered."""
        files = {
            "glib-2.0/settings/keyfile":
                f"[org/tutti/Tutti]\nwindow-size={tuple(size)}\n"
                f"style='{'dark' if dark else 'system'}'\n",
            "gtk-4.0/settings.ini":
                "[Settings]\ngtk-enable-animations=false\ngtk-cursor-blink=false\n"
                "gtk-font-name=Cantarell 11\ngtk-decoration-layout=:close\n"
                "gtk-hint-font-metrics=true\n",
        }
        for name, text in files.items():
            path = self.home / ".config" / name
            if not path.exists():
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_text(text)

    def _find_root(self):
        for application in pyatspi.Registry.getDesktop(0):
            if application is not None and application.get_process_id() == self.process.pid:
                application.setCacheMask(pyatspi.cache.NONE)
                return application
        return None

    def __enter__(self):
        return self

    def __exit__(self, kind, value, trace):
        status = self.process.poll()
        if kind is not None and status is None:
            picture = pathlib.Path(tempfile.gettempdir(), f"tutti-failure-{self.process.pid}.png")
            self.screenshot(picture, whole_screen=True)
            print(f"# the screen is in {picture}")
        if status is None:
            self.process.terminate()
            try:
                status = self.process.wait(PATIENCE)
            finally:
                self.process.kill()
        assert kind is not None or self.killed or status == 0, f"tutti ended with {status}"

    def kill(self):
        self.killed = True
        self.process.kill()
        self.process.wait()

    def wait_for_exit(self):
        assert self.process.wait(PATIENCE) == 0, f"tutti ended with {self.process.returncode}"

    def wait(self, condition, what="a condition"):
        """Like wait_until(), but fails at once if the program has died."""
        def checked():
            assert self.process.poll() is None, f"tutti ended with {self.process.returncode}"
            return condition()
        return wait_until(checked, what)

    # Reading

    def _matches(self, name, role, within):
        for node in walk(within or self.root):
            if name is None or (name.search(node.name) if hasattr(name, "search")
                                else name == node.name):
                if role is None or node.getRoleName() == role:
                    yield node

    def find_all(self, name=None, role=None, within=None):
        """The widgets shown now. `name` is exact, or a compiled regular expression."""
        return self.wait(lambda: [list(self._matches(name, role, within))])[0]

    def find(self, name=None, role=None, within=None):
        """Waits for a widget, and returns the first."""
        def first():
            node = next(self._matches(name, role, within), None)
            return node is not None and [node]
        return self.wait(first, f"{role or 'a widget'} named {name!r}")[0]

    def wait_gone(self, name=None, role=None):
        self.wait(lambda: next(self._matches(name, role, None), None) is None, f"no {name!r}")

    def wait_for_text(self, text):
        """Waits until the name of some widget, such as a label, holds `text`."""
        self.wait(lambda: any(text in node.name for node in walk(self.root)), repr(text))

    def wait_for_focus(self, name=None, role=None):
        self.wait(lambda: any(has_state(node, "focused")
                              for node in self._matches(name, role, None)),
                  f"the focus on {name or role!r}")

    def dump(self):
        """Prints the tree of widgets."""
        for node in walk(self.root):
            depth, parent = 0, node.parent
            while parent is not None and parent != self.root:
                depth, parent = depth + 1, parent.parent
            if node.getRoleName() not in ("filler", "scroll bar", "separator"):
                print(f"# {' ' * depth}{node.getRoleName()}: {node.name!r}")

    # Windows

    def windows(self):
        """Maps the title of each window or dialog to its X id."""
        found = xdotool("search", "--onlyvisible", "--pid", self.process.pid, check=False).split()
        titles = {xdotool("getwindowname", each, check=False).strip("\n"): each for each in found}
        return {title: each for title, each in titles.items() if title not in ("", "tutti")}

    def focus_window(self, title=""):
        """Waits for a window whose title holds `title`, and raises it and gives it the keys.

        No window manager does so here: call it when a dialog opens, and again once it has closed.
        """
        self.window = self.wait(
            lambda: next((each for name, each in self.windows().items() if title in name), None),
            f"a window called {title!r}")
        xdotool("windowraise", self.window, "windowfocus", "--sync", self.window)

    def wait_closed(self, title):
        self.wait(lambda: not any(title in name for name in self.windows()), f"{title!r} to close")

    def geometry(self):
        """The (x, y, width, height) on the screen of the focused window, without its border."""
        lines = xdotool("getwindowgeometry", "--shell", self.window).split()
        values = {key: int(value) for key, value in (line.split("=") for line in lines)}
        return (values["X"] + FRAME, values["Y"] + FRAME,
                values["WIDTH"] - 2 * FRAME, values["HEIGHT"] - 2 * FRAME)

    def bounds(self, node):
        """The (x, y, width, height) on the screen of a widget of the focused window."""
        x, y, width, height = node.queryComponent().getExtents(pyatspi.WINDOW_COORDS)
        left, top, _, _ = self.geometry()
        return left + x, top + y, width, height

    def screenshot(self, path, whole_screen=False):
        """Takes the focused window, with its menus, once two pictures in a row are the same."""
        crop = []
        if not whole_screen:
            crop = ["-crop", "{2}x{3}+{0}+{1}".format(*self.geometry()), "+repage"]
        last = None
        for _ in range(10):
            subprocess.run(["import", "-silent", "-window", "root", *crop, "-strip", str(path)],
                           check=True)
            picture = pathlib.Path(path).read_bytes()
            if picture == last:
                break
            last = picture
            time.sleep(0.4)

    # Acting

    def key(self, *keys):
        """Presses keys such as "ctrl+s" and "Return", one after the other."""
        xdotool("key", *keys)

    def type(self, text):
        """Types `text`, in which a tab is Tab and a newline is Return."""
        xdotool("type", "--", text.replace("\n", "\r"))

    def _point(self, where):
        if isinstance(where, str):
            where = self.find(where)
        if isinstance(where, tuple):
            return round(where[0]), round(where[1])
        x, y, width, height = self.wait(lambda: (box := self.bounds(where))[2] > 0 and box)
        return x + width // 2, y + height // 2

    def move(self, where):
        """`where` is a widget, a widget's name, or (x, y) on the screen."""
        xdotool("mousemove", *self._point(where))

    def click(self, where, button=1, count=1):
        self.move(where)
        xdotool("click", "--repeat", count, "--delay", 40, button)

    def drag(self, start, end, button=1, steps=6):
        (x0, y0), (x1, y1) = self._point(start), self._point(end)
        commands = ["mousemove", x0, y0, "sleep", 0.05, "mousedown", button]
        for step in range(1, steps + 1):
            commands += ["sleep", 0.03, "mousemove",
                         x0 + (x1 - x0) * step // steps, y0 + (y1 - y0) * step // steps]
        xdotool(*commands, "sleep", 0.05, "mouseup", button)

    def press(self, name, role="push button", within=None):
        """Presses a button as a screen reader would. GTK takes a moment to carry that out."""
        node = self.find(name, role, within)
        self.wait(lambda: has_state(node, "sensitive"), f"{name!r} to be sensitive")
        node.queryAction().doAction(0)

    def choose_file(self, title, path):
        """Answers the file chooser called `title`, and gives the keys back."""
        before = self.window
        self.focus_window(title)
        self.key("ctrl+l", "ctrl+a")
        self.type(str(path))

        # The chooser ignores Return until it has looked at the folder.
        def accepted():
            if not any(title in name for name in self.windows()):
                return True
            self.key("Return")
            time.sleep(0.5)
            return False
        wait_until(accepted, f"{title!r} to accept {path}")
        xdotool("windowfocus", before, check=False)
        self.window = before
