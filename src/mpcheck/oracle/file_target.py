"""A program that knows nothing of mpcheck, and is asked through files."""

import re
import tempfile
from contextlib import closing, suppress
from pathlib import Path

from mpcheck.formats.reading import Reading
from mpcheck.formats.source import Source
from mpcheck.oracle import rows
from mpcheck.oracle.answer_files import read_answer
from mpcheck.oracle.inputs import Domain, Input
from mpcheck.oracle.problems import Shape
from mpcheck.oracle.processes import Child
from mpcheck.oracle.targets import NEVER_RAN, Target, cannot_start
from mpcheck.reference.runs.errors import UsageError

SLOT = re.compile(r"\{(graph|vertices|answer)\}")


class OnFiles(Target):
    """A process for each case, which reads an edge list and prints or writes an answer file."""

    def __init__(self, domain: Domain, command: list[str]) -> None:
        super().__init__(domain)
        self._command = command
        self._slots = set(SLOT.findall(" ".join(command)))
        self._has_run = False
        if "graph" not in self._slots:
            raise UsageError(f"a command with {{{min(self._slots)}}} needs {{graph}} too")

    def answer(self, given: Input, seconds: float) -> list[rows.Row]:
        with tempfile.TemporaryDirectory(prefix="mpcheck-") as folder:
            files = {slot: Path(folder, f"{slot}.txt") for slot in ("graph", "vertices", "answer")}
            if listed := "vertices" in self._slots:
                files["vertices"].write_text(given.vertex_list(), encoding="utf-8")
            files["graph"].write_text(given.edge_list(with_isolated=not listed), encoding="utf-8")
            output, answer = self._output(files, seconds), files["answer"]
            if "answer" not in self._slots:
                answer.write_bytes(output)
            elif not answer.exists():
                raise rows.Malformed("the target wrote nothing at {answer}")
            return self._read(answer, given)

    def _read(self, answer: Path, given: Input) -> list[rows.Row]:
        # The names tell a header from an item, and an empty graph's are integers too.
        shape, names = self.problem.shape, given.vertices or (0,)
        try:
            return rows.from_file(shape, answer, names)[0]
        except UsageError as error:
            if shape is Shape.EDGES:  # A weight may look like a name, but the ends come first.
                with suppress(UsageError):
                    ends_first = Source(answer, Reading(columns=("1", "2"), of_answer=True))
                    return list(read_answer(shape, ends_first, names).rows)
            raise rows.Malformed(str(error).replace(str(answer), "its output")) from None

    def _output(self, files: dict[str, Path], seconds: float) -> bytes:
        command = [SLOT.sub(lambda slot: str(files[slot[1]]), word) for word in self._command]
        with closing(Child(command, self._max_output)) as child:
            status, output = child.finish(seconds)
            if status > 0 and not self._has_run and NEVER_RAN.search(child.errors):
                raise cannot_start(self._command, child)
            self._has_run = True
            if status:
                raise child.death()
            return output
