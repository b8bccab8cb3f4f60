"""What an evaluation found, and its forms as JSON and as tables."""

import json
from collections.abc import Mapping
from dataclasses import asdict, astuple, dataclass
from itertools import combinations
from typing import NamedTuple

from g2p_core.training.evaluation.measures import MEASURES, Rate, Scores
from g2p_core.training.evaluation.statistics import Consistency, wilcoxon
from g2p_core.version import __version__

FORMAT_VERSION = 1
_TESTED = ("everything", "phones", "phone_error")


@dataclass(frozen=True)
class Comparison:
    engines: tuple[str, str]
    p: dict[str, float]
    """By measure, from the Wilcoxon test over the folds."""


class Table(NamedTuple):
    title: str
    head: list[str]
    rows: list[list[str]]


@dataclass(frozen=True)
class Report:
    dictionary: str
    model: str | None
    """The version of the model that was tested; None for a cross-validation."""
    words: int
    rows_left_out: int
    folds: int
    seed: int
    consistency: Consistency | None
    engines: Mapping[str, Scores]

    @property
    def summary(self) -> str:
        method = f"{self.model}, without lookup" if self.model else f"{self.folds}-fold cross-validation"
        left_out = f" Rows left out: {self.rows_left_out:,}." if self.rows_left_out else ""
        return f"{self.dictionary}: {self.words:,} words, by {method}.{left_out}"

    def comparisons(self) -> list[Comparison]:
        found = []
        for (name, scores), (other, others) in combinations(self.engines.items(), 2):
            pairs = {key: (fold_rates(scores.rates[key]), fold_rates(others.rates[key])) for key in _TESTED}
            found.append(Comparison((name, other), {key: wilcoxon(*pair) for key, pair in pairs.items()}))
        return found

    def as_json(self) -> str:
        content = {"format": FORMAT_VERSION, "rung2p": __version__, **asdict(self)}
        content["wilcoxon"] = list(map(asdict, self.comparisons()))
        return json.dumps(content, indent=1, ensure_ascii=False) + "\n"

    def tables(self) -> list[Table]:
        errors = [
            [title, *(_cell(scores.rates[key]) for scores in self.engines.values())]
            for key, title in MEASURES.items()
        ]
        tests = [
            [" / ".join(each.engines), *(f"{p:.3f}" for p in each.p.values())] for each in self.comparisons()
        ]
        measures = [[f"{value:.2f}" for value in astuple(self.consistency)]] if self.consistency else []
        tables = [
            Table("Errors in percent, with 95% intervals", ["Measure", *self.engines], errors),
            Table(
                f"Paired Wilcoxon test over the {self.folds} {'folds' if self.model is None else 'parts'}: p",
                ["Engines", "Everything", "Phones", "Phone error"],
                tests,
            ),
            Table("The dictionary", ["H(Gra × Pho), bits", "I(Gra; Pho), bits", "C = I / H"], measures),
        ]
        return [table for table in tables if table.rows]

    def as_text(self) -> str:
        return "\n\n".join([self.summary, *map(_columns, self.tables())]) + "\n"


def fold_rates(rate: Rate | None) -> list[float]:
    return [each for each in rate.folds if each is not None] if rate else []


def _cell(rate: Rate | None) -> str:
    return "{:.2f} ({:.1f}–{:.1f})".format(rate.error, *rate.interval) if rate else "n/a"


def _columns(table: Table) -> str:
    rows = [table.head, *table.rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
    return "\n".join([table.title, *(f"  {line}" for line in lines)])
