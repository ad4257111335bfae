"""Text from a file however it was saved, and text to a file without losing the old one."""

import codecs
import gzip
import io
import os
import re
import stat
import sys
import zlib
from pathlib import Path

from mpcheck.formats.limits import EXPANSION, MAX_SIZE
from mpcheck.reference.runs.errors import UsageError

FilePath = str | os.PathLike[str]

STANDARD_INPUT = "-"

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_GZIP = b"\x1f\x8b"
_ARCHIVES = {
    rb"PK\x03\x04": "a zip archive or a workbook",
    rb"BZh\d1AY&SY": "compressed with bzip2",
    rb"\xfd7zXZ": "compressed with xz",
    rb"\x28\xb5\x2f\xfd": "compressed with zstd",
    rb"(?s).{257}ustar(\x00|  \x00)": "a tar archive",
}


def file_name(path: FilePath) -> str:
    return "standard input" if os.fspath(path) == STANDARD_INPUT else os.fspath(path)


def line_of(path: FilePath, line: int) -> str:
    return f"{file_name(path)}, line {line}"


def bad_line(path: FilePath, line: int, problem: str) -> UsageError:
    return UsageError(f"{line_of(path, line)}: {problem}")


def extension(path: FilePath) -> str:
    """In lower case, and the one before `.gz` if the name ends in that."""
    return Path(Path(path).name.lower().removesuffix(".gz")).suffix


def stored_bytes(path: FilePath) -> bytes:
    """The content of a file, or of standard input for `-`."""
    piped = os.fspath(path) == STANDARD_INPUT
    if piped and not sys.stdin:
        raise UsageError("cannot read standard input: it is closed")
    try:
        return sys.stdin.buffer.read() if piped else Path(path).read_bytes()
    except OSError as error:
        raise UsageError(f"cannot read {file_name(path)}: {error.strerror}") from None


def unpacked(data: bytes, path: FilePath, max_size: int = MAX_SIZE) -> bytes:
    if data.startswith(_GZIP):
        data = _gunzipped(data, path, max(max_size, EXPANSION * len(data)))
    for signature, kind in _ARCHIVES.items():
        if re.match(signature, data):
            raise UsageError(f"{file_name(path)} is {kind}; expected a plain or a gzip file")
    return data


def _gunzipped(data: bytes, path: FilePath, limit: int) -> bytes:
    content = io.BytesIO()
    try:
        with gzip.open(io.BytesIO(data)) as stream:
            while content.write(stream.read(1 << 20)):
                if content.tell() > limit:
                    problem = f"its {len(data):,} bytes unpack to more than {limit:,}"
                    remedy = "unpack it first, or raise --max-size to its full size"
                    raise UsageError(f"{file_name(path)}: {problem}; {remedy}")
    except (EOFError, gzip.BadGzipFile, zlib.error):
        raise UsageError(f"{file_name(path)}: the gzip data is cut short or damaged") from None
    return content.getvalue()


def read_text(path: FilePath) -> str:
    return decode_text(unpacked(stored_bytes(path), path), path)


def decode_text(data: bytes, path: FilePath) -> str:
    """UTF-8, UTF-16 or UTF-32, with any line ends turned into newlines."""
    encoding = encoding_of(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = _newlines(data[: error.start].decode(encoding, "replace")).count("\n") + 1
        problem = f"this is not {encoding.upper()} text; save the file as UTF-8"
        raise bad_line(path, line, problem) from None
    # Files that were joined have a mark at each seam, and DOS ends a file with Ctrl-Z.
    text = _newlines(text).replace("\ufeff", "").removesuffix("\x1a")
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise bad_line(path, line, f"expected text, found the control character {control[0]!r}")
    return text


def encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero halves of its ASCII characters.
    head = data[:512]
    for zeros, others, order in ((head[1::2], head[::2], "le"), (head[::2], head[1::2], "be")):
        if 2 * zeros.count(0) > len(zeros) and 4 * others.count(0) < len(others):
            return f"utf-16-{order}"
    return "utf-8"


def _newlines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def write_text(path: FilePath, text: str, *, durable: bool = True) -> None:
    """The file holds either all of `text` or what it held before: if `durable`, even after a
    power cut, at the price of waiting for the disk."""
    try:
        if Path(path).exists() and not Path(path).is_file():
            Path(path).write_text(text, encoding="utf-8")  # A pipe or a device has no old content.
        else:
            _replace(Path(path).resolve(), text, durable)
    except OSError as error:
        raise UsageError(f"cannot write {os.fspath(path)}: {error.strerror}") from None


def _replace(target: Path, text: str, durable: bool) -> None:
    draft = target.with_name(f".mpcheck-{os.urandom(8).hex()}")
    try:
        with draft.open("x", encoding="utf-8", newline="\n") as stream:
            if target.exists():
                draft.chmod(stat.S_IMODE(target.stat().st_mode))
            stream.write(text)
            stream.flush()
            if durable:
                os.fsync(stream.fileno())
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
