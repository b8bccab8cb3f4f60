"""python -m tests.fuzz NAME [-max_total_time=SECONDS ...]. Needs atheris. A finding goes to crash-*."""

import sys
import tempfile
from functools import partial
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["g2p_core"]):
    from tests.fuzz.readers import READERS, check

name, *flags = sys.argv[1:]
with tempfile.TemporaryDirectory() as folder:
    for number, seed in enumerate(READERS[name][1]):
        for choice in range(0, 256, 7):
            Path(folder, f"{number}-{choice}").write_bytes(bytes([choice]) + seed)
    atheris.Setup([sys.argv[0], folder, "-max_len=600", *flags], partial(check, name))
    atheris.Fuzz()
