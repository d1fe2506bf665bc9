"""What the page's server refuses."""

import re
from pathlib import Path

import psutil
import pytest

from lowtension_neo4j import explore
from tests.explore.conftest import exploring
from tests.support import works

SCRIPTS = Path(explore.__file__).parent / "page" / "scripts"
DECLARED = (SCRIPTS / "types.d.ts").read_text().partition("interface Calls {")[2]
CALLS = re.findall(r"^  (\w+): \[", DECLARED.partition("\n}")[0], re.MULTILINE)


def test_it_listens_on_loopback_alone(from_files):
    sockets = psutil.Process(from_files.pid).net_connections()
    assert [each.laddr.ip for each in sockets if each.status == "LISTEN"] == ["127.0.0.1"]


@pytest.mark.parametrize("token", ["", "Bearer guess"])
def test_every_call_needs_the_token(from_files, token):
    assert len(CALLS) > 15
    for name in [*CALLS, "download"]:
        for method in ("GET", "POST"):
            response = from_files.http.request(
                method, f"api/{name}", headers={"Authorization": token}
            )
            assert response.status_code == 401
        assert from_files.http.post(f"api/{name}", json=[]).status_code == 400


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "elsewhere.example"},
        {"Host": "127.0.0.1.elsewhere.example"},
        {"Origin": "http://elsewhere.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
    ],
)
def test_a_foreign_host_or_origin_is_refused_even_with_the_token(from_files, headers):
    assert from_files.http.get("", headers=headers).status_code == 403
    assert from_files.http.post("api/networks", json={}, headers=headers).status_code == 403


def test_every_answer_has_the_policy(from_files):
    http = from_files.http
    for response in (http.get(""), http.get("nothing"), http.post("api/group", json={})):
        policy = response.headers["Content-Security-Policy"]
        assert "default-src 'none'" in policy
        assert "unsafe" not in policy
        assert response.headers["Referrer-Policy"] == "no-referrer"


def test_only_the_page_is_served(from_files):
    assert from_files.http.get("scripts/main.js").status_code == 200
    assert from_files.http.get("%2e%2e/guard.py").status_code == 404


def test_no_request_names_a_path(from_files, tmp_path):
    file = {"files": ("a.tsv", works("On ice | Ann Lee; Bo Ray"))}
    for field in ("aliases", "model", "from"):
        response = from_files.http.post("api/load", files=file, data={field: str(tmp_path)})
        assert response.status_code == 400
        from_files.call("group", 400, network="default", options={field: str(tmp_path)})

    for name in (f"{tmp_path}/empty.bib", f"../../..{tmp_path}/empty.bib", "..\\empty.bib"):
        response = from_files.http.post("api/load", files={"files": (name, b"")})
        assert response.json()["error"].startswith("empty.bib")
    assert list(tmp_path.iterdir()) == []


def test_a_large_call_is_refused(from_files):
    from_files.call("topics", 413, network="default", text="x" * 2**20)


def test_a_solve_ends_at_the_bound(export):
    with exploring("--from", export, "--no-model", "--max-seconds", 0.001) as page:
        options = {"minSize": 12}
        assert "seconds" in page.call("sizes", 504, network="default", options=options)["error"]
        assert page.call("networks")["networks"] == ["default"]
