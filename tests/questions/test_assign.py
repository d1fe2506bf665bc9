"""Assigning reviewers: the optimum by brute force, conflicts, refusals, input and output."""

from collections import Counter
from itertools import combinations, product

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lowtension_neo4j as lt

PAPERS = [
    ("Kelp forest acoustics in winter", 2024, "Lunde, Ada@Norhavn", "Okaro, Bo@Kessel"),
    ("Kelp forest acoustics at night", 2023, "Brask, Tove@Norhavn"),
    ("Sensors for kelp forest acoustics", 2022, "Aune, Nils@Tarnau", "Oyelar, Femi@Solvik"),
    ("Old kelp forest acoustics", 2010, "Lunde, Ada@Norhavn", "Varga, Ines@Almora"),
    ("Peat cores from upland bogs", 2021, "Rehn, Mats@Fjellby"),
    ("Dating peat cores from bogs", 2022, "Adeyo, Olu@Wrenfield"),
]
PROPOSALS = """ID,Title,Applicants,Institution
K,Listening to kelp forest acoustics,Ada Lunde,
P,Peat cores of upland bogs,Zed Nix,University of Fjellby
X,Monetary policy under uncertainty,Yan Po,Nowhere College
"""


@pytest.fixture
def export(write):
    def record(number, title, year, *authors):
        people = (each.split("@") for each in authors)
        lines = "".join(
            f"FAU - {who}\nAD  - {at} University, {at}, Norway.\n" for who, at in people
        )
        return f"PMID- {number}\nDP  - {year}\nTI  - {title}.\n{lines}\n"

    return write("p.nbib", "".join(record(n, *paper) for n, paper in enumerate(PAPERS, 1)))


@pytest.fixture
def library(export):
    return lt.read(export, no_model=True)


@pytest.fixture
def proposals(write):
    return write("proposals.csv", PROPOSALS)


def names(people):
    return {each.name for each in people}


def rows(matrix):
    return [(f"P{i}", f"R{j}", s) for i, row in enumerate(matrix) for j, s in enumerate(row)]


@settings(max_examples=40)
@given(
    st.lists(st.lists(st.integers(-3, 9), min_size=5, max_size=5), min_size=2, max_size=3),
    st.integers(1, 3),
    st.sampled_from([None, 3, 4]),
    st.sets(st.tuples(st.integers(0, 1), st.integers(0, 4)), max_size=3),
)
def test_it_is_the_optimum_of_brute_force(matrix, load, max_size, barred):
    def standing(choice):
        sums = [sum(row[j] for j in own) for row, own in zip(matrix, choice, strict=True)]
        return min(sums), sum(sums)

    def is_allowed(choice):
        loads = Counter(j for own in choice for j in own)
        is_free = not any(j in choice[i] for i, j in barred)
        return is_free and max(loads.values()) <= load and len(loads) <= (max_size or 5)

    choices = list(filter(is_allowed, product(combinations(range(5), 2), repeat=len(matrix))))
    asked = {"reviewers": 2, "load": load, "max_size": max_size, "scores": rows(matrix)}
    asked["conflicts"] = [(f"P{i}", f"R{j}") for i, j in barred]
    if not choices:
        with pytest.raises(lt.NoSolutionError):
            lt.assign(**asked)
        return
    found = lt.assign(**asked)
    assert is_allowed([[int(each.id[1]) for each in p.reviewers] for p in found.proposals])
    assert (found.worst, found.total, found.proven) == (*max(map(standing, choices)), True)


def test_a_conflict_holds_for_its_own_proposal(library, proposals):
    found = lt.assign(library, proposals, reviewers=2)
    kelp, peat, money = found.proposals
    assert {each.name: each.reason for each in kelp.left_out} == {
        "Ada Lunde": "is an applicant",
        "Bo Okaro": "wrote with Ada Lunde in 2024",
        "Tove Brask": "is at Norhavn University, as Ada Lunde is",
    }
    # Nils Aune and Femi Oyelar wrote together, so only one of them sits here.
    assert "Ines Varga" in names(kelp.reviewers)
    assert len(names(kelp.reviewers) & {"Nils Aune", "Femi Oyelar"}) == 1
    assert (names(peat.left_out), peat.not_found) == ({"Mats Rehn"}, ("Zed Nix",))
    assert peat.reviewers[0].evidence.titles == ("Dating peat cores from bogs",)
    assert [each.fits for each in found.proposals] == [True, True, False]
    assert all(len(each.reserves) == 2 for each in (kelp, peat, money))


