import shutil

import numpy as np
import pytest

from g2p_core import Converter, ModelError, storage
from g2p_core.languages.language import Language
from g2p_core.languages.registry import get_language
from g2p_core.storage import Model


def test_a_model_comes_back_whole_and_read_only(tmp_path):
    Model({"letters": "äb"}, {"costs": np.arange(3)}).save(tmp_path / "a.npz")
    model = Model.load(tmp_path / "a.npz")
    assert (model.header["letters"], model.arrays["costs"].tolist()) == ("äb", [0, 1, 2])
    assert not model.arrays["costs"].flags.writeable


def test_a_newer_model_is_refused(tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(storage, "FORMAT_VERSION", 99)
        Model().save(tmp_path / "a.npz")
    with pytest.raises(ModelError, match="format version 99"):
        Model.load(tmp_path / "a.npz")


@pytest.mark.parametrize(
    "damage", [lambda b: b"", lambda b: b[: len(b) // 2], lambda b: b[:9000] + b"xx" + b[9002:]]
)
def test_a_damaged_model_is_named_without_its_path(tmp_path, damage):
    language = Language(shutil.copytree(get_language("hun-HU").folder, tmp_path / "hun-HU"))
    path = language.model_path("joint")
    path.write_bytes(damage(path.read_bytes()))
    with pytest.raises(ModelError, match=r"model hun-HU/models/joint\.npz is damaged"):
        Converter(language, engine="joint")
