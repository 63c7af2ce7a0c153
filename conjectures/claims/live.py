"""Claims that exist only in this process, such as those of a script or of a notebook's cell."""

from contextlib import nullcontext
from dataclasses import dataclass, replace
from pathlib import Path

from conjectures.claims.model import Claim
from conjectures.claims.ranges import Listed
from conjectures.claims.tasks import Source, users_program
from conjectures.disk.inputs import note_input
from conjectures.runs.dependencies import Observed
from conjectures.terminal.progress import say
from conjectures.users.by_value import Parcel, packed
from verify import InputError


@dataclass(frozen=True)
class LiveClaim(Source):
    """Its code travels to the workers, with every value that it names."""

    parcel: Parcel

    @classmethod
    def of(cls, claim: Claim) -> "LiveClaim":
        try:
            with claim.surroundings.entered() if claim.surroundings else nullcontext():
                # A wider range leaves each verdict as it is.
                parcel = packed(replace(claim, over=Listed(), surroundings=None))
        except Exception as error:
            raise InputError(
                f"{claim.name} uses a value that cannot go to a worker: {error}"
            ) from None
        for module, name in parcel.remade:
            say(f"{module}.{name} cannot go to a worker, so each makes its own from the file")
        for file in parcel.files:
            note_input(Path(file))
        return cls(parcel)

    def claim(self, name: str) -> Claim:
        claim, surroundings = self.parcel.unpacked()
        assert isinstance(claim, Claim)
        return replace(claim, surroundings=surroundings)

    def code_of(self, claim: Claim) -> str:
        return f"{users_program()} {self.parcel.digest}"

    def observed(self) -> Observed:
        return self.parcel.unpacked()[1].watch.observed
