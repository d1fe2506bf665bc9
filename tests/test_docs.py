"""The manual's examples run, its links lead somewhere, and it mentions all that users can use."""

import re
import shlex
import textwrap
from pathlib import Path

import pytest
import typer

import lowtension_neo4j as lt
from lowtension_neo4j.cli import app, fiction
from lowtension_neo4j.ingest.formats import FORMATS
from lowtension_neo4j.solvers import ALGORITHMS
from lowtension_neo4j.store.queries import saved_queries

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
MANUAL = "".join(page.read_text() for page in PAGES)
BLOCK = re.compile(r"^( *)```(\w+) ?(\S*)\n(.*?)^\1```", re.MULTILINE | re.DOTALL)

every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def commands(command=None, path=()):
    command = command or typer.main.get_command(app)
    yield path, command
    for name, child in getattr(command, "commands", {}).items():
        yield from commands(child, (*path, name))


COMMANDS = dict(commands())


def calls(script):
    """The arguments of each call of lowtension in a shell script."""
    lines = script.replace("\\\n", " ").splitlines()
    split = (shlex.split(line, comments=True) for line in lines)
    return [words[1:] for words in split if words[:1] == ["lowtension"]]


def parse(arguments):
    """Raises unless these are a command's arguments."""
    path = max((path for path in COMMANDS if tuple(arguments[: len(path)]) == path), key=len)
    assert path, arguments
    COMMANDS[path].make_context(path[-1], arguments[len(path) :])


@pytest.fixture
def demo(cli, store):
    if not store.database.rows("MATCH (n:Network {name: 'demo'}) RETURN n"):
        cli("demo")


def test_the_demo_says_that_it_is_fiction_and_prints_what_works(cli, cypher, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    printed = cli("demo").out
    assert "fictional" in printed
    rows = cypher(re.search(r"CALL lowtension.*", printed)[0])
    assert [role for _, role, _ in rows].count("seed") == 3
    show, export, stop, explore = calls(printed)
    assert "Tensest ties" in cli(*show).out
    cli(*export)
    parse(stop)
    parse(explore)


@every_page
def test_the_examples_run(page, demo, cli, cypher, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("library.bib").write_text(fiction.bibliography(), "utf-8")
    namespace = {}
    for _, language, mark, indented in BLOCK.findall(page.read_text()):
        code = textwrap.dedent(indented)
        if mark == "untested":
            for arguments in calls(code):
                parse(arguments)
        elif mark:
            Path(mark).write_text(code)
        elif language == "sh":
            assert calls(code), "Mark this block `untested`."
            for arguments in calls(code):
                if ">" in arguments:
                    Path(arguments[-1]).write_text(cli(*arguments[:-2]).out, "utf-8")
                else:
                    cli(*arguments)
        elif language == "cypher":
            assert cypher(code) or "RETURN" not in code
        elif language == "python":
            exec(code, namespace)
        else:
            assert language == "text"


@every_page
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
        file = page.parent / target if target else page
        assert file.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", file.read_text().lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]


def test_the_readme_lists_every_page():
    paths = [page.relative_to(ROOT).as_posix() for page in PAGES[1:]]
    assert [path for path in paths if path not in PAGES[0].read_text()] == []


@pytest.mark.parametrize("path", COMMANDS, ids=" ".join)
def test_a_command_is_documented_and_has_an_example(path):
    command = COMMANDS[path]
    assert f"`{' '.join(path)}" in (ROOT / "docs" / "reference" / "cli.md").read_text()
    flags = [flag for each in command.params for flag in each.opts if flag.startswith("-")]
    assert [flag for flag in flags if not re.search(rf"{flag}(?![\w-])", MANUAL)] == []
    example = re.search(r"Example: .*?lowtension ([^)\n]*)", command.help)
    parse(shlex.split(example[1]))


def test_every_public_name_is_documented():
    methods = [name for name in vars(lt.Store) if not name.startswith("_")]
    queries = [query.name for query in saved_queries()]
    names = [*lt.__all__, *methods, *FORMATS, *ALGORITHMS, *queries]
    assert [name for name in names if not re.search(rf"`{name}[`(]", MANUAL)] == []
