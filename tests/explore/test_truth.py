"""The page says only what is so, whatever happens meanwhile or elsewhere."""

import json
import os
import shlex
from contextlib import contextmanager
from urllib.parse import urlencode

import openpyxl
import pytest
from playwright.sync_api import expect

import lowtension_neo4j as lt
from lowtension_neo4j.store.lock import exclusively
from tests.explore.browsing import check_access, drop, members, opened, press
from tests.explore.conftest import exploring
from tests.support import works

TOPICS = ["glacier melt", "coral bleaching", "wildfire smoke"]
STAR = works(*(f"Glacier melt {i} | Nova Star | Field Notes | 2024" for i in range(30)))


@pytest.fixture
def library(store, network, export):
    store.load(export, network=network, no_model=True)
    return network


@pytest.fixture
def visit(browser, from_store, network):
    @contextmanager
    def page_on(topics=TOPICS, **parts):
        asked = urlencode({"network": network, "topic": topics, **parts}, doseq=True)
        with opened(browser, f"{from_store.url}&{asked}") as page:
            yield page

    return page_on


def save_as(page, name):
    press(page, "Save")
    page.get_by_label("Name", exact=True).fill(name)
    page.keyboard.press("Enter")


def stored(store, name, network):
    return sorted(each.name for each in store.result(name, network).members)


def test_what_is_saved_is_what_is_shown_and_replaces_nothing_unasked(visit, store, cli, library):
    with visit() as page:
        leaving, dialog = members(page)[0], page.get_by_role("dialog")
        waiting = []
        page.route("**/api/group", lambda route: waiting.append(route), times=1)
        press(page, f"Leave out {leaving}")
        press(page, "Save")
        while not waiting:
            page.wait_for_timeout(20)
        waiting[0].continue_()
        page.get_by_label("Name", exact=True).fill("panel")
        expect(dialog).not_to_contain_text(leaving)
        other = lt.convene(store.pull(library), TOPICS[:1], name="panel")
        store.write(other, library)
        page.keyboard.press("Enter")
        expect(dialog).to_contain_text("Saving replaces it")
        assert store.result("panel", library).size == 1
        press(page, "Replace")
        expect(dialog).to_contain_text("is stored")
        press(page, "Done")
        assert stored(store, "panel", library) == sorted(members(page))

        press(page, "Export")
        command = shlex.split(page.locator(".copyable code").first.inner_text())
        again = cli(*command[1:], "--json").json
        assert (again["stored"], again["size"]) == (False, len(members(page)))
        with page.expect_download() as report:
            press(page, "Download the report")
        text = report.value.path().read_text()
        assert "<title>panel</title>" in text
        assert f"<td>{leaving}</td>" in text


def test_a_stopped_database_is_said_at_once_and_then_forgotten(browser, spare_server, export):
    spare_server.start()
    home = {"LOWTENSION_HOME": str(spare_server.folder.parent)}
    login = spare_server.credentials()
    with lt.connect(login.uri, username=login.username, password=login.password) as store:
        store.load(export, network="restarted", no_model=True)
    with (
        exploring("--network", "restarted", env=os.environ | home) as running,
        opened(browser, f"{running.url}&topic=glacier melt") as page,
    ):
        members(page)
        press(page, "Save")
        expect(page.get_by_label("Name", exact=True)).to_be_visible()
        spare_server.stop()
        page.keyboard.press("Enter")
        expect(page.get_by_role("dialog")).to_contain_text("lowtension db start")
        spare_server.start()
        page.keyboard.press("Enter")
        expect(page.get_by_role("dialog")).to_contain_text("is stored")


def test_it_follows_a_change_elsewhere_and_warns_of_a_stale_command(visit, store, library, write):
    store.write(lt.convene(store.pull(library), TOPICS[:1], name="old"), library)
    with visit(include="max middle") as page:
        assert "Max Middle" in members(page)
        store.load(write("more.tsv", STAR), network=library)
        store.merge("Max Middle", into="Ada Frostada", network=library)
        expect(page.locator("#status")).to_contain_text("changed elsewhere")
        expect(page.locator("#people-lists")).to_contain_text("Ada Frostada")
        press(page, "Stored groups")
        page.get_by_role("button", name="old").click()
        expect(page.locator("#changes")).to_contain_text("Stored as old")
        press(page, "Export")
        expect(page.get_by_role("dialog")).to_contain_text("other people today: with Nova Star")


