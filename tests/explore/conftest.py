"""A running `lowtension explore`, and a small library of which the answers are known."""

import json
import random
import signal
from contextlib import contextmanager
from types import SimpleNamespace

import httpx
import pytest

from lowtension_neo4j.solvers.compiling.warmup import compile_everything
from tests.explore.chromium import launched
from tests.support import start_command

_TITLES = {
    "glacier melt": "ice sheets|meltwater lakes|alpine valleys|polar summers",
    "coral bleaching": "reef fish|warm lagoons|algal symbionts|tropical atolls",
    "wildfire smoke": "air quality|dry forests|asthma wards|ash plumes",
}
_PLACES = ["Univ Oslo, Oslo, Norway", "Univ Lima, Lima, Peru", "Univ Kyoto, Kyoto, Japan"]
_GIVEN = "Ada Bao Chidi Dalia Emeka Freya Goran Hana".split()  # noqa: SIM905
_FAMILIES = ("Frost", "Reef", "Ember")


def _records():
    """Three labs, a topic each. One go-between joins the first two; the third stands apart."""
    chance = random.Random(1)
    labs = [[f"{family}{given.lower()}, {given}" for given in _GIVEN] for family in _FAMILIES]
    for lab, (topic, settings) in zip(labs, _TITLES.items(), strict=True):
        for number in range(24):
            setting = " and ".join(chance.sample(settings.split("|"), 2))
            authors = [lab[number % 8], lab[(number + 1 + number // 8) % 8]]
            yield f"{topic.capitalize()} in {setting}, part {number + 1}", authors
    for number, person in enumerate([*labs[0][:2], *labs[1][:2]]):
        yield f"Instruments for field stations, part {number + 1}", [person, "Middle, Max"]


@pytest.fixture(scope="session")
def export(tmp_path_factory):
    """As Web of Science writes it."""
    lines = ["FN Clarivate Analytics Web of Science", "VR 1.0"]
    for number, (title, authors) in enumerate(_records()):
        lines += ["PT J", "AF " + "\n   ".join(authors), f"TI {title}", "SO Field Notes"]
        places = (f"[{name}] {_PLACES[len(name) % 3]}." for name in authors)
        lines += ["C1 " + "\n   ".join(places), f"PY {2010 + number % 12}"]
        lines += [f"DI 10.5555/{number}", "ER", ""]
    path = tmp_path_factory.mktemp("export") / "savedrecs.txt"
    path.write_text("\n".join([*lines, "EF"]))
    return path


@contextmanager
def exploring(*arguments, **options):
    process = start_command("explore", "--no-open", "--json", "--port", 0, *arguments, **options)
    try:
        line = process.stdout.readline()
        assert line, process.stderr.read()
        url = json.loads(line)["url"]
        root, token = url.split("#token=")
        headers = {"Authorization": f"Bearer {token}"}
        with httpx.Client(base_url=root, headers=headers, timeout=300, trust_env=False) as http:

            def call(route, status=200, /, **body):
                response = http.post(f"api/{route}", json=body)
                assert response.status_code == status, response.text
                return response.json()

            yield SimpleNamespace(url=url, pid=process.pid, http=http, call=call)
    finally:
        process.send_signal(signal.SIGINT)
        printed = "".join(process.communicate(timeout=60))
    assert token not in printed
    assert "Traceback" not in printed


@pytest.fixture(scope="session")
def from_files(export):
    with exploring("--from", export) as page:
        yield page


@pytest.fixture(scope="session")
def from_store(server):
    with exploring() as page:
        yield page


@pytest.fixture(scope="module")
def browser():
    compile_everything()
    with launched() as browser:
        yield browser
