"""The command line itself, and that the help, the manual and the completion agree on it."""

import functools
import re
import shlex
import subprocess

import tap
from command import CLI, HOUSE, ROOT, run

COMMANDS = ("solve", "explain", "advise", "devices", "odds", "what-if", "run", "compare", "export",
            "import")


@functools.cache
def help_of(name):
    return run(name, "--help").stdout


def options_of(name):
    return set(re.findall(r"^  (?:-\w, )?(--[a-z-]+)", help_of(name), re.MULTILINE))


def test_version(folder):
    assert re.fullmatch(r"tutti-cli \d+\.\d+\.\d+\n", run("--version").stdout)


def test_help_has_examples(folder):
    overview = run("--help").stdout
    assert overview == run("help").stdout and "  tutti-cli solve " in overview
    for name in COMMANDS:
        assert f"\n  {name} " in overview
        assert f"Example:\n  tutti-cli {name} " in help_of(name)
    assert run("help", "export").stdout == help_of("export")


def test_mistakes(folder):
    for arguments, cause in (
            ([], "Usage"),
            (["--frobnicate"], "Usage"),
            (["slove", HOUSE], "Did you mean “solve”?"),
            ([HOUSE], f"tutti-cli solve {HOUSE}"),
            (["solve"], "MODEL"),
            (["solve", HOUSE, "extra.json"], "extra.json"),
            (["solve", HOUSE, "--jsno"], "--jsno"),
            (["solve", HOUSE, "--target"], "--target"),
            *((["solve", HOUSE, option, value], option) for option in ("--timeout", "--max-memory")
              for value in ("soon", "", "0", "-1", "nan", "1,5", "2GB")),
            (["export", HOUSE, "--view", "model"], "-o"),
            (["export", HOUSE, "-o", "x.svg"], "--view"),
            (["export", HOUSE, "--view", "losses", "-o", "x.svg"], "approximation"),
            (["export", HOUSE, "--view", "model", "-o", "x.gif"], "svg"),
            (["export", HOUSE, "--view", "model", "-o", "-"], "--format"),
            (["export", HOUSE, "--view", "model", "-o", "x.c"], "ispl")):
        done = run(*arguments, status=2, cwd=folder)
        assert done.stdout == "" and cause in done.stderr, (arguments, done.stderr)
    assert not list(folder.iterdir())


def test_file_name_with_a_dash(folder):
    (folder / "-house.json").write_bytes(HOUSE.read_bytes())
    assert "Partly possible" in run("solve", "--", "-house.json", cwd=folder).stdout


def test_no_slow_library_is_linked(folder):
    libraries = subprocess.run(["ldd", CLI], capture_output=True, text=True, check=True).stdout
    assert "libglib" in libraries
    assert not re.search(r"lib(gtk|pango|cairo|cgraph|gvc|xml2)", libraries)


def complete(folder, *words):
    script = (f"source {shlex.quote(str(ROOT / 'data/completion/tutti-cli'))}\n"
              f"COMP_WORDS=({shlex.join([CLI, *words])}); COMP_CWORD={len(words)}\n"
              '_tutti_cli; printf "%s\\n" "${COMPREPLY[@]}"')
    done = subprocess.run(["bash", "-c", script], capture_output=True, text=True, check=True,
                          cwd=folder)
    return set(done.stdout.splitlines())


def test_completion(folder):
    for name in ("my house.json", "lamp.dot", "notes.txt"):
        (folder / name).touch()

    assert complete(folder, "") == set(COMMANDS)
    assert complete(folder, "solve", "") == {"my house.json"}
    assert complete(folder, "import", "") >= {"lamp.dot"}
    assert complete(folder, "export", "--view", "c") == {"controller"}
    assert complete(folder, "export", "--view", "=", "a") == {"approximation"}
    for name in COMMANDS:
        assert complete(folder, name, "--") == options_of(name), name


def test_every_option_is_documented(folder):
    for page in ("data/man/tutti-cli.1", "docs/command-line.md"):
        text = (ROOT / page).read_text().replace("\\-", "-")
        for name in COMMANDS:
            missing = [word for word in (name, *options_of(name)) if word not in text]
            assert not missing, (page, missing)


def test_no_option_is_listed_twice(folder):
    for page, entry in (("data/man/tutti-cli.1", r"^\.TP\n.*?(--[a-z-]+)"),
                        ("docs/command-line.md",
                         r"^\| (?:`\w+` \| )?(?:`-o FILE`, )?`(--[a-z-]+)")):
        listed = re.findall(entry, (ROOT / page).read_text().replace("\\-", "-"), re.MULTILINE)
        assert sorted(listed) == sorted(set().union(*map(options_of, COMMANDS)) - {"--help"}), page


tap.main()
