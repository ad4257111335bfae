"""Graphs in XML, straight from expat: it gives line numbers, and lets entities be refused."""

import re
from abc import ABC, abstractmethod
from xml.parsers import expat

from mpcheck.formats.listing import Listing
from mpcheck.formats.node_lists import NodeList
from mpcheck.formats.source import Source
from mpcheck.reference.runs.errors import UsageError

_OTHER_ENCODING = re.compile(rb"<\?xml[^>]*encoding\s*=\s*.(?!utf)([\w-]+)", re.IGNORECASE)


class XmlGraph(ABC):
    """The first graph of a file, with the graphs nested in it."""

    root: str

    def __init__(self, source: Source) -> None:
        self.source = source
        self.nodes = NodeList(source)
        self.graphs = 0
        self.titles: dict[str, str] = {}
        """The name of each declared attribute of the edges, by its id."""
        self.defaults: dict[str, str] = {}
        self._open: list[str] = []
        self._filling: tuple[dict[str, str], str] = ({}, "")
        self._parser = expat.ParserCreate()
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = lambda _name: self._open.pop()
        self._parser.CharacterDataHandler = self._text
        self._parser.StartDoctypeDeclHandler = self._doctype

    @abstractmethod
    def enter(self, line: int, parent: str, tag: str, attributes: dict[str, str]) -> str:
        """Gives what the element's children know it as: its tag, or a name in brackets."""

    def fill(self, values: dict[str, str], key: str) -> str:
        """For `enter` to give, so that the element's text becomes `values[key]`."""
        values[key], self._filling = "", (values, key)
        return "(text)"

    def read(self) -> Listing:
        try:
            self._parser.Parse(self._content(), True)
        except expat.ExpatError as error:
            problem = f"expected whole and well-formed XML ({expat.ErrorString(error.code)})"
            raise self.source.error(error.lineno, problem) from None
        if not self.graphs:
            raise self.source.expected(self._parser.CurrentLineNumber, "a <graph> element", [])
        return self.nodes.listing(self.graphs, self.defaults)

    def _content(self) -> str:
        """An editor changes the encoding without the declaration, so that counts only at need."""
        try:
            return self.source.text
        except UsageError:
            if not (declared := _OTHER_ENCODING.match(self.source.data)):
                raise
        try:
            return self.source.data.decode(declared[1].decode())
        except (LookupError, ValueError):
            problem = "the text is not in its declared encoding, or that is unknown; use UTF-8"
            raise self.source.error(1, problem) from None

    def _doctype(self, _name: str, _system: str | None, _public: str | None, subset: bool) -> None:
        if subset:
            problem = "a DOCTYPE with declarations is refused, as entities are never expanded"
            raise self.source.error(self._parser.CurrentLineNumber, problem)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        line, tag = self._parser.CurrentLineNumber, name.rpartition(":")[2]
        if not self._open:
            if tag != self.root:
                raise self.source.expected(line, f"<{self.root}>", [f"<{tag}>"])
            self._open.append(tag)
        elif (self._open[-1], tag) == (self.root, "graph"):
            self.graphs += 1
            self._open.append(tag if self.graphs == 1 else "(skipped)")
        else:
            self._open.append(self.enter(line, self._open[-1], tag, attributes))

    def _text(self, text: str) -> None:
        if self._open[-1] == "(text)":
            values, key = self._filling
            values[key] += text
