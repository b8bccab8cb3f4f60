"""Runs a job on each input file, and puts the results where the user asked."""

import argparse
import os
import sys
from collections.abc import Callable
from pathlib import Path

from app.cli import console
from g2p_core.errors import G2PError
from g2p_core.jobs.output import Output
from g2p_core.limits import Limits

# The service's limits protect an operator from strangers. One's own files may be as large as memory allows.
LOCAL_LIMITS = Limits(
    upload_bytes=sys.maxsize, table_bytes=sys.maxsize, tokens=sys.maxsize, result_bytes=sys.maxsize
)
_STANDARD_STREAM = "-"
# Put end to end, two results of these kinds would not be a file of that kind.
_WHOLE_DOCUMENTS = (".par", ".TextGrid", ".tcf", ".csv")


def add_file_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="*", action="extend", metavar="FILE", help="Default: standard input.")
    parser.add_argument(
        "-o",
        "--output",
        metavar="PATH",
        help="The file to write, or the folder for one result each. Default: standard output.",
    )


def run_on_files(arguments: argparse.Namespace, job: Callable[[bytes], Output]) -> int:
    """A file that fails is reported, and the others are still done."""
    names: list[str] = arguments.files or [_STANDARD_STREAM]
    tables = [path for path in vars(arguments).values() if isinstance(path, Path)]
    destination = _Destination(arguments.output, names, tables)
    failures = 0
    for name in names:
        source = "" if name == _STANDARD_STREAM else name
        try:
            output = job(_read(name))
            destination.write(name, output)
        except BrokenPipeError:
            raise
        except (G2PError, OSError) as error:
            console.report_error(error, source)
            failures += 1
            continue
        for warning in output.warnings:
            console.report("warning", warning, source)
    return 1 if failures else 0


def _read(name: str) -> bytes:
    if name != _STANDARD_STREAM:
        return Path(name).read_bytes()
    if sys.stdin.isatty():
        console.report(
            "", f"Type the input, and end it with {'Ctrl-Z, Enter' if os.name == 'nt' else 'Ctrl-D'}."
        )
    return sys.stdin.buffer.read()


class _Destination:
    def __init__(self, path: str | None, names: list[str], tables: list[Path]) -> None:
        self._path = None if path in (None, _STANDARD_STREAM) else Path(str(path))
        self._is_folder = len(names) > 1 or str(path).endswith(("/", os.sep)) or Path(str(path)).is_dir()
        self._inputs = {os.path.realpath(name) for name in [*names, *map(str, tables)]}
        self._written: dict[Path, str] = {}
        self._streamed = 0

    def write(self, name: str, output: Output) -> None:
        if self._path is None:
            console.write(output.content)
            self._streamed += 1
            if self._streamed == 2 and output.suffix.endswith(_WHOLE_DOCUMENTS):
                console.report(
                    "warning", "Several documents follow one another. --output FOLDER keeps them apart."
                )
            return
        path = self._path
        if self._is_folder:
            path.mkdir(parents=True, exist_ok=True)
            path /= ("stdin" if name == _STANDARD_STREAM else Path(name).stem) + output.suffix
            if self._written.setdefault(path, name) != name:
                raise G2PError(f"{path} already holds the result of {self._written[path]}.")
        if os.path.realpath(path) in self._inputs:
            raise G2PError(f"{path} is an input, and would be overwritten.")
        _write_whole(path, output.content)


def _write_whole(path: Path, content: bytes) -> None:
    """A full disk or Ctrl-C must not leave half a result under the result's name."""
    if path.is_symlink() or (path.exists() and not path.is_file()):
        path.write_bytes(content)
        return
    partial = path.with_name(f".rung2p-{os.getpid()}.part")
    try:
        partial.write_bytes(content)
        partial.replace(path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        partial.unlink(missing_ok=True)
