"""`rung2p languages`: what is installed."""

import argparse
from collections.abc import Sequence

from app.cli.models import add_model_flag, use_model
from g2p_core.languages.registry import get_language, installed


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("lng", nargs="?", metavar="LNG", help="Show this language's phones instead.")
    add_model_flag(parser)


def run(arguments: argparse.Namespace) -> int:
    use_model(arguments)
    if arguments.lng:
        phones = get_language(arguments.lng).inventory.phones
        rows = [("ipa", "sampa", "x-sampa", "maus-sampa", "arpabet", "example")]
        rows += [
            (each.ipa, each.sampa, each.x_sampa, each.maus, each.arpabet or "-", each.example)
            for each in phones
        ]
        _print_table(rows)
    else:
        _print_table(
            [("code", "name", "engines", "licence", "also")]
            + [
                (each.code, each.name, " ".join(each.engines), each.licence, " ".join(each.aliases))
                for each in installed()
            ]
        )
    return 0


def _print_table(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())
