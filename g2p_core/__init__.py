"""Text to phonemes, syllables and word stress.

>>> from g2p_core import Converter
>>> Converter("deu-DE").convert("Guten Morgen!").tokens[0].phones
['ɡ', 'uː', 't', 'ə', 'n']
"""

from importlib import import_module
from typing import TYPE_CHECKING

from g2p_core.errors import G2PError, InputError, LimitError, ModelError, OptionError
from g2p_core.version import __version__

if TYPE_CHECKING:
    from g2p_core.converter import Converter
    from g2p_core.results import Alternative, Result, Word

__all__ = [
    "Alternative",
    "Converter",
    "G2PError",
    "InputError",
    "LimitError",
    "ModelError",
    "OptionError",
    "Result",
    "Word",
    "__version__",
]


def __getattr__(name: str) -> object:
    # Imported on use, so that the command line can set numpy's thread count before numpy loads.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module("g2p_core.converter" if name == "Converter" else "g2p_core.results"), name)
