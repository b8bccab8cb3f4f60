"""From the bytes of a file, as people save it, to text."""

import codecs
import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from g2p_core.errors import InputError, OptionError
from g2p_core.text.signatures import foreign_format

WESTERN_CODE_PAGES = ("windows-1252", "iso-8859-15", "macintosh")
_SAMPLE_BYTES = 65536
# UTF-32 comes first: its little-endian mark begins like UTF-16's.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32-LE"),
    (codecs.BOM_UTF32_BE, "UTF-32-BE"),
    (codecs.BOM_UTF16_LE, "UTF-16-LE"),
    (codecs.BOM_UTF16_BE, "UTF-16-BE"),
)
# Python calls these text encodings, but no file is saved in them.
_NOT_CHARACTER_SETS = {"idna", "punycode", "unicode-escape", "raw-unicode-escape", "undefined", "charmap"}
_CONTROL = re.compile("[\x00-\x08\x0e-\x1a\x1c-\x1f]")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_DECODED_NON_ASCII = re.compile("[^\x00-\x7f\udc80-\udcff]")
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*[mK]")
_NON_ASCII = re.compile("[^\x00-\x7f]")
_USUAL_SIGNS = frozenset("\xad„“”‚‘’«»–—…€£§°")


class Decoded(NamedTuple):
    text: str
    """Without a byte order mark; every line ends in a plain line feed."""
    warnings: list[str]


