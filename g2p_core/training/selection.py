"""What the held-out words decide: which engine is `best`, and how sure each engine may be."""

import logging
from typing import Any, cast

import numpy as np

from g2p_core.arrays import Array
from g2p_core.engines.base import Engine
from g2p_core.engines.calibration import Calibration, log_features
from g2p_core.engines.combined import CombinedEngine
from g2p_core.engines.joint.engine import JointEngine
from g2p_core.engines.neural.engine import NeuralEngine
from g2p_core.languages.language import Language
from g2p_core.storage import Model
from g2p_core.training.corpus import TrainingSet
from g2p_core.training.scoring import group_variants, judge, percent

log = logging.getLogger(__name__)

NGRAM_WEIGHTS = (0.15, 0.25, 0.35, 0.45)
_PULL_TO_IDENTITY = 1.0


def try_engine(language: Language, engine: Engine, held_out: TrainingSet) -> tuple[Array, Array]:
    """For each word, the engine's belief, and whether its sounds and stress are right."""
    references = group_variants(held_out.spellings, held_out.batch.pronunciations(language.inventory))
    candidates = language.predict(engine, list(references))
    answers = candidates.batch.pronunciations(language.inventory)
    return candidates.probabilities, judge(answers, references, language.inventory).with_stress


def choose_best(language: Language, held_out: TrainingSet) -> Model:
    """On a tie the simpler engine wins."""
    entrants: list[tuple[dict[str, Any], Engine]] = [
        ({"engine": name}, language.engine(name))
        for name in ("trees", "joint", "neural")
        if language.has_model(name)
    ]
    if language.has_model("joint") and language.has_model("neural"):
        pair = cast(NeuralEngine, language.engine("neural")), cast(JointEngine, language.engine("joint"))
        entrants += (
            ({"engine": "combined", "ngram_weight": weight}, CombinedEngine(*pair, weight))
            for weight in NGRAM_WEIGHTS
        )
    errors = [percent(~try_engine(language, engine, held_out)[1]) for _, engine in entrants]
    for (header, _), error in zip(entrants, errors, strict=True):
        log.info("held-out word error %.2f%%: %s", error, " ".join(map(str, header.values())))
    return Model(entrants[int(np.argmin(errors))][0])


def calibrate(language: Language, held_out: TrainingSet) -> Model:
    names = language.all_engines
    curves = {name: fit_calibration(*try_engine(language, language.engine(name), held_out)) for name in names}
    return Model({"engines": curves})


def fit_calibration(beliefs: Array, is_right: Array) -> Calibration:
    """Logistic regression, pulled gently towards the curve that changes nothing."""
    features, identity = log_features(beliefs), np.array(Calibration())

    def loss(weights: Array) -> float:
        logits = features @ weights
        pull = _PULL_TO_IDENTITY * np.square(weights - identity).sum() / 2
        return float((np.logaddexp(0, logits) - logits * is_right).sum() + pull)

    weights = identity
    for _ in range(30):
        chances = Calibration(*weights)(beliefs)
        slope = features.T @ (chances - is_right) + _PULL_TO_IDENTITY * (weights - identity)
        curvature = features.T * (chances * (1 - chances)) @ features + _PULL_TO_IDENTITY * np.eye(3)
        step = np.linalg.solve(curvature, slope)
        # Newton's step may overshoot. Slopes stay at 0 or above, so that more belief never means less chance.
        weights = min((np.maximum(weights - step / 2**n, [0, 0, -np.inf]) for n in range(8)), key=loss)
    return Calibration(*weights.round(4).tolist())
