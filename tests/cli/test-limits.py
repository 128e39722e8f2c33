"""One budget for a whole command, and files that are never half written or written over."""

import json
import os
import signal
import subprocess
import time

import ladder
import tap
from command import CLI, HOUSE, export, machine, run, setup


def save(path, model):
    path.write_text(json.dumps(model))
    return path


def ring(length):
    return machine("Ring", [(f"s{i}", "step", f"s{(i + 1) % length}") for i in range(length)])


def start(*arguments, **options):
    return subprocess.Popen([CLI, *arguments], stderr=subprocess.PIPE, encoding="utf-8",
                            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
                            **options)


def finish(process):
    """Returns the exit status. The work that was asked for would take far longer than this."""
    try:
        return process.wait(timeout=60)
    finally:
        process.kill()


def test_reading_counts(folder):
    path = save(folder / "ring.json", setup(machine("T", "t step t"), ring(100000)))
    for command in (["solve"], ["import", "-o", folder / "out.json"]):
        done = run(*command, path, "--max-memory", "5", status=3)
        assert "memory limit and did not finish" in done.stderr and done.stdout == ""
    assert list(folder.iterdir()) == [path]

    assert finish(start("solve", "-", "--timeout", "0.1", stdin=subprocess.PIPE)) == 3


def test_painting_counts(folder):
    done = export(ladder.generate("pool-60"), "model", folder / "pool.png", "--max-memory", "60",
                  status=3)
    assert "memory limit" in done.stderr and not list(folder.iterdir())


def test_writing_counts(folder):
    """Nobody reads the pipe, so the writing would never end."""
    path = save(folder / "lamps.json", ladder.generate("lamps-10"))
    assert finish(start("solve", path, "--json", "--timeout", "0.5", stdout=subprocess.PIPE)) == 3


def test_random_run_counts(folder):
    path = save(folder / "loop.json", setup(machine("T", "t go t"), machine("D", "d go d")))
    done = run("run", path, "--json", "--random", "2000000000", "--timeout", "0.3", status=3)
    assert "time limit" in done.stderr and json.loads(done.stdout.splitlines()[-1])


def test_interrupted_writing_leaves_the_old_file(folder):
    """Long names make a large file of a small answer."""
    size = 400
    steps = [(f"s{i}", "a" * 5000, f"s{(i + 1) % size}") for i in range(size)]
    path = save(folder / "m.json", setup(machine("T", steps), machine("D", steps, copies=2)))
    old = folder / "old.aut"
    old.write_text("precious")

    for number, status in ((signal.SIGINT, 3), (signal.SIGTERM, -signal.SIGTERM)):
        process = start("export", path, "--view", "controller", "-o", old)
        while process.poll() is None and not list(folder.glob(".tutti-*")):
            time.sleep(0.002)
        process.send_signal(number)
        assert finish(process) == status
        assert old.read_text() == "precious" and set(folder.iterdir()) == {path, old}


def test_interrupt_ends_the_work_after_the_search(folder):
    path = save(folder / "drifting.json", ladder.generate("drifting-9"))
    for command in (["export", "--view", "report", "-o", folder / "report.pdf"],
                    ["export", "-o", folder / "controller.c"],
                    ["solve", "--brief", "--controller"], ["run", "--random", "2000000000"]):
        process = start(*command, path, stdout=subprocess.DEVNULL)
        time.sleep(0.5)
        process.send_signal(signal.SIGINT)
        assert finish(process) in (3, -signal.SIGINT), command
    assert not list(folder.glob(".tutti-*"))


def test_model_that_could_not_be_read_is_refused(folder):
    done = export(ladder.generate("lamps-19"), "approximation", folder / "many.json", status=3)
    assert "5000000" in done.stderr

    key = '"action": "'
    lamps = json.dumps(ladder.generate("lamps-10")).replace(key, key + "a" * 14000)
    done = export(json.loads(lamps), "approximation", folder / "long.json", "--max-memory", "100",
                  status=3)
    assert "too large to be opened again" in done.stderr and not list(folder.iterdir())


def test_input_is_never_written_over(folder):
    model = folder / "m.json"
    model.write_bytes(HOUSE.read_bytes())
    os.symlink(model, folder / "soft.json")
    os.link(model, folder / "hard.json")

    for command in (["export", "--view", "controller"], ["advise"], ["import"]):
        for name in ("m.json", "soft.json", "hard.json"):
            assert name in run(*command, model, "-o", name, cwd=folder, status=2).stderr
        with model.open() as redirected:
            assert finish(start(*command, "-", "-o", model, stdin=redirected)) == 2
    assert model.read_bytes() == HOUSE.read_bytes()


def test_limit_on_title_lines_is_named(folder):
    table = folder / "t.csv"
    table.write_text("title\n" * 1000 + "from,action,to\na,go,b\n")
    run("import", table, "-o", "-")
    table.write_text("title\n" + table.read_text())
    assert "1000" in run("import", table, "-o", "-", status=1).stderr.replace(str(table), "")


tap.main()
