"""Which format a graph file has."""

import re

from mpcheck.formats import json_tables
from mpcheck.formats.edge_tables import EDGE_LIST_EXTENSIONS
from mpcheck.formats.files import FilePath, encoding_of, extension
from mpcheck.formats.graph6 import has_graph6_length
from mpcheck.formats.metis import read_metis
from mpcheck.formats.parquet import is_parquet
from mpcheck.formats.source import Source
from mpcheck.reference.runs.errors import UsageError

_HEAD_BYTES = 1 << 16
_EXTENSIONS = {
    "edgelist": f".csv .tsv {EDGE_LIST_EXTENSIONS}",
    "adjlist": ".adjlist .adj",
    "mtx": ".mtx .mm .matrixmarket",
    "metis": ".graph .metis",
    "dimacs": ".gr .col .clq .dimacs",
    "graph6": ".g6",
    "sparse6": ".s6",
    "graphml": ".graphml",
    "gml": ".gml",
    "pajek": ".net .pajek .paj",
    "gexf": ".gexf",
    "dot": ".dot .gv",
    "json": ".json .jsonl .ndjson .cyjs",
    "ldbc": ".v .e",
    "parquet": ".parquet .pq",
}
_OPENINGS = {
    "mtx": r"%%?MatrixMarket",
    "gexf": r"(<[?!][^>]*+>\s*+)*+<gexf[\s>]",
    "graphml": r"<\?xml|<graphml[\s>]|<!--|<!DOCTYPE",
    "pajek": r"(%.*\n\s*)*+\*(vertices[ \t]+\d|(network|partition|vector)\b)",
    "gml": r"""((\#.*|(?!graph\b)\w+[ \t]+("[^"]*"|[\d.]+))\s+){0,50}+graph\s*\[""",
    "dimacs": r"(c\b.*\n\s*)*+p[ \t]+[a-z]{2,}[ \t]+\d+[ \t]+\d+",
    "sparse6": r">>sparse6<<|:[?-~]+[ \t]*(\n|$)",
    "graph6": r">>graph6<<",
    "dot": r"((//.*|\#.*|/\*[\s\S]*?\*/)\s*+)*+"
    r"""(strict\s+)?(di)?graph\b\s*+("[^"]*"|[\w.]+)?\s*\{""",
    "json": json_tables.OPENING,
}
# networkx dates its adjacency lists, and by hand each vertex gets a colon.
_NEIGHBOURS = re.compile(
    r"#.*\n# GMT |(\s*[#%].*\n)*+\s*(\w+ ?:(?!\S)|\d+:(?=\d+[ ,]))[^:\n]*\n"
    r"(\s*(\w+ ?:[^:\n]*|[#%].*)(\n|\Z))*+\s*\w*\Z"
)
_METIS_HEADER = re.compile(
    r"(?:\s*%.*)*+\s*(\d+[ \t]+[1-9]\d*([ \t]+[01]{1,3}([ \t]+\d+)?)?)[ \t]*\n"
)


def detect_format(source: Source) -> str:
    """A signature decides, then the extension, and then the shape of the lines."""
    if is_parquet(source.data):
        return "parquet"
    head = opening(source)
    if name := format_of_opening(head) or format_of_extension(source.path):
        return name
    if source.parts or source.reading.columns or source.reading.header is not None:
        return "edgelist"
    if _NEIGHBOURS.match(head):
        return "adjlist"
    if _is_graph6(head, source):
        return "graph6"
    return "metis" if _is_metis(head, source) else "edgelist"


def opening(source: Source) -> str:
    """Some formats have a character set of their own, so nothing is refused yet."""
    head = source.data[:_HEAD_BYTES].decode(encoding_of(source.data), "replace")
    return head.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n")


def format_of_extension(path: FilePath) -> str | None:
    ending = extension(path)
    return next((name for name, known in _EXTENSIONS.items() if ending in known.split()), None)


def format_of_opening(text: str) -> str | None:
    """The format whose signature the text begins with."""
    matches = (name for name, mark in _OPENINGS.items() if re.match(rf"\s*+({mark})", text, re.I))
    return next(matches, None)


def _is_graph6(head: str, source: Source) -> bool:
    """Its alphabet holds the letters and the bar, and so an edge list such as `a|b`."""
    if not re.fullmatch(r"\s*+([?-~]++[ \t]*+\n*+)+", head):
        return False
    first = source.text.split(maxsplit=1)[0]
    if re.fullmatch(r"\w+(\|\w+)+", first) or re.search(r"\S[ \t]+\S", head):
        return False
    return has_graph6_length(first) or not first.isalpha()


def _is_metis(head: str, source: Source) -> bool:
    """METIS has no signature, but an edge list is hardly ever a valid METIS file by chance."""
    if not (header := _METIS_HEADER.match(head)):
        return False
    lines = [line for line in head[header.end() :].split("\n") if not line.startswith("%")]
    if not all(re.fullmatch(r"[\d\s]*", line) for line in lines):
        return False
    widths = {len(line.split()) for line in lines[:-1] or lines} - {0}
    try:
        edges = read_metis(source).edges
    except UsageError as error:
        if len(widths) > 2:
            hint = "read as METIS, as its lines vary in length; --format overrides that"
            raise UsageError(f"{error} ({hint})") from None
        return False
    if len({(u, v) for u, v in edges if u != v}) < len(edges):
        return False
    if widths == {len(header[1].split())}:
        problem = "this is valid both as METIS and as an edge list"
        raise source.error(1, f"{problem}; give --format metis or --format edgelist")
    return True