def test_reviewers_who_must_sit_together_are_marked(library):
    kelp = [{"title": "Kelp forest acoustics"}]
    found = lt.assign(library, kelp, reviewers=2, pool=["Nils Aune", "Femi Oyelar"])
    assert all(each.close_to and each.doubts for each in found.proposals[0].reviewers)


def test_the_rules_about_people_hold_on_the_panel(library, proposals):
    rules = {"max_per": {"institution": 1}, "include": "Tove Brask", "exclude": "Olu Adeyo"}
    found = lt.assign(library, proposals, reviewers=2, fix=["X=Mats Rehn"], **rules)
    panel = {seats[0][1].name for seats in found.panel.values()}
    assert panel & {"Tove Brask", "Ada Lunde", "Olu Adeyo"} == {"Tove Brask"}
    assert "Mats Rehn" in names(found.proposals[2].reviewers)


def test_all_wrong_names_of_a_pool_are_reported_together(library, proposals, write):
    pool = write("pool.txt", "Ada Lunde\nZed Nix\nYan Po\n")
    with pytest.raises(lt.InputError, match=r"(?s)Zed Nix.*Yan Po"):
        lt.assign(library, proposals, pool=pool)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"load": 1}, r"need 8 reviews.*Raise --load to 2, or lower --reviewers to 1"),
        ({"load": 2, "max_size": 3}, r"--load to 3, or raise --max-size to 4"),
        ({"conflicts": [("P1", f"R{j}") for j in range(3)]}, r"for 'P1'. Add 1 person"),
        ({"conflicts": [("P1", "R1")], "fix": ["P1=R1"]}, "never relaxed"),
        ({"pool": {"R0": 1, "R1": 4}}, "every load in the pool by 3"),
    ],
)
def test_a_refusal_names_the_least_change(options, message):
    with pytest.raises(lt.NoSolutionError, match=message):
        lt.assign(scores=rows([[1, 2, 3, 4]] * 4), reviewers=2, **options)


def test_leads_are_spread_and_a_dropout_moves_only_their_proposals():
    matrix = [[(7 * i + 3 * j * j + i * j) % 11 for j in range(8)] for i in range(8)]
    asked = {"scores": rows(matrix), "reviewers": 2, "load": 3}
    before = lt.assign(**asked)
    assert max(len(each["leads"]) for each in before.to_dict()["panel"]) <= 2
    gone, seats = max(before.panel.items(), key=lambda each: len(each[1]))
    after = lt.assign(**asked, exclude=gone, previous=before)
    pairs = zip(before.proposals, after.proposals, strict=True)
    lost = {old.id: names(old.reviewers) - names(new.reviewers) for old, new in pairs}
    assert {k: v for k, v in lost.items() if v} == {each.id: {gone} for each, _ in seats}


def test_documents_and_exports_are_proposals(library, export, tmp_path):
    (folder := tmp_path / "calls").mkdir()
    text = "Kelp forest acoustics\nApplicants: Ada Lunde (Tarnau University)\n\nWe will listen."
    (folder / "kelp.txt").write_text(text)
    (kelp,) = lt.assign(library, folder, reviewers=1).proposals
    assert (kelp.id, kelp.title) == ("kelp", "Kelp forest acoustics")
    assert names(kelp.left_out) >= {"Ada Lunde", "Nils Aune"}
    for proposal in lt.assign(library, export, reviewers=1).proposals:
        assert names(proposal.left_out) >= set(proposal.applicants)


def test_scores_alone_need_no_database(cli, write, monkeypatch):
    monkeypatch.setenv("NEO4J_URI", "no address")
    scores = write("s.csv", "proposal;reviewer;score\nb;Ann;0,5\nb;Bo;0,25\na;Ann;1\n")
    found = cli("assign", "--scores", scores, "--reviewers", 1, "--load", 1, "--json").json
    chosen = [(each["id"], each["reviewers"][0]["name"]) for each in found["proposals"]]
    assert chosen == [("b", "Bo"), ("a", "Ann")]


