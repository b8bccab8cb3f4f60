"""TCF, WebLicht's XML format. A document is edited in place, and only the schema's own layers are added."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, count, islice

from lxml import etree

from g2p_core.errors import InputError, LimitError
from g2p_core.formats.document import Document, Tokeniser, Transcript
from g2p_core.options import TcfLayer

_DATA = "http://www.dspin.de/data"
_CORPUS = f"{{{_DATA}/textcorpus}}"
_DOCTYPE = re.compile(r"(?>\s+|<\?.*?\?>|<!--.*?-->)*+<!DOCTYPE", re.DOTALL)
_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
_PARSER_DEPTH = 2048


@dataclass
class TcfDocument(Document):
    corpus: etree._Element
    elements: list[etree._Element] | None
    """The `token` elements, or None where there is only a text layer."""


def parse(text: str, max_depth: int) -> etree._Element:
    """The document's `TextCorpus`. Nothing is fetched or expanded, and the input need not be valid."""
    if doctype := _DOCTYPE.match(text):
        line = text.count("\n", 0, doctype.end()) + 1
        raise InputError(f"The TCF file has a DOCTYPE in line {line}. DTDs and entities are not read.", "i")
    # Without huge_tree, a text layer could not exceed 10 MB.
    parser = etree.XMLParser(
        encoding="utf-8",
        resolve_entities=False,
        no_network=True,
        load_dtd=False,
        huge_tree=True,
        strip_cdata=False,
    )
    too_deep = LimitError(f"The TCF file is nested deeper than the limit of {max_depth} elements.", "i")
    try:
        root = etree.fromstring(text.lstrip().encode("utf-8", "replace"), parser)
    except etree.XMLSyntaxError as error:
        if "Excessive depth" in error.msg:
            raise too_deep from None
        line = (error.lineno or 1) + text.count("\n", 0, len(text) - len(text.lstrip()))
        cause = re.sub(r", line \d+, column \d+$", "", error.msg).strip()[:200]
        raise InputError(f"The TCF file is broken in line {line}: {cause}.", "i") from None
    if max_depth < _PARSER_DEPTH and root.xpath(f"boolean({'/*' * (max_depth + 1)})"):
        raise too_deep
    corpus = root.find(f"{_CORPUS}TextCorpus")
    if corpus is None:
        raise InputError(
            f"The XML file is not a TCF corpus: its root {root.tag[:100]!r} in line {root.sourceline} "
            f"holds no TextCorpus of the namespace {_CORPUS[1:-1]}.",
            "i",
        )
    return corpus


def read(corpus: etree._Element, tokeniser: Tokeniser) -> TcfDocument:
    elements = corpus.findall(f"{_CORPUS}tokens/{_CORPUS}token")
    if elements:
        items = [_text_of(element).strip() for element in elements]
        return TcfDocument(" ".join(items), tokeniser.take(items), corpus, elements)
    layer = corpus.find(f"{_CORPUS}text")
    if layer is None:
        names = [etree.QName(each).localname[:40] for each in islice(corpus.iterfind("*"), 30)]
        there = f"Its layers are: {', '.join(names)}." if names else "It has no layers."
        raise InputError(f"The TCF file has neither tokens nor a text layer. {there}", "i")
    text = _text_of(layer)
    return TcfDocument(text, tokeniser.split(text), corpus, None)


def write(transcript: Transcript, layer: TcfLayer, language_tag: str) -> str:
    document = transcript.document
    language = language_tag.partition("-")[0]
    if isinstance(document, TcfDocument):
        corpus, elements = document.corpus, document.elements
    else:
        corpus, elements = _new_corpus(document.text, language), None
    ids = _token_ids(corpus, _add_tokens(corpus, document) if elements is None else elements)
    if transcript.analyses is not None:
        _add_analyses(corpus, transcript, ids, "stts" if language == "de" else "claws5")
    _add_phonetics(corpus, transcript, ids, layer)
    body = etree.tostring(corpus.getroottree(), encoding="unicode")
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{body}\n'


def _text_of(element: etree._Element) -> str:
    return str(element.xpath("string()")) if len(element) else element.text or ""


def _legal(text: str) -> str:
    """XML cannot hold most control characters. Their stand-in keeps the offsets right."""
    return _NOT_XML.sub("\ufffd", text)


