"""`rung2p syllabify`: runPho2Syl without the server."""

import argparse
from functools import partial

from app.cli.files import LOCAL_LIMITS, add_file_arguments, run_on_files
from app.cli.flags import add_flags
from app.cli.models import add_model_flag, use_model
from g2p_core.jobs.inputs import find_language
from g2p_core.jobs.pho2syl import run_pho2syl
from g2p_core.options import Pho2SylOptions


def configure(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser)
    add_model_flag(parser)
    add_flags(parser, Pho2SylOptions)


def run(arguments: argparse.Namespace) -> int:
    use_model(arguments)
    options = Pho2SylOptions.parse(vars(arguments))
    find_language(options.lng)
    return run_on_files(arguments, partial(run_pho2syl, options=options, limits=LOCAL_LIMITS))
