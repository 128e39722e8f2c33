"""Every view in every format through “export”, and what a failure leaves behind."""

import json
import resource

import ladder
import tap
from command import HOUSE, export, machine, run, setup, solve

MARKS = {"csv": b"Next Step",
         "svg": b"<svg", "pdf": b"%PDF", "png": b"\x89PNG", "dot": b"digraph",
         "tex": b"tikzpicture", "json": b'"format"', "aut": b"des (", "ispl": b"end Agent",
         "prism": b"endmodule", "c": b"_outcomes[]", "h": b"_observe"}
PICTURES = ["svg", "pdf", "png", "dot", "tex"]
VIEWS = {"model": PICTURES + ["json", "ispl", "prism"], "target": PICTURES + ["aut"],
         "approximation": PICTURES + ["json", "aut"],
         "controller": PICTURES + ["json", "aut", "c", "h", "csv"], "report": ["pdf"]}


def test_every_pair(folder):
    for view, suffixes in VIEWS.items():
        for suffix in suffixes:
            path = folder / f"{view}.{suffix}"
            assert export(HOUSE, view, path).stdout == ""
            assert MARKS[suffix] in path.read_bytes(), path.name


def test_a_format_with_one_view_needs_no_view(folder):
    run("export", HOUSE, "-o", folder / "house.C")
    assert "house_observe" in (folder / "house.C").read_text()


def test_standard_output(folder):
    assert export(HOUSE, "approximation", "-", "--format", "aut").stdout.startswith("des (0, 8, 6)")


def test_approximation_solves_as_exact(folder):
    export(HOUSE, "approximation", folder / "less.json")
    result = solve(folder / "less.json", "--require-exact")
    assert result["size"] == {"states": 6, "transitions": 8}


def test_controller_is_that_of_solve(folder):
    export(HOUSE, "controller", folder / "controller.json")
    assert json.loads((folder / "controller.json").read_text()) == {
        "format": "tutti-controller", "version": 1, "target": "Entertainment",
        **solve(HOUSE, "--controller")["controller"]}


def test_unfinished_model(folder):
    unfinished = {"behaviors": [machine("Lamp", "dark on lit")]}
    export(unfinished, "model", folder / "model.svg")
    assert "no target" in export(unfinished, "approximation", folder / "less.svg", status=1).stderr
    assert [path.name for path in folder.iterdir()] == ["model.svg"]


def test_limit_writes_the_sound_part(folder):
    export(ladder.generate("outdoor-40"), "approximation", folder / "part.aut", "--max-memory", "8",
           status=3)
    assert (folder / "part.aut").read_text().count("\n") > 1


def test_failure_leaves_the_old_file(folder):
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    old = folder / "old.ispl"
    old.write_text("precious")
    refused = setup(machine("T", "t on t"), machine("D", "d on d"),
                    environment=machine("E", "e on e"))

    export(refused, "model", old, status=1)
    export(folder / "missing.json", "model", old, status=1)
    done = run("export", HOUSE, "-o", old, status=1, preexec_fn=limit_file_size)
    assert "old.ispl" in done.stderr
    assert "nowhere" in export(HOUSE, "model", folder / "nowhere/x.json", status=1).stderr
    assert old.read_text() == "precious" and list(folder.iterdir()) == [old]


tap.main()
