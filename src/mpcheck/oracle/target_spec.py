"""A target as the command line, or a witness file, names it."""

import shlex
from dataclasses import dataclass

from mpcheck.oracle.file_target import SLOT, OnFiles
from mpcheck.oracle.inputs import Domain
from mpcheck.oracle.targets import Hosted, JsonLines, Target
from mpcheck.reference.runs.errors import UsageError


@dataclass(frozen=True)
class TargetSpec:
    call: str | None
    command: str | None

    @property
    def reads_files(self) -> bool:
        return SLOT.search(self.command or "") is not None

    def open(self, domain: Domain) -> Target:
        if (self.call is None) == (self.command is None):
            raise UsageError("give exactly one of --call MODULE:FUNCTION and --exec COMMAND")
        if self.call is not None:
            return Hosted(domain, self.call)
        try:
            words = shlex.split(self.command or "")
        except ValueError as error:
            raise UsageError(f"cannot read the command {self.command!r}: {error}") from None
        if not words:
            raise UsageError("--exec expects a command")
        return (OnFiles if self.reads_files else JsonLines)(domain, words)