def test_a_load_asks_shows_its_progress_after_a_reload_and_is_undone(visit, store, network, export):
    with visit([]) as page:
        expect(page.locator("body:not([data-state=starting])")).to_be_visible()
        store.load(export, network=network, no_model=True)
        drop(page, "more.tsv", STAR)
        expect(page.get_by_role("dialog")).to_contain_text("This adds to the network")
        with exclusively(store.database, network):
            press(page, "Load")
            expect(page.locator("#status")).to_contain_text("Loading more.tsv")
            page.reload()
            expect(page.locator("#status")).to_contain_text("Waiting for another write")
        expect(page.get_by_role("dialog")).to_contain_text("added 30 papers and 1 person")
        press(page, "Undo")
        expect(page.locator("#status")).to_contain_text("taken back")
        assert len(store.sources(network)) == 1
        drop(page, "budget.csv", "Name,Amount\nTravel,100\nRent,200\n")
        press(page, "Load")
        expect(page.get_by_role("dialog")).to_contain_text("neither papers nor ties")
        assert len(store.sources(network)) == 1


def test_a_swap_keeps_only_whom_the_user_chose(visit, store, library):
    with visit() as page:
        before = members(page)
        page.locator("#reserves").get_by_role("button", name="Swap in").first.click()
        (newcomer,) = set(members(page)) - set(before)
        press(page, "Whole ranking on glacier melt")
        expect(page.locator("dialog .rows > li")).to_have_count(8)
        check_access(page)
        press(page, "Close")
        press(page, f"Replace {members(page)[1]}")
        page.get_by_role("button", name="Choose").first.click()
        members(page)
        press(page, f"Remove {TOPICS[2]}")
        assert newcomer in members(page)
        expect(page.locator("#people-lists .kept")).to_have_count(1)
        save_as(page, "swapped")
        expect(page.get_by_role("dialog")).to_contain_text("is stored")
        assert len(store.result("swapped", library).parameters["include"]) == 1


def test_a_stored_group_reopens_with_the_same_request(visit, cli, library):
    cli("convene", *TOPICS[:2], "--since", 2015, "--name", "recent", "--network", library)
    with visit(TOPICS[:2], size=2) as page:
        members(page)
        save_as(page, "sized")
        press(page, "Done")
        for name, carried in (("sized", 0), ("recent", 1)):
            press(page, "Stored groups")
            page.get_by_role("button", name=name).click()
            expect(page.locator("#changes")).to_contain_text(f"Stored as {name}")
            expect(page.locator("#rule-count")).to_be_empty()
            expect(page.locator("#carried-list li")).to_have_count(carried)
        expect(page.locator("#carried-list")).to_have_text("Papers since 2015")


def test_any_name_can_be_chosen_and_back_closes_a_dialog(visit, store, library, write):
    spaced = f"{library}  two"
    store.load(write("more.tsv", STAR), network=spaced, no_model=True)
    with visit([]) as page:
        expect(page.locator("#notice")).to_contain_text("25 people")
        page.get_by_label("Network", exact=True).select_option(spaced)
        expect(page.locator("#notice")).to_contain_text("between 1 person")
        press(page, "Library")
        page.go_back()
        expect(page.get_by_role("dialog")).to_be_hidden()


def test_rules_on_values_and_the_remedy_of_a_refusal(visit, library):
    rules = {"activeSince": 2011, "minDistinct": json.dumps({"country": 200})}
    with visit(independentOf="max middle", **rules) as page:
        expect(page.locator(".refusal .primary")).to_have_text("Lift “Fewest countries”")
        page.locator(".refusal .primary").click()
        members(page)
        page.get_by_label("Only from").fill("norw")
        page.get_by_role("option", name="Norway").click()
        members(page)
        assert all(
            "Norway" in each for each in page.locator("#members .particulars").all_inner_texts()
        )
        page.get_by_text("More rules").click()
        page.get_by_label("Years that a conflict lasts").fill("0")
        page.get_by_label("People", exact=True).fill("Max Middle")
        page.get_by_role("option", name="Max Middle").click()
        expect(page.locator("#status")).to_contain_text("cannot be a member")
        assert "conflictYears=0" in page.url
        assert "independentOf=max" in page.url


