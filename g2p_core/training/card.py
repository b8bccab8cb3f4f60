"""Writes a language's model card, its `README.md`, from its recipe, figures and notes."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from g2p_core.languages.language import Language
from g2p_core.training.prepare import Recipe


def markdown_table(head: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [head, ["---"] * len(head), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def with_interval(errors: Mapping[str, Any], name: str) -> str:
    if errors[name] is None:
        return "n/a"
    low, high = errors[f"{name}_interval"]
    return f"{errors[name]:.1f} ({low:.1f}–{high:.1f})"


def write_card(language: Language, recipe: Recipe) -> None:
    figures, notes = language.figures, language.folder / "notes.md"
    sections = [
        f"# {language.name} ({language.code})",
        f"The models in this folder carry the licence of their data: **{language.licence}**. "
        f"`rung2p build {language.code} --dictionaries ../shared/dictionaries` made them and this card.",
        "## Data",
        _sources(recipe, figures["rows"]),
        f"The models learn from {figures['training_words']:,} words. Stress: {figures['stress_from']}. "
        f"Syllables: {figures['syllables_from']}.",
        "## Figures",
        f"Word error in percent on {figures['test_words']:,} unseen words, with its 95% interval. "
        "`docs/accuracy.md` gives the method.",
        engine_table(figures["engines"]),
        *_marks(figures),
        f"With default options, {figures['common_words']['commonest']}% of the dictionary's 10,000 commonest "
        f"words agree with it, and {figures['common_words']['by_frequency']}% of all, weighted by frequency.",
    ]
    if notes.exists():
        sections.append(notes.read_text(encoding="utf-8").strip())
    (language.folder / "README.md").write_text("\n\n".join(sections) + "\n", encoding="utf-8")


def _sources(recipe: Recipe, counts: Mapping[str, Mapping[str, int]]) -> str:
    rows = (
        [source[key] for key in ("name", "credit", "origin", "licence")]
        + [f"{counts.get(source['name'], {}).get(kind, 0):,}" for kind in ("kept", "rejected")]
        for source in recipe.settings["source"]
    )
    return markdown_table(["Source", "Made by", "Origin", "Licence", "Rows kept", "Rows left out"], rows)


def engine_table(engines: Mapping[str, Mapping[str, Any]]) -> str:
    rows = (
        [
            f"`{name}`",
            with_interval(errors, "sounds"),
            with_interval(errors, "with_stress"),
            errors["calibration_error"],
        ]
        for name, errors in engines.items()
    )
    return markdown_table(["Engine", "Sounds", "Sounds and stress", "Calibration error"], rows)


def _marks(figures: Mapping[str, Any]) -> list[str]:
    rows = [
        [name.capitalize(), *(figures[name][key] for key in ("best", "trees", "bare_phones"))]
        for name in ("syllables", "stress")
        if name in figures
    ]
    head = ["Right, in % of test words", "`best`, where its phones are right", "`trees`, given the phones"]
    return [markdown_table([*head, "`runPho2Syl` and `except`, given the phones"], rows)] if rows else []
