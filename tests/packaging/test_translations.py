"""Every visible string can be and is translated, and no file depends on the locale."""

import functools
import gettext
import json
import re
import tempfile
from xml.etree import ElementTree

import command
import tap
from tools import BUILD, ROOT, run

PO = ROOT / "po"
STALE = "run build-aux/update-translations"


def languages():
    listed = re.sub("#.*", "", (PO / "LINGUAS").read_text()).split()
    assert sorted(listed) == sorted(path.stem for path in PO.glob("*.po"))
    assert {"de", "es"} <= set(listed)
    return listed


def test_potfiles_misses_no_file(folder):
    candidates = [path.relative_to(ROOT)
                  for top, pattern in [("src", "*.[ch]"), ("ui", "*.ui"), ("data", "*.in")]
                  for path in (ROOT / top).rglob(pattern) if not path.match("*.[0-9].in")]
    template = run("xgettext", "--from-code=UTF-8", "--add-location=file", "-k_", "-kN_",
                   "-kC_:1c,2", "-kNC_:1c,2", "-kg_dngettext:2,3", "--output=-", *candidates,
                   cwd=ROOT).stdout
    with_text = set(" ".join(re.findall("^#: (.*)", template, re.M)).split())
    missing = with_text - set((PO / "POTFILES").read_text().split())
    assert with_text and not missing, f"{sorted(missing)}: {STALE}"


def test_template_has_the_present_messages(folder):
    complaints = run(ROOT / "build-aux/update-translations", folder).stderr
    assert complaints == "", complaints

    def messages(path):
        return run("msgcat", "--sort-output", "--no-location", path).stdout

    assert messages(folder / "tutti.pot") == messages(PO / "tutti.pot"), STALE


def test_templates_mark_their_words(folder):
    visible = {"label", "title", "subtitle", "description", "tooltip-text", "placeholder-text",
               "heading", "body"}
    unmarked = [f"{path.relative_to(ROOT)}: {element.text}"
                for path in (ROOT / "ui").rglob("*.ui")
                for element in ElementTree.parse(path).iter()
                if element.get("name") in visible and element.tag in ("property", "attribute")
                and re.search("[a-z]{2}", (element.text or "").replace("Tutti", ""))
                and element.get("translatable") not in ("yes", "true")]
    assert not unmarked, "\n".join(unmarked)


def test_catalogues_are_complete_and_valid(folder):
    for language in languages():
        catalogue = PO / f"{language}.po"
        warnings = run("msgfmt", "--check", "--output-file", folder / "out.mo", catalogue).stderr
        assert warnings == "", warnings
        run("msgcmp", catalogue, PO / "tutti.pot")
        assert "Last-Translator: Automatically generated" not in catalogue.read_text(), (
            f"{catalogue.name}: Last-Translator must give a name, or say “model-translated”")


@functools.cache
def compile_german_locale():
    """Returns a folder for LOCPATH, since the system need not have the locale."""
    folder = tempfile.TemporaryDirectory()
    run("localedef", "--inputfile=de_DE", "--charmap=UTF-8", f"{folder.name}/de_DE.UTF-8")
    return folder


def in_german_locale(language):
    variables = {"LOCPATH": compile_german_locale().name, "LC_ALL": "de_DE.UTF-8",
                 "LANGUAGE": language}
    assert run("locale", "decimal_point", variables=variables).stdout == ",\n"
    return variables


def test_translations_load_in_the_build_tree(folder):
    fault = "The model has no target"
    (folder / "unfinished.json").write_text('{"behaviors": [], "targets": []}')
    for language in languages():
        translated = gettext.translation("tutti", BUILD / "po", [language]).gettext(fault)
        told = run(command.CLI, "solve", folder / "unfinished.json", status=1,
                   variables=in_german_locale(language)).stderr
        assert translated != fault and translated in told, told


def test_files_have_the_same_numbers_in_every_locale(folder):
    placed = json.loads(command.HOUSE.read_text())
    for number, state in enumerate(placed["targets"][0]["states"]):
        state.update(x=1000.5 + 120 * number, y=0.25 + 70 * (number % 2))
    (folder / "placed.json").write_text(json.dumps(placed))

    def outputs(variables):
        for view, suffixes in {"model": "json svg dot tex", "approximation": "json svg dot tex aut",
                               "controller": "json c"}.items():
            for suffix in suffixes.split():
                run(command.CLI, "export", "placed.json", "--view", view, "-o", f"out.{suffix}",
                    cwd=folder, variables=variables)
                yield f"{view}.{suffix}", (folder / f"out.{suffix}").read_bytes()
        yield "result", run(command.CLI, "solve", "--json", "--timeout", "100.5", "placed.json",
                            cwd=folder, variables=variables).stdout

    plain, german = dict(outputs({})), dict(outputs(in_german_locale("en")))
    assert b"1000.5" in plain["model.json"]
    differing = [name for name in plain if plain[name] != german[name]]
    assert not differing, differing


tap.main()