def test_a_call_is_confirmed_and_a_list_is_taken_as_typed(visit, library):
    call = (
        "We fund research on glacier melt.\nProjects should also study coral bleaching in atolls."
    )
    with visit([]) as page:
        chips = page.locator("#topic-list li")
        expect(page.locator("#request")).to_be_visible()
        drop(page, "call.txt", call)
        page.locator(".call-text mark", has_text="glacier melt").click()
        expect(chips.filter(has_text="glacier melt")).to_have_count(0)
        page.locator(".subjects").get_by_role("button", name="glacier melt").click()
        expect(chips.filter(has_text="glacier melt")).to_have_count(1)
        members(page)
        check_access(page)
        page.locator(".call-text").dblclick(position={"x": 80, "y": 16})
        expect(page.get_by_role("button", name="Add “")).to_be_visible()
        press(page, "Start over")
        page.get_by_label("Topics", exact=True).fill("ash plumes; glaceir melt")
        page.keyboard.press("Enter")
        press(page, "Use “glacier melt”")
        expect(chips).to_have_text(["ash plumes", "glacier melt"])


def test_a_person_is_corrected_and_split_and_the_library_takes_it_back(visit, store, library):
    with visit(TOPICS[:1]) as page:
        (name,) = members(page)
        press(page, name)
        page.get_by_label("Institution", exact=True).fill("Harbour College")
        check_access(page)
        press(page, "Correct")
        expect(page.locator("#members")).to_contain_text("Harbour College")
        press(page, name)
        page.locator(".circle").get_by_role("checkbox").first.check()
        press(page, "Give 1 paper to a namesake")
        expect(page.locator("#status")).to_contain_text("to a namesake")
        press(page, "Library")
        page.get_by_role("button", name="Undo The institution").click()
        press(page, "Take it back")
        expect(page.locator("#status")).to_contain_text("taken back")
        assert [each["kind"] for each in store.history(library)] == ["load", "split"]
        press(page, "Library")
        expect(page.get_by_role("dialog")).to_contain_text("savedrecs.txt")
        check_access(page)
        press(page, "Remove the network")
        press(page, "Remove it")
        expect(page.locator("#status")).to_contain_text("Removed the network")


def test_reviewers_are_assigned_changed_saved_and_exported(visit, store, library):
    table = "Title,Applicants\n" + "".join(f"{topic} today,Max Middle\n" for topic in TOPICS)
    with visit([]) as page:
        press(page, "Assign reviewers")
        drop(page, "proposals.csv", table)
        page.get_by_label("Reviewers for each").fill("2")
        press(page, "Assign")
        first = page.locator("dialog section").first.locator("li strong")
        expect(first).to_have_count(4)
        check_access(page)
        lead = first.first.inner_text()
        press(page, f"Declare a conflict for {lead} on 1")
        expect(first.filter(has_text=lead)).to_have_count(0)
        press(page, "By reviewer")
        leaving = page.locator("dialog section h3").first.inner_text()
        press(page, f"{leaving} drops out")
        expect(page.locator("dialog section h3", has_text=leaving)).to_have_count(0)
        with page.expect_download() as file:
            press(page, "Download a workbook")
        with file.value.path().open("rb") as content:
            assert "Conflicts" in openpyxl.load_workbook(content).sheetnames
        save_as(page, "panel")
        expect(page.get_by_role("dialog")).to_contain_text("is stored")
    assert lead in [each.name for each in store.assignment("panel", library).proposals[0].left_out]

    with visit([]) as page:
        press(page, "Stored groups")
        page.get_by_role("button", name="panel").click()
        press(page, "Change it")
        drop(page, "proposals.csv", table)
        press(page, "Assign")
        expect(page.get_by_role("button", name=f"Remove {leaving} is out")).to_be_visible()
        page.reload()
        press(page, "Assign reviewers")
        expect(page.locator("dialog li strong", has_text=leaving)).to_have_count(0)
        press(page, f"Remove {lead} has a conflict with 1")
        expect(page.locator("dialog .chip")).to_have_count(1)
