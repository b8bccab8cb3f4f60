"""`rung2p convert`: runG2P without the server."""

import argparse
from pathlib import Path

from app.cli.files import LOCAL_LIMITS, add_file_arguments, run_on_files
from app.cli.flags import add_flags
from app.cli.models import add_model_flag, use_model
from g2p_core.jobs.detection import with_detected_formats
from g2p_core.jobs.g2p import run_g2p
from g2p_core.jobs.inputs import find_language
from g2p_core.jobs.output import Output
from g2p_core.options import G2POptions


def configure(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser)
    add_model_flag(parser)
    add_flags(parser, G2POptions)
    parser.epilog = (
        "Without --iform, a TextGrid, BPF or TCF file is recognised by its content, and TCF gives TCF."
    )


def run(arguments: argparse.Namespace) -> int:
    use_model(arguments)
    options = G2POptions.parse(vars(arguments))
    # An unknown language is said once, and before standard input is waited for.
    find_language(options.lng)
    exceptions, imap = (_content(getattr(arguments, name)) for name in ("except", "imap"))

    def job(data: bytes) -> Output:
        detected = with_detected_formats(data, options)
        return run_g2p(data, detected, exceptions=exceptions, imap=imap, limits=LOCAL_LIMITS)

    return run_on_files(arguments, job)


def _content(path: Path | None) -> bytes | None:
    return path.read_bytes() if path else None
