"""Builds a language's models from its dictionaries, stage by stage."""

import json
import logging
import tomllib
from collections.abc import Callable, Iterable
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from g2p_core.engines.trees.engine import TreesEngine
from g2p_core.errors import OptionError
from g2p_core.languages.language import Language
from g2p_core.languages.models import EXTENDED_TREES
from g2p_core.text.morphology import analyser_for
from g2p_core.training import selection
from g2p_core.training.aligner import with_partners
from g2p_core.training.card import write_card
from g2p_core.training.corpus import Corpus, load_corpus
from g2p_core.training.dictionary import read_entries
from g2p_core.training.figures import measure
from g2p_core.training.igtree import train_igtree
from g2p_core.training.markers import choose_markers
from g2p_core.training.ngram import train_ngram
from g2p_core.training.prepare import Recipe, prepare
from g2p_core.training.tagging import TaggedSet, tag_words
from g2p_core.training.trees.extended import train_extended_trees
from g2p_core.training.trees.learn import train_trees

if TYPE_CHECKING:
    from g2p_core.training.neural.learn import Trainer

log = logging.getLogger(__name__)


class Build:
    """Writes into the language's folder. Prepared entries and checkpoints go to `work/CODE`."""

    def __init__(self, folder: Path, dictionaries: Path, work: Path) -> None:
        self._folder, self._work = folder, work / folder.name
        self._recipe = Recipe.load(folder, dictionaries)
        self._settings: dict[str, Any] = tomllib.loads((folder / "learners.toml").read_text(encoding="utf-8"))
        self._stages: dict[str, Callable[[], None]] = {
            "import": self._import,
            "aligner": self._aligner,
            "trees": self._trees,
            EXTENDED_TREES: self._extended_trees,
            "igtree": self._igtree,
            "markers": self._markers,
            "joint": lambda: train_ngram(self._tagged, **self._settings["joint"]).save(self._path("joint")),
            "neural": lambda: self._trained().network.export().save(self._path("neural")),
            "best": self._best,
            "card": self._card,
        }

    def run(self, stages: Iterable[str] = ()) -> None:
        """Run these stages, or all of them."""
        wanted = set(stages) or set(self._stages)
        if unknown := sorted(wanted - set(self._stages)):
            raise OptionError(f"There is no stage '{unknown[0]}'. Allowed: {', '.join(self._stages)}.")
        for name, stage in self._stages.items():
            if name in wanted:
                log.info("%s: %s", self._folder.name, name)
                stage()

    @property
    def _language(self) -> Language:
        # A new one each time, for a language keeps the models that it has loaded.
        return Language(self._folder)

    @cached_property
    def _corpus(self) -> Corpus:
        if not (self._work / "train.tsv").exists():
            self._import()
        return load_corpus(self._folder, self._work)

    @cached_property
    def _tagged(self) -> TaggedSet:
        tagged = tag_words(self._corpus.train)
        log.info(
            "%d tags; %d rows need a rarer one",
            len(tagged.tag_set),
            len(self._corpus.train) - len(tagged.data),
        )
        return tagged

    def _path(self, name: str) -> Path:
        return self._language.model_path(name)

    def _import(self) -> None:
        for (source, reason), count in prepare(self._recipe, self._work).most_common():
            log.info("%8d  %s: %s", count, source, reason)
        log.info("The rejected rows are listed in %s", self._work / "rejected.tsv")

    def _aligner(self) -> None:
        train = self._corpus.train
        with_partners(self._corpus.aligner, train.spellings, train.batch).save(self._path("aligner"))

    def _trees(self) -> None:
        settings = self._settings["trees"]
        data = self._corpus.train
        if "sources" in settings:
            entries = read_entries(self._work / "train.tsv", data.inventory)
            words = {entry.word.lower() for entry in entries if entry.source in settings["sources"]}
            data = data.take(np.flatnonzero([word.lower() in words for word in data.spellings]))
        options = {key: value for key, value in settings.items() if key != "sources"}
        train_trees(data, **options).save(self._path("trees"))

    def _extended_trees(self) -> None:
        analyser = analyser_for(self._language.tag)
        if analyser and EXTENDED_TREES in self._settings:
            train_extended_trees(self._corpus.train, analyser).save(self._path(EXTENDED_TREES))

    def _igtree(self) -> None:
        train_igtree(self._corpus.train, **self._settings.get("igtree", {})).save(self._path("igtree"))

    def _markers(self) -> None:
        trees = TreesEngine(self._language.model("trees"), self._recipe.inventory)
        for name, model in choose_markers(self._corpus, trees).items():
            log.info("%s from bare phones, held-out accuracy: %s", name, model.header["accuracy"])
            model.save(self._path(name))

    def _trained(self) -> "Trainer":
        from g2p_core.training.neural.learn import NetworkSettings, Trainer

        settings = dict(self._settings["neural"])
        relative = settings.pop("start_from", None)
        trainer = Trainer(self._tagged, NetworkSettings(**settings))
        if relative:
            other = Build(self._folder.with_name(relative), self._recipe.dictionaries, self._work.parent)
            trainer.start_from(other._trained().network)
        trainer.train(self._work / "network.pt")
        return trainer

    def _best(self) -> None:
        selection.choose_best(self._language, self._corpus.held_out).save(self._path("best"))
        selection.calibrate(self._language, self._corpus.held_out).save(self._path("calibration"))

    def _card(self) -> None:
        figures = measure(self._language, self._recipe, self._corpus, self._work)
        text = json.dumps(figures, indent=1, ensure_ascii=False)
        (self._folder / "figures.json").write_text(text + "\n", encoding="utf-8")
        write_card(self._language, self._recipe)
