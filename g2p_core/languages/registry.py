"""Finds a language by its code, tag or alias: among the shipped ones, and those that the operator adds."""

from collections.abc import Sequence
from functools import cache, lru_cache
from pathlib import Path

from g2p_core.errors import ModelError, OptionError
from g2p_core.languages.contents import CONTENTS
from g2p_core.languages.language import MANIFEST, Language

_added: list[Language] = []


@cache
def _shipped() -> tuple[Language, ...]:
    return tuple(Language(path.parent) for path in sorted(Path(__file__).parent.glob(f"*/{MANIFEST}")))


@cache
def _by_name() -> dict[str, Language]:
    tags = {language.tag.lower(): language for language in (*reversed(_added), *_shipped())}
    return tags | {name: language for language in (*_shipped(), *_added) for name in _names(language)}


def _names(language: Language) -> list[str]:
    return [name.lower() for name in (language.code, *language.aliases)]


def installed() -> list[Language]:
    """Sorted by code. Listing a language loads none of its models."""
    return sorted((*_shipped(), *_added), key=lambda language: language.code)


def get_language(code: str) -> Language:
    language = _by_name().get(code.strip().lower().replace("_", "-"))
    if language is None:
        codes = ", ".join(each.code for each in installed())
        raise OptionError(f"The language '{code[:40]}' is not installed. Allowed: {codes}.", "lng")
    return language


def set_added(languages: Sequence[Language]) -> None:
    """From now on this process knows these too. Their codes outrank the shipped ones."""
    _added[:] = languages
    _by_name.cache_clear()


def open_folder(folder: Path) -> Language:
    """The language that `rung2p train` wrote there, checked whole. It is read anew after a change."""
    folder = folder.resolve()
    if not (folder / MANIFEST).is_file():
        cause = f"it has no {MANIFEST}" if folder.is_dir() else "there is no such folder"
        raise ModelError(f"{folder} is not a model: {cause}. rung2p train makes one.")
    files = sorted(path for pattern in ("*", "models/*") for path in folder.glob(pattern) if path.is_file())
    return _checked(folder, tuple((path, path.stat().st_mtime_ns, path.stat().st_size) for path in files))


@lru_cache(maxsize=32)
def _checked(folder: Path, _state: object) -> Language:
    language = Language(folder)
    language.check()
    return language


def open_folders(parent: Path) -> list[Language]:
    """The languages in the folders of `parent`, or its own. None may take a name that another has."""
    if not parent.is_dir():
        raise ModelError(f"{parent} is not a folder.")
    folders = (
        [parent] if _is_model(parent) else [path for path in sorted(parent.iterdir()) if _is_model(path)]
    )
    if not folders:
        raise ModelError(f"{parent} holds no model. rung2p train makes one.")
    owners = {name: each for each in _shipped() for name in (*_names(each), each.tag.lower())}
    languages = list(map(open_folder, folders))
    for language in languages:
        for name in _names(language):
            if (owner := owners.setdefault(name, language)) is not language:
                raise ModelError(
                    f"'{name}' names both {language.folder} and {owner.folder.name} ({owner.name}). "
                    f"Set another code or alias in {language.folder.name}/{MANIFEST}."
                )
    return languages


def _is_model(folder: Path) -> bool:
    """Hidden folders hold trainings that are under way."""
    is_hidden = folder.name.startswith(".")
    return not is_hidden and ((folder / MANIFEST).exists() or (folder / CONTENTS).exists())
