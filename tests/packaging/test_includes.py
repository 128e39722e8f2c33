"""Includes point one way: each folder of src uses only those before it, and its own libraries."""

import re

import tap
from tools import ROOT

# Each folder, and the starts of the names of the library headers that it is the first to use.
LAYERS = {
    "base": ("gio/",),
    "model": (),
    "semantics": (),
    "game": (),
    "reduce": (),
    "synthesis": (),
    "analysis": (),
    "formats": ("jansson", "libxml/", "cgraph", "graphviz/cgraph"),
    "diagram": ("cairo", "pango/", "gvc", "graphviz/gvc"),
    "export": (),
}
PROGRAMS = {"app": ("gtk/", "gdk/", "gsk/", "adwaita", "md4c"), "cli": ()}


def includes(text):
    return re.findall(r'^\s*#\s*include\s*([<"])([^>"]+)', text, re.M)


def forbidden(folder, text):
    """Returns the includes in `text` that a file of `folder` must not have."""
    order = list(LAYERS)
    usable = order[:order.index(folder) + 1] if folder in LAYERS else order + [folder]
    others = {name: headers for name, headers in (LAYERS | PROGRAMS).items() if name not in usable}
    folders = tuple(f"{start}{name}/" for name in others for start in ("", "src/"))
    libraries = tuple(header for headers in others.values() for header in headers)
    return [path for quote, path in includes(text)
            if ".." in path or path.startswith(folders + (libraries if quote == "<" else ()))]


def test_the_rule_bites(folder):
    assert forbidden("model", '#include "game/graph.h"\n#include <glib.h>') == ["game/graph.h"]
    assert forbidden("cli", "#include <gtk/gtk.h>") == ["gtk/gtk.h"]
    assert forbidden("cli", '# include "app/ui.h"') == ["app/ui.h"]
    assert forbidden("synthesis", '#include "../formats/file.h"') == ["../formats/file.h"]
    assert forbidden("app", '#include "diagram/scene.h"\n#include <cairo.h>') == []


def test_every_folder_has_its_place(folder):
    folders = {path.name for path in (ROOT / "src").iterdir() if path.is_dir()}
    assert folders == set(LAYERS | PROGRAMS)


def test_includes_point_one_way(folder):
    faults = [f"{path.relative_to(ROOT)} includes {header}"
              for name in LAYERS | PROGRAMS
              for path in sorted((ROOT / "src" / name).rglob("*.[ch]"))
              for header in forbidden(name, path.read_text())]
    assert not faults, "\n".join(faults)


def test_only_semantics_says_what_a_step_is(folder):
    """The compiled devices and the guards are out of reach, so the others have to ask for steps."""
    insiders = {
        r"semantics/problem-private\.h": ("semantics/",),
        r"semantics/device-table\.h|reduce/(copies|device-quotient)\.h": ("semantics/", "reduce/"),
        r"tutti_steps_form_teams": ("semantics/",),
        r"tutti_transition_guard_holds": ("model/", "semantics/", "app/board/widgets/"),
    }
    sources = {str(path.relative_to(ROOT / "src")): path.read_text()
               for path in (ROOT / "src").rglob("*.[ch]")}
    for pattern, folders in insiders.items():
        users = [name for name, text in sources.items() if re.search(pattern, text)]
        assert users, pattern
        assert not [name for name in users if not name.startswith(folders)], (pattern, users)


def test_each_type_name_has_one_definition(folder):
    names = [name for path in (ROOT / "src").rglob("*.[ch]")
             for name in re.findall(r"^(?:} |struct _)(Tutti\w+);?$", path.read_text(), re.M)]
    assert len(names) > 100
    assert not {name for name in names if names.count(name) > 1}


def test_the_reference_solver_stands_on_the_model_alone(folder):
    paths = sorted((ROOT / "tests/reference/solver").glob("*.[ch]"))
    assert paths
    for path in paths:
        assert forbidden("model", path.read_text()) == [], path.name


tap.main()
