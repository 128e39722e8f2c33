"""The files that the desktop and Flatpak read."""

import json
import re
import shutil
from xml.etree import ElementTree

import tap
from tools import APPLICATION_ID, BUILD, ROOT, run

BUILT = BUILD / "data/desktop"
MANIFEST = ROOT / f"flatpak/{APPLICATION_ID}.json"


def test_desktop_file_is_valid(folder):
    assert run("desktop-file-validate", BUILT / f"{APPLICATION_ID}.desktop").stdout == ""


def test_metainfo_is_valid(folder):
    run("appstreamcli", "validate", "--no-net", BUILT / f"{APPLICATION_ID}.metainfo.xml")


def test_metainfo_names_this_release(folder):
    project = json.loads((BUILD / "meson-info/intro-projectinfo.json").read_text())
    newest = ElementTree.parse(BUILT / f"{APPLICATION_ID}.metainfo.xml").find("releases/release")
    assert newest.get("version") == project["version"]


def test_a_model_has_the_type_that_tutti_opens(folder):
    (folder / "mime/packages").mkdir(parents=True)
    shutil.copy(BUILT / f"{APPLICATION_ID}.xml", folder / "mime/packages")
    variables = {"XDG_DATA_HOME": str(folder), "GIO_USE_VFS": "local"}
    run("update-mime-database", folder / "mime", variables=variables)

    def type_of(name):
        shutil.copy(ROOT / "data/examples/house.tutti.json", folder / name)
        return run("gio", "info", "--attributes=standard::content-type", folder / name,
                   variables=variables).stdout.split()[-1]

    opened = re.search("^MimeType=(.*);", (BUILT / f"{APPLICATION_ID}.desktop").read_text(), re.M)
    names = ["house.tutti.json", "house.mmd", "house.puml", "house.fsm"]
    assert [type_of(name) for name in names] == opened[1].split(";")
    assert type_of("house.json") not in opened[1].split(";")


def test_flatpak_manifest_is_understood(folder):
    # A misspelt key is only a warning.
    shown = run("flatpak-builder", "--show-manifest", MANIFEST, cwd=folder)
    assert shown.stderr == "", shown.stderr
    assert json.loads(shown.stdout)["id"] == APPLICATION_ID


def test_flatpak_has_no_network_and_no_files(folder):
    assert set(json.loads(MANIFEST.read_text())["finish-args"]) <= {
        "--device=dri", "--share=ipc", "--socket=fallback-x11", "--socket=wayland"}


def test_flatpak_pins_what_the_runtime_lacks(folder):
    *libraries, application = json.loads(MANIFEST.read_text())["modules"]
    assert application["name"] == "tutti"
    for source in (source for library in libraries for source in library["sources"]):
        assert source.keys() & {"sha256", "tag", "commit"}, source

    in_runtime = {"gio-2.0", "gio-unix-2.0", "glib-2.0", "gtk4", "libadwaita-1", "libxml-2.0",
                  "pangocairo", "pangoft2", "cairo", "fontconfig", "threads"}
    module_of = {"libcgraph": "graphviz", "libgvc": "graphviz"}
    needed = {module_of.get(name, name)
              for path in [ROOT / "meson.build", *(ROOT / "src").rglob("meson.build")]
              for name in re.findall(r"\bdependency\(\s*'([^']+)'", path.read_text())}
    missing = needed - in_runtime - {library["name"] for library in libraries}
    assert not missing, missing


tap.main()
