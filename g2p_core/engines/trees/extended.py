"""`featset=extended`: trees that also see syllables and morphs (Reichel, Pfitzinger and Hain)."""

from collections.abc import Sequence

import numpy as np

from g2p_core.arrays import Array
from g2p_core.engines.alphabet import Alphabet
from g2p_core.engines.base import Candidates
from g2p_core.engines.trees.engine import letter_windows
from g2p_core.engines.trees.features import letter_features, phone_features, stacked, syllable_features
from g2p_core.engines.trees.forest import Forest, section
from g2p_core.engines.trees.morphs import Morphs
from g2p_core.engines.trees.search import search
from g2p_core.engines.trees.syllabifier import TreeSyllabifier
from g2p_core.engines.trees.transcriber import Letters, Transcriber
from g2p_core.phonology.batch import PhoneBatch
from g2p_core.phonology.inventory import Inventory
from g2p_core.storage import Model
from g2p_core.text.morphology import Analyser

HISTORY = 3


class ExtendedTreesEngine:
    def __init__(self, model: Model, inventory: Inventory, analyser: Analyser) -> None:
        self._inventory = inventory
        self._segmenter = analyser.segmenter
        self._alphabet = Alphabet(model.header["letters"])
        self._affixes = model.header["affixes"]
        self._is_vowel = model.arrays["spelling.vowels"]
        self._spelling = Forest(section(model.arrays, "spelling"))
        self._transcriber = Transcriber(section(model.arrays, "phones"), HISTORY)
        self._syllabifier = TreeSyllabifier(Forest(section(model.arrays, "syllables")), inventory)
        self._stress = Forest(section(model.arrays, "stress"))

    def convert(self, spellings: Sequence[str], nbest: int = 1) -> Candidates:
        morphs = Morphs.of(spellings, self._segmenter)
        windows = letter_windows(spellings, self._alphabet)
        ends = self._spelling.labels[self._spelling.leaves(windows.features)]
        letters = Letters(stacked(letter_features(windows, ends, self._is_vowel, morphs)), windows.offsets)

        def prosody(batch: PhoneBatch, words: Array) -> tuple[PhoneBatch, Array]:
            places = windows.offsets[words][batch.rows] + batch.links
            features = stacked(phone_features(batch, places, self._inventory, morphs))
            batch = self._syllabifier.mark_by(batch, features)
            return batch, self._stress_shares(batch, places, morphs)

        return search(self._transcriber, letters, prosody, nbest)

    def _stress_shares(self, batch: PhoneBatch, letters: Array, morphs: Morphs) -> Array:
        """The trees judge each syllable alone. As exactly one has the stress, they share it by their odds."""
        leaves = self._stress.leaves(
            stacked(syllable_features(batch, letters, self._inventory, morphs, self._affixes))
        )
        sureness = self._stress.probabilities[leaves]
        odds = (sureness / (1 - sureness)) ** (2 * self._stress.labels[leaves] - 1)
        nuclei = np.flatnonzero(self._inventory.is_nucleus[batch.phones])
        shares = np.zeros(len(batch.phones))
        shares[nuclei] = odds / np.bincount(batch.rows[nuclei], odds)[batch.rows[nuclei]]
        return shares
