"""What the public functions share: the options of a run, and how they take paths and numbers."""

import sys
from contextlib import AbstractContextManager
from os import PathLike
from pathlib import Path
from typing import TypedDict

from conjectures.workers import Limits, Workers
from verify import InputError
from verify.basics.exact import positive_whole_number
from verify.text.reading.numerals import memory_bytes

MAX_JOBS = 1024
Place = str | PathLike[str]


class RunOptions(TypedDict, total=False):
    out: Place | None
    timeout: float | None
    memory: int | str | None
    scheduler: str | None
    jobs: int | None


def path_of(place: Place | None) -> Path | None:
    return None if place is None else Path(place)


def text_of(place: Place | None) -> str | None:
    return None if place is None else str(Path(place))


def positive(name: str, value: int | None, limit: int | None = None) -> int | None:
    return None if value is None else positive_whole_number(f"`{name}`", value, limit)


def seconds_of(timeout: float | None) -> float | None:
    if timeout is not None and not 1e-9 < timeout < 1e9:
        raise InputError("`timeout` must be a positive number of seconds, below 10^9")
    return None if timeout is None else float(timeout)


def pool_and_folder(options: RunOptions) -> tuple[AbstractContextManager[Workers], Path | None]:
    from conjectures.workers.local import local_workers

    memory, scheduler, jobs = options.get("memory"), options.get("scheduler"), options.get("jobs")
    size = None if memory is None else memory_bytes(str(memory))
    limits, out = Limits(seconds_of(options.get("timeout")), size), path_of(options.get("out"))
    if scheduler is None:
        if memory and sys.platform != "linux":
            raise InputError("`memory` needs Linux: this system would not enforce it")
        return local_workers(positive("jobs", jobs, MAX_JOBS), limits), out
    if jobs:
        raise InputError("`jobs` cannot go with `scheduler`: the cluster sets its own workers")
    from conjectures.workers.cluster import cluster_workers

    return cluster_workers(scheduler, limits), out
