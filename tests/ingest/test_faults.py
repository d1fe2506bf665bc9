"""Inputs that were once read wrongly: a folder each, with the right values in cases.json."""

import json
from pathlib import Path

import pytest
import xlwt

import lowtension_neo4j as lt

FAULTS = Path(__file__).parent / "faults"
CASES = {case["name"]: case for case in json.loads((FAULTS / "cases.json").read_text())}
REFUSED = {"scopus-plain-text", "cut-off-export"}


def saved_as_xls(table, path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("savedrecs")
    for row, line in enumerate(table.read_text().splitlines()):
        for column, cell in enumerate(line.split("\t")):
            sheet.write(row, column, int(cell) if cell.isdigit() else cell)
    book.save(path)
    return path


@pytest.mark.parametrize("name", [name for name in CASES if name not in REFUSED])
def test_is_read_rightly(name, cli, cypher, network, monkeypatch, tmp_path):
    case = CASES[name]
    monkeypatch.chdir(FAULTS / name)
    files = [
        saved_as_xls(file.with_suffix(".tsv"), tmp_path / file) if file.suffix == ".xls" else file
        for file in map(Path, case["files"])
    ]
    for call in [[file] for file in files] if case.get("separate_loads") else [files]:
        loaded = cli("load", *call, *case.get("options", []), "--network", network, "--json").json
    assert {count: loaded[count] for count in case["expect"]} == case["expect"], case["why"]
    if "cypher" in case:
        query, value = case["cypher"]
        assert cypher(query, network=network) == [[value]], case["why"]


@pytest.mark.parametrize("name", sorted(REFUSED))
def test_is_refused_with_its_cause(name):
    with pytest.raises(lt.InputError, match=CASES[name]["or_message"]):
        lt.read(*(FAULTS / name / file for file in CASES[name]["files"]))


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.bib", "@book{a, title={Peat}, author={Ada Lund}}\n@book{b, title={Li"),
        ("a.csv", "Authors,Title,Year,Journal\nAda Lund,Peat,2020,Bog\nBo Chen,Li"),
        ("a.ris", "TY  - JOUR\nAU  - Lund, Ada\nTI  - Peat\nER  -\nTY  - JOUR\nAU  - Chen, Bo\n"),
    ],
)
def test_a_file_that_breaks_off_is_reported(write, caplog, name, text):
    lt.read(write(name, text), no_model=True)
    assert "cut off" in caplog.text


@pytest.mark.parametrize("mark", [": Retraction", " [Retracted]", ": Erratum", ". Corrigendum."])
def test_a_notice_makes_no_expert(write, mark):
    entries = [
        ("Kelp forest acoustics" + mark, "Bo Okaro"),
        ("On kelp forest acoustics", "Ada Lund"),
    ]
    text = "".join(f"@book{{k, title={{{title}}}, author={{{by}}}}}\n" for title, by in entries)
    found = lt.experts(lt.read(write("a.bib", text), no_model=True), "kelp forest acoustics")
    assert [each["name"] for each in found] == ["Ada Lund"]
