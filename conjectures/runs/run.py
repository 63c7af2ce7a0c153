"""The one cached map: what the cache lacks goes to the workers."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager
from functools import partial
from itertools import groupby, islice, takewhile
from typing import Any

from conjectures.disk.records import Remark
from conjectures.release import release
from conjectures.runs.cache import MOST_KEYS, Cache
from conjectures.runs.results import Kind
from conjectures.runs.tasks import Answer, Done, Job, Opinion, Task, key_of, perform, vector_of
from conjectures.runs.trust import Trust
from conjectures.terminal.progress import progress
from conjectures.workers import Unfinished, Workers
from verify.basics.instance import Vector

Advance = Callable[[int], object]
_Batch = list[tuple[Job, list[Done | Unfinished] | Unfinished]]
_Found = tuple[str | Unfinished | None, ...]  # for each task of a job


def job_at(m: int, capacities: Vector, *tasks: Task[Any]) -> Job:
    return Job(tasks, m, key_of(capacities))


class Run:
    """`compute` fills the cache, and `answers` reads it. So the order of work shows nowhere."""

    def __init__(self, cache: Cache, workers: Workers) -> None:
        self.cache, self.workers = cache, workers
        self._trusts: dict[str, Trust] = {}
        self._perform = partial(perform, release())

    def admit(self, *tasks: Task[Any]) -> None:
        """Before the first look at their stored answers. A run has one task of each name."""
        for task in tasks:
            if task.name not in self._trusts and task.answer is not Opinion:
                self._trusts[task.name] = Trust(self.cache, task.stamp)

    def begin(self, kind: Kind, description: str, total: int) -> None:
        """From here on `status` shows this run."""
        self.cache.begin(kind.name, description, total)
        self.cache.commit()

    def progress(self, what: str, total: int, unit: str) -> AbstractContextManager[Advance]:
        return progress(what, total, unit, remark=self._waiting_for)

    def _waiting_for(self) -> str:
        if not (jobs := self.workers.waiting_for()):
            return ""
        more = f" and {len(jobs) - 1:,} more" if len(jobs) > 1 else ""
        return f" (waiting for m = {jobs[0].m}, C = {jobs[0].key}{more})"

    def compute(
        self,
        jobs: Iterable[Job],
        advance: Advance = lambda _: None,
        ends_after: Callable[[list[Job]], bool] = lambda _: False,
    ) -> None:
        """Afterwards each task of each job has an answer or a failure. None fails twice in a run.

        Once `ends_after` says so of some finished jobs, no further one is started.
        """
        has_ended, lost = False, list[Job]()
        lacking = takewhile(lambda _: not has_ended, self._lacking(jobs, advance))
        for batch in self._batches(lacking):
            lost += (job for job, results in batch if _is_lost_together(job, results))
            kept = [pair for pair in batch if not _is_lost_together(*pair)] if lost else batch
            self._keep(kept)
            advance(len(kept))
            has_ended = ends_after([job for job, _ in kept]) or has_ended
        # One task that hangs or dies must not cost the others of its job their answers.
        alone = (Job((task,), job.m, job.key) for job in lost for task in job.tasks)
        for batch in self._batches(alone):
            self._keep(batch, is_counted=False)
        if lost:
            self.compute(lost, advance)  # it only counts them
            ends_after(lost)

    def _batches(self, jobs: Iterable[Job]) -> Iterator[_Batch]:
        return self.workers.batches(self._perform, jobs, self.cache.commit_if_due)

    def answers(self, jobs: Iterable[Job]) -> Iterator[tuple[Job, list[Any]]]:
        """In the order of the jobs: for each task its answer, or `Unfinished`."""
        for job, found in self._looked_up(jobs):
            yield job, list(map(_decoded, job.tasks, found))

    def map(
        self,
        task: Task[Answer],
        instances: list[tuple[int, Vector]],
        advance: Advance = lambda _: None,
    ) -> list[Answer | Unfinished]:
        """Both steps, for one task and a list that fits in memory. No instance may repeat."""
        tasks = (task,)
        jobs = [Job(tasks, m, key_of(capacities)) for m, capacities in instances]
        self.compute(jobs, advance)
        return [answer for _, (answer,) in self.answers(jobs)]

    def _looked_up(self, jobs: Iterable[Job]) -> Iterator[tuple[Job, _Found]]:
        for tasks, alike in groupby(jobs, key=lambda job: job.tasks):
            self.admit(*tasks)
            while some := list(islice(alike, MOST_KEYS)):  # it is read once, in parts
                columns = [self.cache.look_up(task, some) for task in tasks]
                yield from zip(some, zip(*columns, strict=True), strict=True)

    def _lacking(self, jobs: Iterable[Job], advance: Advance) -> Iterator[Job]:
        for job, found in self._looked_up(jobs):
            if None not in found:
                self._count(job, has_failed=any(isinstance(one, Unfinished) for one in found))
                advance(1)
            elif any(found):
                tasks = (task for task, one in zip(job.tasks, found, strict=True) if one is None)
                yield Job(tuple(tasks), job.m, job.key)
            else:
                yield job

    def _keep(self, batch: _Batch, is_counted: bool = True) -> None:
        rows = []
        for job, results in batch:
            has_failed = False
            if isinstance(results, Unfinished):
                results = [results]
            for task, result in zip(job.tasks, results, strict=True):
                if isinstance(result, Unfinished):
                    reason: str | None = result.reason
                else:
                    row, observed = result
                    reason = self._trusts[task.name].objection(observed) if observed else None
                if reason is not None:
                    self.cache.keep_failure(task.name, job, reason)
                    has_failed = True
                    continue
                rows.append(row)
                if task.answer is Opinion:
                    self._record_opinion(task, job, task.decoded(row[-2]))
            if is_counted:
                self._count(job, has_failed)
        self.cache.keep(rows)

    def _record_opinion(self, task: Task[Opinion], job: Job, opinion: Opinion) -> None:
        if opinion.problem:
            remark = Remark(job.m, vector_of(job.key), opinion.problem)
            self.cache.dispute(task.name, task.subject, remark)
        else:
            self.cache.settle(task.name, job.m, job.key)

    def _count(self, job: Job, has_failed: bool) -> None:
        """A second opinion is no part of a run's size."""
        if job.tasks[0].answer is Opinion:
            return
        if has_failed:
            self.cache.latest.failed += 1
        else:
            self.cache.latest.done += 1


def _is_lost_together(job: Job, results: list[Done | Unfinished] | Unfinished) -> bool:
    return isinstance(results, Unfinished) and len(job.tasks) > 1


def _decoded(task: Task[Answer], found: str | Unfinished | None) -> Answer | Unfinished:
    if isinstance(found, str):
        return task.decoded(found)
    return found or Unfinished("it was not computed")
