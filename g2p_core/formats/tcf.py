"""TCF, WebLicht's XML format. A document is edited in place, and only the schema's own layers are added."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, count, islice

from lxml import etree

from g2p_core.errors import InputError, LimitError
from g2p_core.formats.document import Document, Tokeniser, Transcript
from g2p_core.formats.tcf_layers import CORPUS, Layers, escaped, in_quotes, legal
from g2p_core.options import TcfLayer

_DATA = "http://www.dspin.de/data"
_DOCTYPE = re.compile(r"(?>(?>\s+|<\?.*?\?>|<!--.*?-->)*)<!DOCTYPE", re.DOTALL)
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
    corpus = root.find(f"{CORPUS}TextCorpus")
    if corpus is None:
        raise InputError(
            f"The XML file is not a TCF corpus: its root {root.tag[:100]!r} in line {root.sourceline} "
            f"holds no TextCorpus of the namespace {CORPUS[1:-1]}.",
            "i",
        )
    return corpus


def read(corpus: etree._Element, tokeniser: Tokeniser) -> TcfDocument:
    elements = corpus.findall(f"{CORPUS}tokens/{CORPUS}token")
    if elements:
        items = [_text_of(element).strip() for element in elements]
        return TcfDocument(" ".join(items), tokeniser.take(items), corpus, elements)
    layer = corpus.find(f"{CORPUS}text")
    if layer is None:
        names = [etree.QName(each).localname[:40] for each in islice(corpus.iterfind("*"), 30)]
        there = f"Its layers are: {', '.join(names)}." if names else "It has no layers."
        raise InputError(f"The TCF file has neither tokens nor a text layer. {there}", "i")
    text = _text_of(layer)
    return TcfDocument(text, tokeniser.split(text), corpus, None)


def write(transcript: Transcript, layer: TcfLayer, language_tag: str) -> bytes:
    document = transcript.document
    language = language_tag.partition("-")[0]
    if isinstance(document, TcfDocument):
        corpus, elements = document.corpus, document.elements
    else:
        corpus, elements = _new_corpus(document.text, language), None
    layers = Layers(corpus)
    ids = _add_tokens(layers, document) if elements is None else _token_ids(corpus, elements)
    if transcript.analyses is not None:
        _add_analyses(layers, transcript, ids, "stts" if language == "de" else "claws5")
    _add_phonetics(layers, transcript, ids, layer)
    return layers.serialise()


def _text_of(element: etree._Element) -> str:
    return str(element.xpath("string()")) if len(element) else element.text or ""


def _new_corpus(text: str, language: str) -> etree._Element:
    root = etree.fromstring(
        f'<D-Spin xmlns="{_DATA}" version="0.4">\n  <MetaData xmlns="{_DATA}/metadata"/>\n'
        f'  <TextCorpus xmlns="{CORPUS[1:-1]}">\n    <text/>\n  </TextCorpus>\n</D-Spin>'
    )
    corpus = root[1]
    corpus.set("lang", language)
    corpus[0].text = legal(text)
    return corpus


def _add_tokens(layers: Layers, document: Document) -> list[str]:
    """Returns their IDs."""
    layers.remove("tokens")
    ids = list(islice(_unused_ids(layers.corpus), len(document.tokens)))
    items = (
        layers.item("token", escaped(each.text), f'start="{each.start}" end="{each.end}" ID="{name}"')
        for each, name in zip(document.tokens, ids, strict=True)
    )
    layers.add("tokens", items, charOffsets="true")
    return ids


def _token_ids(corpus: etree._Element, elements: Sequence[etree._Element]) -> list[str]:
    """Layers point at tokens by ID, so a token that has none gets one. The IDs come escaped."""
    fresh = _unused_ids(corpus)
    for element in elements:
        if not element.get("ID"):
            element.set("ID", next(fresh))
    return [in_quotes(element.get("ID", "")) for element in elements]


def _unused_ids(corpus: etree._Element) -> Iterator[str]:
    used = {each.get(name) for each in corpus.getroottree().iter("*") for name in ("ID", "id")}
    yield from (name for number in count() if (name := f"t_{number}") not in used)


def _add_phonetics(layers: Layers, transcript: Transcript, ids: list[str], kind: TcfLayer) -> None:
    for name in ("Phonetics", "phonetics"):
        if layers.remove(name):
            transcript.warnings.append(f"The layer {name} was there already, and has been replaced.")
    alphabet = transcript.notation.symbol_set.upper()
    rows = (
        (transcript.notation.phones(transcript.words[place]), f'tokID="{ids[place]}"')
        for place in transcript.places()
    )
    if kind == "schema":
        items = (layers.item("pron", escaped(phones), link) for phones, link in rows)
        layers.add("Phonetics", items, transcription=alphabet)
    else:
        items = (
            layers.item("phonseg", layers.item("pron", None, f'type="word" cp="{in_quotes(phones)}"'), link)
            for phones, link in rows
        )
        layers.add("phonetics", items, alphabet=alphabet)


def _add_analyses(layers: Layers, transcript: Transcript, ids: list[str], tagset: str) -> None:
    """A layer may occur once, and another tool's is not ours to replace."""
    kept = [name for name in ("POStags", "WordSplittings") if layers.corpus.find(CORPUS + name) is not None]
    transcript.warnings += [
        f"The layer {name} was there already, and has been left as it is." for name in kept
    ]
    rows = list(zip(ids, transcript.words, transcript.analyses or (), strict=True))
    if "POStags" not in kept:
        tags = (layers.item("tag", escaped(each.pos), f'tokenIDs="{name}"') for name, _, each in rows)
        layers.add("POStags", tags, tagset=tagset)
    if "WordSplittings" not in kept:
        splits = (
            layers.item("split", " ".join(map(str, cuts)), f'tokID="{name}"')
            for name, word, analysis in rows
            if (cuts := _cuts(word.token.text, analysis.morphs))
        )
        layers.add("WordSplittings", splits, type="morphs")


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