def test_it_is_stored_listed_shown_exported_and_dropped(
    cli, store, cypher, network, export, proposals, tmp_path
):
    store.load(export, network=network, no_model=True)
    where = "--network", network
    found = cli("assign", proposals, "--reviewers", 2, "--name", "panel", *where, "--json").json
    assert [each["kind"] for each in cli("list", *where, "--json").json["results"]] == [
        "assignment"
    ]
    assert cli("show", "panel", *where, "--json").json["proposals"] == found["proposals"]
    assert cli("show", "panel", *where).out.startswith("X: Monetary policy")
    assert (
        len(cli("queries", "reviewers", "--run", "--param", "name=panel", *where, "--json").json)
        == 6
    )
    for suffix in ("xlsx", "html", "csv"):
        cli("export", "panel", tmp_path / f"a.{suffix}", *where)
    sheets = openpyxl.load_workbook(tmp_path / "a.xlsx").sheetnames
    assert sheets[:3] == ["By proposal", "By reviewer", "Conflicts"]
    again = cli("assign", proposals, "--reviewers", 2, "--previous", "panel", *where, "--json").json
    assert again["panel"] == found["panel"]
    cli("drop", "panel", *where)
    assert cypher("MATCH (n:Proposal|Assignment {network: $n}) RETURN n", n=network) == []


@pytest.mark.parametrize(
    ("year", "reasons"),
    [(2023, ["is at Norhavn University, as K. Smith is, who may be Kane Smith"]), (2001, [])],
)
def test_a_lookalikes_institution_is_not_called_the_applicants(export, write, year, reasons):
    record = f"PMID- 9\nDP  - {year}\nTI  - Moss.\nFAU - Smith, K.\n"
    other = write("k.nbib", record + "AD  - Norhavn University, Norhavn, Norway.\n")
    proposal = {"title": "Kelp forest acoustics", "applicants": ["Kane Smith"]}
    (found,) = lt.assign(lt.read(export, other, no_model=True), [proposal], reviewers=1).proposals
    assert [each.reason for each in found.left_out if each.name == "Tove Brask"] == reasons


def test_what_kept_people_out_still_holds_when_an_assignment_is_changed(library):
    kelp = [{"id": "K", "title": "Kelp forest acoustics"}]
    pool = ["Tove Brask", "Nils Aune", "Mats Rehn", "Olu Adeyo"]
    first = lt.assign(library, kelp, reviewers=1, pool=pool, conflicts=[("K", "Tove Brask")])
    second = lt.assign(library, kelp, reviewers=1, previous=first, exclude="Nils Aune")
    (taken,) = names(second.proposals[0].reviewers)
    third = lt.assign(library, kelp, reviewers=1, previous=second, exclude=taken)
    assert {taken, *names(third.proposals[0].reviewers)} == {"Mats Rehn", "Olu Adeyo"}
    assert third.warnings[-1].startswith("The reviewers have changed for 'K'.")


def test_a_column_that_is_not_read_is_named_and_can_be_chosen(cli, export, write):
    table = write("t.csv", "Application no.,Title,Boss\nA-7,Kelp forest acoustics,Tove Brask\n")
    asked = "assign", table, "--from", export, "--no-model", "--reviewers", 1, "--json"
    assert "did not read 'Boss'" in cli(*asked).err
    stored = write("p.csv", table.read_text().replace("Boss", "Project manager"))
    (found,) = cli("assign", stored, *asked[2:]).json["proposals"]
    assert (found["id"], found["applicants"]) == ("A-7", ["Tove Brask"])
    (chosen,) = cli(*asked, "--column", "applicants=Boss").json["proposals"]
    assert chosen == found


def test_a_form_names_its_applicant_on_the_next_line(library, write):
    form = write("a.md", "Form\n\nProject title\n\nKelp forests\n\nApplicant\n\nTove Brask\n")
    (found,) = lt.assign(library, form, reviewers=1).proposals
    assert (found.title, found.applicants) == ("Kelp forests", ("Tove Brask",))


def test_a_slip_in_an_applicants_name_or_institution_does_not_pass(library):
    kelp = {"title": "Kelp forest acoustics at night"}
    slips = {"applicants": ["Tove Brusk"]}, {"institutions": ["Nrohavn University"]}
    name, place = lt.assign(library, [kelp | each for each in slips], reviewers=1).proposals
    assert "Tove Brask" in names(name.left_out)
    assert place.reviewers[0].doubts == (
        "Is at Norhavn University. Check that this is not Nrohavn University.",
    )


def test_a_joint_paper_from_long_ago_is_mentioned(library):
    proposal = {"title": "Kelp forest acoustics", "applicants": ["Ada Lunde"]}
    (found,) = lt.assign(library, [proposal], reviewers=1, pool=["Ines Varga"]).proposals
    assert found.reviewers[0].doubts == (
        "Wrote with Ada Lunde in 2010, which is too long ago to be a conflict.",
    )
