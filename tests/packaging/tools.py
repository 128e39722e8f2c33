"""What the packaging tests share: the folders, and a way to run other programs."""

import os
import pathlib
import subprocess

ROOT = pathlib.Path(__file__).resolve().parents[2]
BUILD = pathlib.Path(os.environ.get("TUTTI_BUILD", ROOT / "_build"))
APPLICATION_ID = "org.tutti.Tutti"


def run(*command, status=0, variables=None, **options):
    """Returns the finished process, after checking its exit status."""
    done = subprocess.run(command, capture_output=True, encoding="utf-8", stdin=subprocess.DEVNULL,
                          env={**os.environ, **(variables or {})}, **options)
    assert done.returncode == status, (
        f"{command}: status {done.returncode}\n{done.stdout[-4000:]}\n{done.stderr[-4000:]}")
    return done
