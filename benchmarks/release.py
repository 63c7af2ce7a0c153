"""An earlier release, taken from this repository's history, as the baseline of a comparison."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from conjectures.errors import CheckFailed

FIRST, SECOND, FOURTH = "f7725bc", "c9601c1", "b96a7fa"
ROOT = Path(__file__).parent.parent
BIN = Path(sys.executable).parent


class Checkout:
    """Runs Python with this folder's `verify` and `conjectures`."""

    def __init__(self, folder: Path) -> None:
        self.environment = os.environ | {"PYTHONPATH": str(folder)}
        found = self.python("-c", "import verify; print(verify.__file__)")
        if not Path(found.strip()).is_relative_to(folder):
            raise CheckFailed(f"another capcover hides the one in {folder}; use `make bench`")

    def python(self, *arguments: str) -> str:
        command = [sys.executable, "-P", *arguments]
        return subprocess.run(
            command, env=self.environment, check=True, capture_output=True, text=True
        ).stdout

    def capcover(self, *arguments: str) -> str:
        return self.python(str(BIN / "capcover"), *arguments)


@contextmanager
def installed(commit: str) -> Iterator[Checkout]:
    with tempfile.TemporaryDirectory() as folder:
        archive = ["git", "archive", commit, ":!results"]
        files = subprocess.run(archive, cwd=ROOT, check=True, capture_output=True).stdout
        subprocess.run(["tar", "-x", "-C", folder], input=files, check=True)
        yield Checkout(Path(folder) if commit == FIRST else _compiled(Path(folder)))


@contextmanager
def old_and_new(commit: str) -> Iterator[tuple[Checkout, Checkout]]:
    with installed(commit) as old:
        yield old, Checkout(ROOT.resolve())


def _compiled(source: Path) -> Path:
    target = source / "installed"
    install = [str(BIN / "pip"), "install", "--no-deps", "--no-build-isolation", "--target"]
    environment = os.environ | {"PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}"}
    subprocess.run([*install, target, source], env=environment, check=True, capture_output=True)
    return target
