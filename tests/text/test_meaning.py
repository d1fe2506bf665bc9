import functools
import http.server
import shutil
import sys
import threading

import numpy as np
import pytest

import lowtension_neo4j as lt
from lowtension_neo4j.core.library import Library
from lowtension_neo4j.core.papers import Paper
from lowtension_neo4j.text.meaning import download, fitness, model
from lowtension_neo4j.text.meaning.vectors import Meaning, with_vectors
from lowtension_neo4j.text.search.relevance import Relevance
from tests.support import LIBRARY


def papers(*titles):
    return [Paper("", title, None, None, (0,)) for title in titles]


def test_a_vector_depends_on_its_title_alone():
    (alone,) = with_vectors(papers("Sleep in bats"), None, False)
    among = with_vectors(
        papers("A much longer title on other things", "Sleep in bats"), None, False
    )
    assert alone.vector == among[1].vector != among[0].vector


def test_a_vector_is_made_once_and_lapses_with_its_title():
    (paper,) = with_vectors(papers("Sleep in bats"), None, False)
    marked = paper._replace(vector=paper.vector[:-1] + b"!")
    assert with_vectors([marked], None, False) == [marked]
    retitled = paper._replace(title="Tax law")
    assert not Meaning.of(Library.of([retitled])).scales.any()
    assert with_vectors([retitled], None, False) == with_vectors(papers("Tax law"), None, False)


def test_another_language_goes_by_its_words(caplog):
    titles = "Die Entwicklung der Städte und ihrer Häuser", "Sleep in bats"
    with caplog.at_level("INFO", "lowtension"):
        meant = Library.of(with_vectors(papers(*titles), None, False))
    assert caplog.text.count("words alone will find 1 paper") == 1
    plain = Relevance(Library.of(papers(*titles)), "Stadt").of_papers
    assert Relevance(meant, "Stadt").of_papers[0] == plain[0] > 0


def test_a_model_in_a_folder(tmp_path):
    folder = shutil.copytree(download.default_model(), tmp_path / "model")
    with (folder / "tokenizer.json").open("a") as file:
        file.write("\n")
    network = lt.read(LIBRARY, model=str(folder))
    assert Meaning.of(network.library).tag != model.tag_for(None)
    assert lt.experts(network, "pictures") == lt.experts(lt.read(LIBRARY), "pictures")
    (folder / "onnx" / "model_quantized.onnx").write_text("no model")
    with pytest.raises(lt.InputError, match="holds no usable sentence model"):
        lt.read(LIBRARY, model=str(folder))
    with pytest.raises(lt.InputError, match=r"lacks tokenizer\.json"):
        lt.read(LIBRARY, model=str(tmp_path))


@pytest.mark.parametrize(
    ("file", "settings", "fault"),
    [
        ("1_Pooling/config.json", '{"pooling_mode_max_tokens": true}', "pools its tokens by"),
        ("modules.json", '[{"type": "sentence_transformers.models.Dense"}]', "has a Dense step"),
        ("config_sentence_transformers.json", '{"prompts": {"query": "query: "}}', "a prefix"),
        ("modules.json", "{", "cannot be read"),
        # This model was not trained for its first token, which is much alike in any two texts.
        ("1_Pooling/config.json", '{"pooling_mode_cls_token": true}', "to unrelated titles"),
    ],
)
def test_a_model_that_would_be_misused_is_refused(tmp_path, file, settings, fault):
    folder = shutil.copytree(download.default_model(), tmp_path / "model")
    (folder / file).parent.mkdir(exist_ok=True)
    (folder / file).write_text(settings)
    with pytest.raises(lt.InputError, match=fault):
        lt.read(LIBRARY, model=str(folder))


def test_an_english_model_is_told_from_a_multilingual_one():
    assert not fitness.is_multilingual(model.tagged(model.tag_for(None)).vector)


@pytest.fixture
def hub(tmp_path, monkeypatch):
    """A hub of our own with the real files, and a cache that lacks them."""
    folder = tmp_path / download.NAME / "resolve" / download.REVISION
    files = shutil.copytree(download.default_model(), folder)
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=tmp_path)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        monkeypatch.setenv("HF_ENDPOINT", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setenv("LOWTENSION_CACHE", str(tmp_path / "cache"))
        monkeypatch.setattr(model, "_models", {})
        monkeypatch.setattr(model, "_failures", {})
        yield files
        server.shutdown()


def test_the_model_is_downloaded_once_and_only_if_wanted(hub, tmp_path):
    lt.read(LIBRARY, no_model=True)
    assert not (tmp_path / "cache" / "models").exists()
    assert Meaning.of(lt.read(LIBRARY).library)
    shutil.rmtree(hub)
    assert download.default_model().is_relative_to(tmp_path / "cache")


def test_a_bad_download_is_not_kept_and_words_serve(hub, tmp_path, caplog):
    (hub / "onnx" / "model_quantized.onnx").write_text("<html>Sign in</html>")
    network, plain = lt.read(LIBRARY), lt.read(LIBRARY, no_model=True)
    assert lt.experts(network, "images") == lt.experts(plain, "images")
    assert np.array_equal(network.profiles, plain.profiles)
    assert caplog.text.count("wrong checksum") == 1
    assert not list((tmp_path / "cache").rglob("*.onnx"))


def test_a_download_that_failed_is_tried_again(hub, monkeypatch):
    monkeypatch.setattr(model, "_REST", 0)
    away = hub.rename(hub.with_name("away"))
    assert model.tagged(model.tag_for(None)) is None
    away.rename(hub)
    assert model.tagged(model.tag_for(None))


def test_with_no_runtime_words_serve_and_nothing_is_downloaded(hub, tmp_path, monkeypatch, caplog):
    monkeypatch.setitem(sys.modules, "onnxruntime", None)
    assert lt.experts(lt.read(LIBRARY), "images")
    assert "onnxruntime" in caplog.text
    assert not (tmp_path / "cache" / "models").exists()
