"""New layers for a TCF document. Their items are written as text: as elements, a million take gigabytes."""

import io
import re
import secrets
from collections.abc import Iterable

from lxml import etree

CORPUS = "{http://www.dspin.de/data/textcorpus}"
_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
_SPECIAL = re.compile('[&<>"]')
_IN_TEXT = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"})
_IN_QUOTES = _IN_TEXT | str.maketrans({'"': "&quot;", "\n": "&#10;", "\t": "&#9;"})
_INDENT = "\n      "


def legal(text: str) -> str:
    """XML cannot hold most control characters. Their stand-in keeps the offsets right."""
    return _NOT_XML.sub("\ufffd", text)


def escaped(text: str) -> str:
    return text if text.isprintable() and not _SPECIAL.search(text) else legal(text).translate(_IN_TEXT)


def in_quotes(text: str) -> str:
    return text if text.isprintable() and not _SPECIAL.search(text) else legal(text).translate(_IN_QUOTES)


class Layers:
    def __init__(self, corpus: etree._Element) -> None:
        self.corpus = corpus
        self._prefix = ""
        self._items: list[Iterable[str]] = []
        # Holds the items' place in the tree. No document can know it beforehand.
        self._placeholder = secrets.token_hex(16)

    def remove(self, name: str) -> bool:
        found = self.corpus.findall(CORPUS + name)
        for layer in found:
            layer.clear()
            self.corpus.remove(layer)
        return bool(found)

    def add(self, name: str, items: Iterable[str], **attributes: str) -> None:
        """`items` is read by `serialise`."""
        if len(self.corpus) and not (self.corpus[-1].tail or "").strip():
            self.corpus[-1].tail = "\n    "
        layer = etree.SubElement(self.corpus, CORPUS + name, attributes)
        layer.text, layer.tail = self._placeholder, "\n  "
        self._prefix = f"{layer.prefix}:" if layer.prefix else ""
        self._items.append(items)

    def item(self, name: str, content: str | None, attributes: str) -> str:
        """Content and attributes are escaped already."""
        tag = self._prefix + name
        return f"<{tag} {attributes}/>" if content is None else f"<{tag} {attributes}>{content}</{tag}>"

    def serialise(self) -> bytes:
        first, *rests = etree.tostring(self.corpus.getroottree(), encoding="unicode").split(self._placeholder)
        content = io.BytesIO()
        text = io.TextIOWrapper(content, "utf-8", newline="")
        text.write(f'<?xml version="1.0" encoding="UTF-8"?>\n{first}')
        for items, rest in zip(self._items, rests, strict=True):
            text.writelines(_INDENT + item for item in items)
            text.write(_INDENT + rest)
        text.write("\n")
        text.flush()
        return content.getvalue()
