"""What a person at a terminal sees: safe names, colour, progress and Ctrl+C."""

import json
import os
import pty
import re

import ladder
import tap
from command import CLI, HOUSE, awkward_model, run

STEERING = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e]")


def on_terminal(*arguments, interrupt_at=None, **variables):
    """Types Ctrl+C once the screen shows @interrupt_at. Returns the screen and the exit status."""
    child, terminal = pty.fork()
    if child == 0:
        os.execve(CLI, [CLI, *arguments], {**os.environ, "TERM": "xterm", "NO_COLOR": "",
                                           **variables})
    screen = b""
    try:
        while chunk := os.read(terminal, 65536):
            screen += chunk
            if interrupt_at and interrupt_at in screen:
                os.write(terminal, b"\x03")
                interrupt_at = None
    except OSError:
        pass  # the terminal has closed
    os.close(terminal)
    return screen.decode(), os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])


def test_names_do_not_steer_the_terminal(folder):
    path = folder / "odd\x1b[2J.json"
    path.write_text(json.dumps(awkward_model()))

    done = run("solve", path, "--controller")
    assert not STEERING.search(done.stdout + done.stderr)
    assert "line\\nbreak\\x1b[2Jwipe is lost" in done.stdout and "odd\\x1b[2J" in done.stderr
    for text in ('say "hi"', "%s%n%d", "<b>&amp;</b>", "日本語", "\\u009b31m", "right\\u202eleft"):
        assert text in done.stdout, text

    for arguments, status in ((["solve", path, "--target", "\x1b[2J"], 1), (["\x1b[2J"], 2),
                              (["solve", "--\x1b[2J"], 2), (["solve", b"\xff\x1b.json"], 1)):
        assert not STEERING.search(run(*arguments, status=status).stderr)


def test_no_locale_still_prints_names(folder):
    bare = {key: value for key, value in os.environ.items() if not key.startswith(("LC_", "LANG"))}
    assert run("solve", HOUSE, env=bare).stdout == run("solve", HOUSE).stdout


def test_colour(folder):
    assert "\x1b[31m✕ web is lost\x1b[0m" in on_terminal("solve", HOUSE)[0]
    assert "\x1b[31m" not in on_terminal("solve", HOUSE, NO_COLOR="1")[0]
    assert "\x1b" not in on_terminal("solve", HOUSE, TERM="dumb")[0]


def test_progress_and_interrupt(folder):
    path = folder / "lamps.json"
    path.write_text(json.dumps(ladder.generate("outdoor-40")))

    screen, status = on_terminal("solve", path, "--json", "--brief", "--timeout", "60",
                                 interrupt_at=b"Ctrl+C stops here")
    after_progress = screen.rpartition("\x1b[K")[2]
    result = json.loads(after_progress[after_progress.index("{"):])
    assert status == 3 and result["limit"] == "stopped" and result["size"]["states"] > 1

    assert "Ctrl+C" not in run("solve", path, "--timeout", "0.6", status=3).stderr


tap.main()
