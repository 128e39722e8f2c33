"""The scripts in build-aux, with stand-ins for the system's tools."""

import shutil
import subprocess

import tap
from tools import ROOT, run

INSTALL = ROOT / "build-aux/install-packages"


def path_with(folder, **scripts):
    """Returns variables under which only the given scripts and the basic utilities are found."""
    for name in ("dirname", "env", "grep", "sed", "sort"):
        (folder / name).symlink_to(shutil.which(name))
    for name, body in scripts.items():
        script = folder / name.replace("_", "-")
        script.write_text(f"#!/bin/sh\n{body}\n")
        script.chmod(0o755)
    return {"PATH": str(folder), "CC": "cc"}


LACKS_MESON = 'case "$*" in *meson) exit 1;; *) echo installed;; esac'


def test_nothing_is_said_when_nothing_is_missing(folder):
    variables = path_with(folder, dpkg_query="echo installed", apt_get="exit 1")
    assert run(INSTALL, "build", "test", variables=variables).stderr == ""


def test_a_user_is_told_before_sudo_installs_what_is_missing(folder):
    variables = path_with(folder, dpkg_query=LACKS_MESON, id="echo 1000", sudo='echo sudo; "$@"',
                          apt_get='echo "apt-get $*"')
    lines = run(INSTALL, "build", variables=variables).stderr.splitlines()
    assert lines[0] == "Installing missing packages with sudo apt-get: meson"
    assert lines[-2:] == ["sudo", "apt-get install -q --yes --no-install-recommends meson"]


def test_a_user_without_sudo_gets_the_command(folder):
    variables = path_with(folder, dpkg_query=LACKS_MESON, id="echo 1000", apt_get="exit 1")
    told = run(INSTALL, "build", variables=variables, status=1).stderr
    assert told.endswith("apt-get install --no-install-recommends meson\n")


def test_other_systems_get_a_list(folder):
    present = dict.fromkeys(["cc", "msgfmt", "meson", "xmllint", "desktop_file_validate",
                             "update_mime_database"], "")
    variables = path_with(folder, pkg_config='case "$*" in *jansson) exit 1;; esac', **present)
    told = run(INSTALL, "build", variables=variables, status=1).stderr
    assert told.splitlines()[-1].split() == ["libjansson-dev", "ninja-build"]


def test_cases_and_crashes_are_counted(folder):
    (folder / "meson.build").write_text("""project('counted')
        foreach name, script : {
          'fine': 'echo 1..3; echo ok 1; echo ok 2; echo "ok 3 # SKIP"',
          'wrong': 'echo 1..2; echo ok 1; echo not ok 2',
          'crashed': 'echo 1..2; echo ok 1; exit 99',
        }
          test(name, find_program('sh'), args: ['-c', script], protocol: 'tap')
        endforeach""")
    run("meson", "setup", folder / "build", folder)
    assert subprocess.run(["meson", "test", "-C", folder / "build"], capture_output=True).returncode
    counted = run(ROOT / "build-aux/count-tests", folder / "build", folder / "never-built")
    assert counted.stdout == "4 passed, 2 failed, 1 skipped\n", counted.stdout


tap.main()
