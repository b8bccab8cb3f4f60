"""BAS Partitur files (BPF). Lines stay as they were read, so they are written back unchanged."""

import io
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple, NoReturn

from g2p_core.errors import InputError

_HEADER_KEYS = frozenset(
    ("LHD", "REP", "SNB", "SAM", "SBF", "SSB", "NCH", "SPN", "FIL", "TYP", "DBN", "VOL", "DIR", "SRC", "BEG")
) | {"END", "RED", "RET", "RCC", "CMT", "SPI", "PCF", "PCN", "EXP", "SYS", "DAT", "SPA", "MAO", "GPO", "SAO"}
_KEY = re.compile(r"\s*([A-Z][A-Z0-9_]{2}):")
_LINKS = r"(-?[0-9]{1,18}(?:[,;]-?[0-9]{1,18})*)"
_LINKED = re.compile(rf"{_LINKS}(?:\s+(.*))?", re.DOTALL)
# R, and so emuR, writes 100000 as 1e+05.
_SAMPLES = r"([0-9]{1,12}|[0-9](?:\.[0-9]{1,9})?e\+0[0-9])"
_TIMED = re.compile(rf"{_SAMPLES}\s+{_SAMPLES}\s+{_LINKS}(?:\s+(.*))?", re.DOTALL)
SIGNATURE = re.compile(r"\s*(LHD:\s*Partitur|SAM:\s*[0-9]|LBD:\s*\n|(ORT|KAN):\s*[0-9]+\s)")


class Line(NamedTuple):
    number: int
    key: str
    text: str

    @property
    def value(self) -> str:
        return self.text.partition(":")[2].strip()


class Entry(NamedTuple):
    """A line of a tier that describes words, such as ORT."""

    links: str
    label: str


class Segment(NamedTuple):
    """A line of a tier with times, such as MAU. The next segment starts at `begin + duration + 1`."""

    begin: int
    duration: int
    links: str
    label: str
    line: int = 0


@dataclass
class Partitur:
    lines: list[Line]

    def has(self, key: str) -> bool:
        return any(line.key == key for line in self.lines)

    def require(self, key: str, field: str) -> None:
        if not self.has(key):
            keys = dict.fromkeys(line.key for line in self.lines[self._header_length() :])
            there = f"Its tiers are: {', '.join(list(keys)[:50])}." if keys else "It has no tiers."
            raise InputError(f"The BPF file has no {key} tier. {there}", field)

    def entries(self, key: str) -> list[Entry]:
        matches = self._matches(key, _LINKED, "a word number and a label")
        return [Entry(match[1], match[2] or "") for _, match in matches]

    def segments(self, key: str) -> list[Segment]:
        matches = self._matches(key, _TIMED, "a start, a duration, a word number and a label")
        return [
            Segment(round(float(match[1])), round(float(match[2])), match[3], match[4] or "", line)
            for line, match in matches
        ]

    def sample_rate(self) -> float | None:
        matches = self._matches("SAM", re.compile(r"[0-9]{1,9}(\.[0-9]{0,20})?(e\+0[0-9])?"), "a sample rate")
        return float(matches[0][1][0]) if matches else None

    def with_tiers(self, tiers: Mapping[str, Iterable[str]], warnings: list[str], *, first: bool) -> str:
        """The file with these tiers' values, after the header or at the end. Old tiers of their names go."""
        warnings += [
            f"The tier {key} was there already, and has been replaced." for key in tiers if self.has(key)
        ]
        edge = self._header_length() if first else len(self.lines)
        before, after = (
            "".join(f"{line.text}\n" for line in lines if line.key not in tiers)
            for lines in (self.lines[:edge], self.lines[edge:])
        )
        return before + serialise(tiers) + after

    def _header_length(self) -> int:
        marked = next((place + 1 for place, line in enumerate(self.lines) if line.key == "LBD"), None)
        body = (place for place, line in enumerate(self.lines) if line.key not in _HEADER_KEYS)
        return marked or next(body, len(self.lines))

    def _matches(self, key: str, pattern: re.Pattern[str], what: str) -> list[tuple[int, re.Match[str]]]:
        return [
            (
                line.number,
                pattern.fullmatch(line.value) or fail(line.number, f"{key} needs {what}", line.text),
            )
            for line in self.lines
            if line.key == key
        ]


def parse(text: str) -> Partitur:
    lines = []
    for number, line in enumerate(text.split("\n"), 1):
        if key := _KEY.match(line):
            lines.append(Line(number, key[1], line))
        elif line.strip():
            fail(number, "a line must begin with a key of three capitals and a colon", line)
    return Partitur(lines)


def serialise(tiers: Mapping[str, Iterable[str]]) -> str:
    # `join` would first hold every line as an object.
    text = io.StringIO()
    text.writelines(f"{key}: {value}\n" for key, values in tiers.items() for value in values)
    return text.getvalue()


def fail(line: int, cause: str, found: str) -> NoReturn:
    raise InputError(f"The BPF file is broken in line {line}: {cause}. Found {found[:60]!r}.", "i")