def decode(
    data: bytes,
    *,
    code_pages: Sequence[str] = (),
    letters: str = "",
    encoding: str | None = None,
    field: str = "i",
) -> Decoded:
    """Reads the file sent as `field`.

    A file that is not Unicode is read in the likeliest of `code_pages`. The language's lower-case `letters`
    make that choice safe even for a single word.
    """
    if kind := foreign_format(data):
        raise InputError(f"The file '{field}' seems to be {kind}. Send plain text.", field)
    encoding = _checked(encoding) if encoding else None
    warnings: list[str] = []
    # A byte order mark outranks `encoding`, which covers all the files of a request.
    if encoding and not data.startswith((codecs.BOM_UTF8, *(mark for mark, _ in _BYTE_ORDER_MARKS))):
        text = _decode_as(data, encoding, field)
    else:
        text, warnings = _detect(data, code_pages or WESTERN_CODE_PAGES, letters, field)
    # DOS editors end a file with Ctrl-Z, and some tools pad it with zeros.
    text = text.lstrip("\ufeff").rstrip("\x1a\x00").replace("\r\n", "\n").replace("\r", "\n")
    text = _COLOUR_CODE.sub("", text)
    sample = text[:_SAMPLE_BYTES]
    if len(_CONTROL.findall(sample)) > max(2, len(sample) // 20):
        cause = f"binary data, or not in {encoding}" if encoding else "binary data"
        raise InputError(f"The file '{field}' seems to be {cause}. Send plain text.", field)
    if "\x00" in text:
        line = text.count("\n", 0, text.index("\x00")) + 1
        raise InputError(f"The file '{field}' has a zero byte in line {line}, as binary data does.", field)
    if not text or text.isspace():
        raise InputError(f"The file '{field}' is empty.", field)
    return Decoded(text, warnings)


def _checked(encoding: str) -> str:
    try:
        b" ".decode(encoding, "ignore")
        if codecs.lookup(encoding).name not in _NOT_CHARACTER_SETS:
            return encoding
    except (LookupError, ValueError):
        pass
    examples = "utf-8, utf-16, windows-1252, iso-8859-2 or macintosh"
    raise OptionError(f"Unknown encoding '{encoding}'. Use a name such as {examples}.", "encoding")


def _decode_as(data: bytes, encoding: str, field: str) -> str:
    if codecs.lookup(encoding).name == "utf-16" and (ordered := _unmarked_utf16(data)):
        encoding = ordered
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = len((data[: error.start].decode(encoding, "replace") + ".").splitlines())
        message = f"The file '{field}' is not valid {encoding}: {error.reason} in line {line}."
        raise InputError(message, field) from None


def _detect(data: bytes, code_pages: Sequence[str], letters: str, field: str) -> Decoded:
    marked = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    if wide := marked or _unmarked_utf16(data):
        return Decoded(_decode_as(data, wide, field), [])
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return Decoded(data.decode("utf-8"), [])
    except UnicodeDecodeError:
        pass

    escaped = data.decode("utf-8", "surrogateescape")
    others, sound = _DECODED_NON_ASCII.subn("a", escaped)
    strays = _STRAY_BYTE.subn("", escaped)[1]
    advice = "If letters are wrong, set 'encoding'."
    if sound < strays:
        page = _likeliest_code_page(data, code_pages, letters, field)
        return Decoded(
            data.decode(page), [f"The file '{field}' is not UTF-8 and was read as {page}. {advice}"]
        )
    # Text pasted together from several files is UTF-8 only in part.
    page = _likeliest_code_page(others.encode("ascii", "surrogateescape"), code_pages, letters, field)
    repair = {0xDC00 + byte: bytes([byte]).decode(page, "replace") for byte in range(0x80, 0x100)}
    warning = f"The file '{field}' is UTF-8 but for {strays} byte(s), which were read as {page}. {advice}"
    return Decoded(escaped.translate(repair), [warning])


def _unmarked_utf16(data: bytes) -> str | None:
    """In UTF-16, an alphabet's letters have a small high byte: 0 for Latin, 4 for Cyrillic."""
    sample = data[:_SAMPLE_BYTES].rstrip(b"\x00") + b"\x00"
    if len(data) % 2:
        return None
    for name, high, low in (
        ("UTF-16-LE", sample[1::2], sample[::2]),
        ("UTF-16-BE", sample[::2], sample[1::2]),
    ):
        small = len(high) - len(high.translate(None, b"\x00\x01\x02\x03\x04\x05\x10"))
        if small > 0.6 * len(high) and low.count(0) <= 1 + len(low) // 20:
            return name
    return None


def _likeliest_code_page(data: bytes, code_pages: Sequence[str], letters: str, field: str) -> str:
    # A large file may begin with a long stretch of ASCII, which says nothing.
    start = max(0, len(data) - len(data.lstrip(bytes(range(128)))) - 1)
    sample = data[start : start + _SAMPLE_BYTES]
    pages: dict[str, str] = {}
    for page in code_pages:
        try:
            data.decode(page)
        except UnicodeDecodeError:
            continue
        pages.setdefault(sample.decode(page), page)
    if not pages:
        tried = ", ".join(code_pages)
        raise InputError(f"The file '{field}' is in none of UTF-8, UTF-16, {tried}. Set 'encoding'.", field)
    scores = {page: _plausibility(text, letters) for text, page in pages.items()}
    best = [page for page, score in scores.items() if score == max(scores.values())]
    if len(best) == 1 or letters:
        return best[0]

    import chardet

    guess = chardet.detect(sample, include_encodings=best, no_match_encoding=best[0])["encoding"] or best[0]
    return next((page for page in best if codecs.lookup(page) == codecs.lookup(guess)), best[0])


def _plausibility(text: str, letters: str) -> int:
    """How much the characters beyond ASCII look like writing, each judged between its neighbours."""
    score = 0
    padded = f" {text} "
    for match in _NON_ASCII.finditer(padded):
        before, character, after = padded[match.start() - 1], match[0], padded[match.end()]
        if unicodedata.category(character) in ("Lu", "Ll"):
            score += 3 if not letters or character.lower() in letters else 1
            if character.isupper():
                score -= 4 * (before.islower() or before == character)
            elif before.isupper() and after.isupper() and character != "ß":
                score -= 2
            elif not before.isalpha() and after.isupper():
                score -= 4
            if not before.isalpha() and not after.isalpha():
                score -= 1
        elif unicodedata.category(character) == "Cc":
            score -= 10
        elif character == "\xa0":
            score += 3
        elif before.isalpha() and after.isalpha():
            score += 3 if character in "’\xad" else 0 if character in "–—…´" else -3
        elif character in _USUAL_SIGNS:
            score += -2 if before.isalpha() and character in "„‚§£" else 2
            # In a Mac code page, Windows's quotes are accented vowels.
            score += character in "„“”‘’" and before.isalpha() != after.isalpha()
    return score
