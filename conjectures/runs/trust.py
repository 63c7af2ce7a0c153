"""Which stored answers a run may use, and which new ones it may keep."""

from pathlib import Path

from conjectures.disk.inputs import note_input
from conjectures.runs.cache import Cache
from conjectures.runs.dependencies import ABSENT, Dependency, Observed
from conjectures.runs.tasks import Stamp
from conjectures.terminal.progress import say


class Trust:
    """For one task in one run. Making it drops the stored answers whose inputs have changed."""

    def __init__(self, cache: Cache, stamp: Stamp) -> None:
        self._cache, self._stamp, self._digests = cache, stamp, cache.dependencies(stamp)
        self._accepted: Observed = frozenset()
        objections = (one.objection(digest) for one, digest in self._digests.items())
        if cause := next(filter(None, objections), None):
            say(f"The stored answers for {stamp.task} are not used: {cause}")
            cache.forget(stamp)
            self._digests = {}
        elif cache.has_others(stamp):
            say(f"Stored answers for {stamp.task} that came from other code are not used")
        for dependency in self._digests:
            _note(dependency)

    def objection(self, observed: Observed) -> str | None:
        """Why an answer that has read this cannot stand. If it can, what it read is on record."""
        if observed is self._accepted or observed <= self._accepted:
            self._accepted = observed
            return None
        # Code that is out of sight may change its own files, and none of its answers is used again.
        is_unseen = any(one.kind == "unseen" for one, _ in observed)
        for dependency, digest in sorted(observed - self._accepted):
            if dependency not in self._digests:
                here = dependency.digest()  # a cluster's workers may have files that we lack
                self._digests[dependency] = digest if here == ABSENT else here
                self._cache.keep_dependency(self._stamp, dependency, self._digests[dependency])
                _note(dependency)
                if dependency.kind == "unseen":
                    say(f"No later run can resume {self._stamp.task}: {dependency.name}")
            if digest != self._digests[dependency] and not is_unseen:
                return f"{dependency} was changed during the run, or differs on a worker"
        self._accepted = observed
        return None


def _note(dependency: Dependency) -> None:
    if dependency.kind == "file":
        note_input(Path(dependency.name))
