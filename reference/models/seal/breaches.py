"""The rules of the sealed model, and the error that names who broke one."""

import sys
from enum import Enum
from pathlib import Path
from types import CodeType, FrameType

PLUMBING = "mpcheck.reference.models."
"""Code in these modules is the model's own, and is never to blame."""


class Rule(Enum):
    NO_PEEKING = "only observers and the final answer see rows for free"
    SMALL_DRIVER = "after the input, the driver loads and holds at most one machine's words"
    SMALL_CAPTURES = "a row function or task captures only constants that fit a machine"
    NO_EFFECTS = "a row function or task changes nothing outside itself"
    SMALL_WORDS = "a row is a tuple of words, and a word an integer of at most 64 bits"


class Breach(RuntimeError):
    """An algorithm stepped outside its model."""

    def __init__(self, rule: Rule, culprit: str, deed: str) -> None:
        super().__init__(f"{culprit} {deed}. The rule: {rule.value}")
        self.rule = rule


def place(code: CodeType, line: int | None = None) -> str:
    """A function by name, file and line."""
    name = code.co_qualname.replace(".<locals>", "")
    return f"{name} ({Path(code.co_filename).name}, line {line or code.co_firstlineno})"


def module_of(frame: FrameType) -> str:
    return str(frame.f_globals.get("__name__"))


def caller() -> str:
    """The innermost running function that is neither the model's nor Python's."""
    frame = sys._getframe(1)
    while frame.f_back is not None and (
        module_of(frame).startswith(PLUMBING)
        or module_of(frame).partition(".")[0] in sys.stdlib_module_names
    ):
        frame = frame.f_back
    return place(frame.f_code, frame.f_lineno)
