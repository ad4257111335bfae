"""Text that any HTML or XML document can hold."""

import re

# No escape makes these legal in XML, and UTF-8 cannot encode a lone surrogate.
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def without_control_characters(document: str) -> str:
    return _FORBIDDEN.sub("\ufffd", document)
