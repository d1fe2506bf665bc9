"""The page in a real Chromium."""

import os

from neo4j import GraphDatabase
from playwright.sync_api import expect

from tests.conftest import new_server
from tests.explore.browsing import check_access, drop, members, opened, press
from tests.explore.conftest import exploring
from tests.support import works

CALL = """We invite proposals on glacier melt, on coral bleaching and on wildfire smoke.
Projects should compare glacier melt with coral bleaching, and measure wildfire smoke.
The budget is 2 million euros, and the deadline for applications is 1 March."""
MARKUP = "<img src=x onerror=alert(1)>"


def spots(page):
    boxes = {
        person.locator(".name").text_content(): person.locator(".disc").bounding_box()
        for person in page.locator("#drawing .person").all()
    }
    return {name: complex(box["x"], box["y"]) for name, box in boxes.items()}


def test_from_an_empty_home_to_a_saved_group(browser, export, tmp_path, request):
    server = new_server(tmp_path)
    request.addfinalizer(server.stop)
    with (
        exploring(env=os.environ | {"LOWTENSION_HOME": str(tmp_path)}) as running,
        opened(browser, running.url, permissions=["clipboard-read", "clipboard-write"]) as page,
    ):
        expect(page.get_by_text("Drop your export files here")).to_be_visible()
        check_access(page)
        drop(page, export.name, export.read_text())
        page.get_by_label("Into the network").fill("first")
        press(page, "Load")
        expect(page.get_by_role("dialog")).to_contain_text("Papers76People25")
        check_access(page)
        press(page, "Find a group")

        page.evaluate("text => navigator.clipboard.writeText(text)", CALL)
        page.get_by_label("Topics", exact=True).press("ControlOrMeta+V")
        expect(page.locator("#topic-list li")).to_have_count(3)
        first, before = members(page), spots(page)
        assert set(before) == set(first)
        check_access(page)

        press(page, f"Leave out {first[0]}")
        second, after = members(page), spots(page)
        assert first[0] not in second
        expect(page.locator("#changes .went")).to_contain_text(first[0])
        assert all(abs(after[name] - before[name]) < 60 for name in set(first) & set(second))

        page.get_by_role("radio", checked=False).first.check()
        chosen = members(page)
        assert len(second) == 3 < len(chosen)
        page.go_back()
        assert members(page) == second
        page.go_forward()
        page.reload()
        assert members(page) == chosen

        press(page, "Save")
        page.get_by_label("Name", exact=True).fill("panel")
        check_access(page)
        page.keyboard.press("Enter")
        expect(page.get_by_role("link", name="Open in Neo4j Browser")).to_be_visible()
        login = server.credentials()
        with GraphDatabase.driver(login.uri, auth=(login.username, login.password)) as driver:
            query = "MATCH (p:Person)-[:MEMBER_OF]->(:Team {name: 'panel'}) RETURN p.name"
            assert sorted(row[0] for row in driver.execute_query(query).records) == sorted(chosen)

        press(page, "Done")
        press(page, "Start over")
        press(page, "Stored groups")
        page.get_by_role("button", name="panel").click()
        assert members(page) == chosen


def test_by_keyboard_on_a_dark_phone(browser, from_files):
    phone = {"viewport": {"width": 360, "height": 740}, "color_scheme": "dark"}
    with opened(browser, from_files.url, **phone) as page:
        topics = page.get_by_label("Topics", exact=True)
        topics.fill("glacier mel")
        expect(page.get_by_role("option", name="glacier melt").first).to_be_visible()
        topics.press("ArrowDown")
        check_access(page)
        topics.press("Enter")
        topics.fill("wildfire smoke")
        topics.press("Enter")
        first = members(page)
        assert len(first) == 2
        expect(page.get_by_role("button", name="Save")).to_have_count(0)

        page.get_by_role("button", name=f"Keep {first[0]}").focus()
        expect(page.locator("#drawing .person.is-lit .name")).to_have_text(first[0])
        press(page, f"Replace {first[0]}")
        choice = page.get_by_role("button", name="Choose").first
        newcomer = choice.get_attribute("aria-label").removeprefix("Choose ")
        check_access(page)
        choice.press("Enter")
        assert set(members(page)) == {newcomer, first[1]}
        check_access(page)

        press(page, "Export")
        with page.expect_download() as download:
            press(page, "Download the report")
        assert newcomer in download.value.path().read_text()
        page.keyboard.press("Escape")

        page.get_by_text("Rules", exact=True).press("Enter")
        page.get_by_label("Allow introductions").press("Space")
        expect(page.get_by_role("alert")).to_contain_text("“Allow introductions”")
        check_access(page)
        press(page, "Allow introductions")
        assert newcomer in members(page)


def test_names_and_titles_stay_text(browser, from_files):
    people = f"id\tname\tprofile\tskills\n1\t{MARKUP}\t0.1\t{MARKUP}\n2\tBo Ray\t0.2\tart\n"
    files = [("files", ("people.tsv", people)), ("files", ("ties.csv", "source,target\n1,2\n"))]
    assert from_files.http.post("api/load", files=files, data={"network": MARKUP}).is_success
    with opened(browser, from_files.url) as page:
        page.get_by_label("Network").select_option(MARKUP)
        page.get_by_role("button", name="Cover").click()
        assert MARKUP in members(page)
        drop(page, "papers.tsv", works(f"{MARKUP} | Cy Dunn; Di Eve"))
        press(page, "Load")
        press(page, "Find a group")
        assert MARKUP in members(page)
        drop(page, "empty.bib", "")
        press(page, "Load")
        expect(page.get_by_role("alert")).to_contain_text("empty.bib")
        expect(page.locator("img[src=x]")).to_have_count(0)


def test_a_newer_request_cancels_the_older(browser, from_files):
    with opened(browser, from_files.url) as page:
        topics, held = page.get_by_label("Topics", exact=True), []
        page.route("**/api/group", lambda route: held.append(route), times=1)
        topics.fill("glacier melt")
        with page.expect_request("**/api/group"):
            topics.press("Enter")
        topics.fill("wildfire smoke")
        with page.expect_event("requestfailed", lambda each: each.url.endswith("/group")):
            topics.press("Enter")
        assert len(members(page)) == 2
