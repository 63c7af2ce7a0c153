"""A temporary folder that goes away even if its process is killed."""

import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

# It waits for our end of the pipe to close. A program of ours may still be writing then.
_REMOVER = 'read _; for _ in 1 2 3 4 5; do rm -rf -- "$1" 2>/dev/null && break; sleep 1; done'


@contextmanager
def scratch_folder() -> Iterator[Path]:
    with (
        tempfile.TemporaryDirectory(prefix="capcover-", ignore_cleanup_errors=True) as folder,
        subprocess.Popen(
            ["/bin/sh", "-c", _REMOVER, "sh", folder],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        ),
    ):
        yield Path(folder)
