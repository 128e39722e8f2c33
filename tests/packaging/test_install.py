"""What the last commit installs and ships works once the clone and its build are gone."""

import json
import re
import shutil
import tarfile

import harness
import tap
from tools import APPLICATION_ID, ROOT, run

INSTALLED = [
    "bin/tutti",
    "bin/tutti-cli",
    f"share/applications/{APPLICATION_ID}.desktop",
    "share/bash-completion/completions/tutti-cli",
    "share/glib-2.0/schemas/gschemas.compiled",
    f"share/icons/hicolor/scalable/apps/{APPLICATION_ID}.svg",
    f"share/icons/hicolor/symbolic/apps/{APPLICATION_ID}-symbolic.svg",
    "share/man/man1/tutti-cli.1",
    "share/man/man1/tutti.1",
    f"share/metainfo/{APPLICATION_ID}.metainfo.xml",
    f"share/mime/packages/{APPLICATION_ID}.xml",
    "share/tutti/examples/house.tutti.json",
]


def check_tarball(clone):
    """It holds just the files of the clone, so it builds if the clone does."""
    run("meson", "dist", "-C", clone / "build", "--no-tests", "--formats", "gztar")
    with tarfile.open(next((clone / "build/meson-dist").glob("*.tar.gz"))) as tarball:
        packed = {each.name.partition("/")[2] for each in tarball if not each.isdir()}
    assert packed == set(run("git", "ls-files", "-z", cwd=clone).stdout.strip("\0").split("\0"))


def check_debian_package(clone):
    package = run(clone / "build-aux/deb", clone / "build").stdout.strip()
    depends = run("dpkg-deb", "--field", package, "Depends").stdout
    for library in ("libadwaita-1", "libgtk-4", "libgvc", "libjansson"):
        assert re.search(rf"\b{library}", depends), depends
    assert "/bin/tutti-cli\n" in run("dpkg-deb", "--contents", package).stdout


def check_command_line(prefix, house, folder):
    cli = prefix / "bin/tutti-cli"
    assert "libgtk" not in run("ldd", cli).stdout
    result = json.loads(run(cli, "solve", "--json", house, cwd=folder).stdout)
    assert [each["action"] for each in result["transitions"] if each["status"] == "lost"] == ["web"]
    run(cli, "export", house, "--view", "approximation", "-o", "house.svg", cwd=folder)
    assert "<svg" in (folder / "house.svg").read_text()


def check_window(prefix, house, folder):
    with harness.App(folder, house, program=prefix / "bin/tutti") as app:
        app.find(re.compile("partly possible", re.I))
        app.key("F1")
        app.focus_window("Tutti Help")
        app.find("Installing")


def test_install_from_a_clone(folder):
    if not (ROOT / ".git").exists():
        raise tap.Skip("this is not a git checkout")

    clone, prefix = folder / "clone", folder / "a prefix"
    run("git", "clone", "--quiet", ROOT.as_uri(), clone)
    run("meson", "setup", clone / "build", clone, f"--prefix={prefix}", "--buildtype=plain",
        "-Dtests=false")
    run("meson", "install", "-C", clone / "build")
    check_tarball(clone)
    if shutil.which("dpkg-shlibdeps"):
        check_debian_package(clone)
    catalogues = [f"share/locale/{path.stem}/LC_MESSAGES/tutti.mo"
                  for path in (clone / "po").glob("*.po")]
    shutil.rmtree(clone)

    missing = [name for name in INSTALLED + catalogues if not (prefix / name).is_file()]
    assert not missing, missing

    house = prefix / "share/tutti/examples/house.tutti.json"
    check_command_line(prefix, house, folder)
    check_window(prefix, house, folder)


tap.main()
