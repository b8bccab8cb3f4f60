"""Finds the installed languages by code or alias."""

from functools import cache
from pathlib import Path

from g2p_core.errors import OptionError
from g2p_core.languages.language import MANIFEST, Language


@cache
def _shipped() -> tuple[Language, ...]:
    return tuple(Language(path.parent) for path in sorted(Path(__file__).parent.glob(f"*/{MANIFEST}")))


@cache
def _by_name() -> dict[str, Language]:
    return {name.lower(): language for language in _shipped() for name in (*language.aliases, language.code)}


def installed() -> list[Language]:
    """Sorted by code. Listing a language loads none of its models."""
    return list(_shipped())


def get_language(code: str) -> Language:
    language = _by_name().get(code.strip().lower().replace("_", "-"))
    if language is None:
        codes = ", ".join(each.code for each in _shipped())
        raise OptionError(f"The language '{code[:40]}' is not installed. Allowed: {codes}.", "lng")
    return language
