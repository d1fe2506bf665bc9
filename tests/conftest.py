"""Keeps every test away from the user's own database and folders."""

import io
import json
import os
import sys
import tempfile
import uuid
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import settings

ROOT = Path(__file__).parent.parent

# Set before any test module is imported, since compiled code looks for its cache on import.
for variable in [name for name in os.environ if name.startswith("NEO4J_")]:
    del os.environ[variable]
_home = tempfile.TemporaryDirectory(prefix="lowtension-tests-")
os.environ["LOWTENSION_HOME"] = _home.name
os.environ["LOWTENSION_CACHE"] = str(ROOT / ".cache")
os.environ["MPLCONFIGDIR"] = str(ROOT / ".cache" / "matplotlib")
# These servers are short-lived, so Java's optimizing compiler would only take time from them.
os.environ["JAVA_TOOL_OPTIONS"] = (
    f"{os.environ.get('JAVA_TOOL_OPTIONS', '')} -XX:TieredStopAtLevel=1"
)

settings.register_profile("quick", derandomize=True, deadline=None, database=None, max_examples=60)
settings.register_profile("fuzz", deadline=None, database=None, max_examples=3000)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


def pytest_sessionstart():
    from lowtension_neo4j.solvers.compiling.warmup import compile_in_background

    compile_in_background()


def pytest_collection_modifyitems(items):
    """`make check` leaves out what needs a server or a browser, which the fixtures tell."""
    for item in items:
        if {"server", "spare_server", "browser", "from_files"} & {*item.fixturenames}:
            item.add_marker("slow")


def pytest_make_parametrize_id(val, argname):
    """Workers must agree on the tests' ids, and gzip and zip put the time into their bytes."""
    return argname if isinstance(val, bytes) else None


@pytest.fixture(scope="session")
def shared():
    """Real data, from the folder that LOWTENSION_DATA names."""
    folder = os.environ.get("LOWTENSION_DATA")
    if not folder or not Path(folder).is_dir():
        pytest.skip("LOWTENSION_DATA names no folder of real data")
    return Path(folder)


def new_server(home, version=None):
    """A server that is not yet started, and keeps off the usual ports."""
    from lowtension_neo4j.server.local import LocalServer

    server = LocalServer(Path(home), version)
    server.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    (server.folder / "ports.json").write_text("[0, 0, 0]")
    return server


@pytest.fixture(scope="session")
def server():
    """The local server of the tests' home. LOWTENSION_TEST_NEO4J picks another release."""
    from lowtension_neo4j.server import choice

    server = new_server(_home.name, os.environ.get("LOWTENSION_TEST_NEO4J"))
    try:
        choice.start(server)
        yield server
    finally:
        server.stop()


@pytest.fixture(scope="session")
def spare_server(tmp_path_factory):
    """A server that a test may kill or configure."""
    server = new_server(tmp_path_factory.mktemp("a home with spaces"))
    yield server
    server.stop()


@pytest.fixture(scope="session")
def store(server):
    import lowtension_neo4j as lt

    with lt.connect() as store:
        yield store


@pytest.fixture(scope="session")
def cypher(store):
    """Runs a query as any other client would, and gives its rows as lists."""

    def run(query, **parameters):
        with store.database.driver.session() as session:
            return session.run(query, parameters).values()

    return run


@pytest.fixture
def network():
    """The name of a network that no other test uses."""
    return f"test-{uuid.uuid4().hex[:8]}"


@pytest.fixture
def loaded(store, network):
    """The name of a network with the fixture library in it, and a skill for every venue."""
    from lowtension_neo4j.changes.values import derive_skills
    from lowtension_neo4j.profiles.recipe import SkillRecipe

    store.load(ROOT / "tests" / "fixtures" / "library.bib", network=network)
    derive_skills(store.database, network, SkillRecipe("venues", 1))
    return network


@pytest.fixture
def write(tmp_path):
    """Saves text or bytes as a file, and gives its path."""

    def save(name, content):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save


@pytest.fixture
def cli(capsys, monkeypatch):
    """Runs the command line in this process."""
    from lowtension_neo4j.cli import main

    def run(*arguments, code=0, typed=""):
        monkeypatch.setattr(sys, "argv", ["lowtension", *map(str, arguments)])
        monkeypatch.setattr(sys, "stdin", io.StringIO(typed))
        capsys.readouterr()
        with pytest.raises(SystemExit) as stop:
            main()
        out, err = capsys.readouterr()
        assert stop.value.code == code, err
        assert "Unexpected" not in err
        return SimpleNamespace(
            out=out, err=err, json=json.loads(out) if "--json" in arguments and out else None
        )

    return run
