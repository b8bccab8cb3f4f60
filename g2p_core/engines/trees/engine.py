"""`engine=trees`: C4.5 trees for the phones and the syllables, then stress by analogy."""

from collections.abc import Sequence

from g2p_core.arrays import Array
from g2p_core.engines.alphabet import Alphabet
from g2p_core.engines.base import Candidates, Marker
from g2p_core.engines.bayes_stress import BayesStress
from g2p_core.engines.trees.forest import Forest, section, window
from g2p_core.engines.trees.search import search
from g2p_core.engines.trees.syllabifier import TreeSyllabifier
from g2p_core.engines.trees.transcriber import WINDOW, Letters, Transcriber
from g2p_core.phonology.batch import PhoneBatch
from g2p_core.phonology.inventory import Inventory
from g2p_core.phonology.sonority import SonoritySyllabifier
from g2p_core.storage import Model

HISTORY = 1


def letter_windows(spellings: Sequence[str], alphabet: Alphabet) -> Letters:
    letters, offsets = alphabet.encode(spellings)
    return Letters(window(letters, offsets, WINDOW), offsets)


class TreesEngine:
    def __init__(self, model: Model, inventory: Inventory) -> None:
        self._alphabet = Alphabet(model.header["letters"])
        self._transcriber = Transcriber(section(model.arrays, "phones"), HISTORY)
        trees = section(model.arrays, "syllables")
        self.syllabifier: Marker = (
            TreeSyllabifier(Forest(trees), inventory) if trees else SonoritySyllabifier(inventory)
        )
        self.stress = BayesStress(section(model.arrays, "stress"), inventory)

    def convert(self, spellings: Sequence[str], nbest: int = 1) -> Candidates:
        return search(self._transcriber, letter_windows(spellings, self._alphabet), self._prosody, nbest)

    def _prosody(self, batch: PhoneBatch, words: Array) -> tuple[PhoneBatch, Array]:
        batch = self.syllabifier.mark(batch)
        return batch, self.stress.shares(batch)
