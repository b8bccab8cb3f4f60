from dataclasses import replace
from importlib.util import find_spec

import numpy as np
import pytest

from g2p_core.engines.neural.engine import NeuralEngine
from g2p_core.engines.search import Beam
from g2p_core.training.tagging import tag_words
from tests.toy_language import INVENTORY


@pytest.fixture(scope="module")
def trainer(require, toy_corpus):
    require(find_spec("torch"), "PyTorch, from the train extra")
    import torch

    from g2p_core.training.neural.learn import NetworkSettings, Trainer

    torch.set_num_threads(1)
    settings = NetworkSettings(width=32, words=9000, rounds=3, batch_letters=512, rate=0.02)
    return lambda **changes: Trainer(tag_words(toy_corpus.train), replace(settings, **changes))


@pytest.fixture(scope="module")
def network(trainer, tmp_path_factory):
    return trainer().train(tmp_path_factory.mktemp("network") / "checkpoint.pt")


def test_it_learns_sounds_syllables_and_stress(network, toy_corpus):
    held_out = toy_corpus.held_out
    found = NeuralEngine(network.export(), INVENTORY).convert(held_out.spellings)
    assert found.batch.pronunciations(INVENTORY) == held_out.batch.pronunciations(INVENTORY)


def test_quantised_numpy_and_pytorch_give_the_same_answers(network, toy_corpus):
    import torch

    engine = NeuralEngine(network.export(), INVENTORY)
    for word in toy_corpus.held_out.spellings:
        paths = engine.paths(engine.tag_set.lattice([word]), Beam(4, 20))
        tags = torch.from_numpy(paths.tags.T).long()
        with torch.no_grad():
            scores = network(tags)
        chosen = network.tag_sounds[tags]
        assert torch.equal(scores.argmax(-1)[:, 0], chosen[:, 0])
        assert scores.gather(-1, chosen[..., None]).sum((0, 2)).numpy() == pytest.approx(
            paths.scores, abs=0.2
        )


def test_an_interrupted_run_ends_as_an_unbroken_one(trainer, network, tmp_path):
    interrupted = trainer()
    interrupted.run_round()
    interrupted.save(tmp_path / "checkpoint.pt")
    resumed = trainer()
    run_round, rounds = resumed.run_round, []
    resumed.run_round = lambda: rounds.append(run_round())
    arrays = resumed.train(tmp_path / "checkpoint.pt").export().arrays
    assert len(rounds) == 2
    assert all(np.array_equal(array, arrays[name]) for name, array in network.export().arrays.items())


def test_a_checkpoint_of_other_settings_is_not_used(trainer, tmp_path):
    trainer(words=300).train(tmp_path / "checkpoint.pt")
    assert trainer(words=300, width=16).train(tmp_path / "checkpoint.pt").decoder.hidden_size == 16