def _new_corpus(text: str, language: str) -> etree._Element:
    root = etree.fromstring(
        f'<D-Spin xmlns="{_DATA}" version="0.4">\n  <MetaData xmlns="{_DATA}/metadata"/>\n'
        f'  <TextCorpus xmlns="{_CORPUS[1:-1]}">\n    <text/>\n  </TextCorpus>\n</D-Spin>'
    )
    corpus = root[1]
    corpus.set("lang", language)
    corpus[0].text = _legal(text)
    return corpus


def _add_layer(corpus: etree._Element, name: str, **attributes: str) -> etree._Element:
    closing = corpus[-1].tail
    if not (closing or "").strip():
        corpus[-1].tail = "\n    "
    layer = etree.SubElement(corpus, _CORPUS + name, attributes)
    layer.text, layer.tail = "\n      ", "\n  "
    return layer


def _add_item(layer: etree._Element, name: str, text: str | None, **attributes: str) -> etree._Element:
    item = etree.SubElement(layer, _CORPUS + name, attributes)
    item.text, item.tail = text and _legal(text), "\n      "
    return item


def _remove(layer: etree._Element, corpus: etree._Element) -> None:
    layer.clear()
    corpus.remove(layer)


def _add_tokens(corpus: etree._Element, document: Document) -> list[etree._Element]:
    for empty in corpus.findall(f"{_CORPUS}tokens"):
        _remove(empty, corpus)
    layer = _add_layer(corpus, "tokens", charOffsets="true")
    return [
        _add_item(layer, "token", each.text, start=str(each.start), end=str(each.end))
        for each in document.tokens
    ]


def _token_ids(corpus: etree._Element, elements: Sequence[etree._Element]) -> list[str]:
    """Layers point at tokens by ID, so a token that has none gets one."""
    fresh = _unused_ids(corpus)
    for element in elements:
        if not element.get("ID"):
            element.set("ID", next(fresh))
    return [element.get("ID", "") for element in elements]


def _unused_ids(corpus: etree._Element) -> Iterator[str]:
    used = {each.get(name) for each in corpus.getroottree().iter("*") for name in ("ID", "id")}
    yield from (name for number in count() if (name := f"t_{number}") not in used)


def _add_phonetics(corpus: etree._Element, transcript: Transcript, ids: list[str], kind: TcfLayer) -> None:
    for name in ("Phonetics", "phonetics"):
        for old in corpus.findall(_CORPUS + name):
            _remove(old, corpus)
            transcript.warnings.append(f"The layer {name} was there already, and has been replaced.")
    alphabet = transcript.notation.symbol_set.upper()
    if kind == "schema":
        layer = _add_layer(corpus, "Phonetics", transcription=alphabet)
    else:
        layer = _add_layer(corpus, "phonetics", alphabet=alphabet)
    for place in transcript.places():
        phones = transcript.notation.phones(transcript.words[place])
        if kind == "schema":
            _add_item(layer, "pron", phones, tokID=ids[place])
        else:
            segment = _add_item(layer, "phonseg", None, tokID=ids[place])
            etree.SubElement(segment, f"{_CORPUS}pron", type="word", cp=_legal(phones))


def _add_analyses(corpus: etree._Element, transcript: Transcript, ids: list[str], tagset: str) -> None:
    """A layer may occur once, and another tool's is not ours to replace."""
    kept = [name for name in ("POStags", "WordSplittings") if corpus.find(_CORPUS + name) is not None]
    transcript.warnings += [
        f"The layer {name} was there already, and has been left as it is." for name in kept
    ]
    rows = list(zip(ids, transcript.words, transcript.analyses or (), strict=True))
    if "POStags" not in kept:
        layer = _add_layer(corpus, "POStags", tagset=tagset)
        for token_id, _, analysis in rows:
            _add_item(layer, "tag", analysis.pos, tokenIDs=token_id)
    if "WordSplittings" not in kept:
        layer = _add_layer(corpus, "WordSplittings", type="morphs")
        for token_id, word, analysis in rows:
            if cuts := _cuts(word.token.text, analysis.morphs):
                _add_item(layer, "split", " ".join(map(str, cuts)), tokID=token_id)


def _cuts(text: str, morphs: Sequence[str]) -> list[int]:
    """Where each later morph starts in the token, which may hold blanks, soft hyphens and loose accents."""
    if len(morphs) < 2:
        return []
    visible = [place for place, character in enumerate(text) if character.isalnum()]
    sizes = [sum(map(str.isalnum, morph)) for morph in morphs]
    if sum(map(len, morphs)) == len(text):
        return list(accumulate(map(len, morphs[:-1])))
    if sum(sizes) != len(visible):
        return []
    return sorted({visible[size] for size in accumulate(sizes[:-1]) if 0 < size < len(visible)})
