"""An evaluation as one HTML file, with no script and nothing to fetch."""

from collections.abc import Iterator
from html import escape

from g2p_core.training.evaluation.measures import MEASURES
from g2p_core.training.evaluation.plots import box_plot
from g2p_core.training.evaluation.report import Report, Table, fold_rates

_PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{title}</title>
<style>
body {{ font: 16px/1.45 system-ui, sans-serif; color: #1b2733; background: #fff; }}
main {{ max-width: 64rem; margin: 2rem auto; padding: 0 1rem; overflow-x: auto; }}
h2 {{ font-size: 1.15rem; margin-top: 2rem; }}
table {{ border-collapse: collapse; font-variant-numeric: tabular-nums; }}
th, td {{ padding: .25rem 1.25rem .25rem 0; border-bottom: 1px solid #d5dbe1; text-align: left; }}
svg {{ max-width: 100%; margin: 0 1rem 1rem 0; }}
</style>
</head>
<body>
<main>
<h1>{title}</h1>
{content}
</main>
</body>
</html>
"""
_PLOT_NOTE = (
    "A box holds the middle half of the {count} error rates, in percent. Its whiskers reach the extremes."
)


def as_html(report: Report) -> str:
    errors, *others = map(_table, report.tables())
    parts = [
        f"<p>{escape(report.summary)}</p>",
        errors,
        f"<h2>Spread</h2>\n<p>{_PLOT_NOTE.format(count=report.folds)}</p>",
        *_plots(report),
        *others,
        *map(_table, _confusions(report)),
    ]
    return _PAGE.format(title=escape(f"Evaluation of {report.dictionary}"), content="\n".join(parts))


def _plots(report: Report) -> Iterator[str]:
    for key, title in MEASURES.items():
        rates = {name: scores.rates[key] for name, scores in report.engines.items()}
        if samples := {name: fold_rates(rate) for name, rate in rates.items() if rate}:
            yield box_plot(title, samples)


def _confusions(report: Report) -> Iterator[Table]:
    for name, scores in report.engines.items():
        rows = [
            [each.expected or "∅", each.answered or "∅", f"{each.count:,}", ", ".join(each.examples)]
            for each in scores.confusions
        ]
        if rows:
            yield Table(
                f"Commonest confusions of {name}", ["Dictionary", "Engine", "Times", "Examples"], rows
            )


def _table(table: Table) -> str:
    head = "".join(f'<th scope="col">{escape(cell)}</th>' for cell in table.head)
    rows = ("".join(f"<td>{escape(cell)}</td>" for cell in row) for row in table.rows)
    body = "\n".join(f"<tr>{row}</tr>" for row in rows)
    return f"<h2>{escape(table.title)}</h2>\n<table>\n<tr>{head}</tr>\n{body}\n</table>"
