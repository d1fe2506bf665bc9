"""Driving the page in a real Chromium."""

import os
import re
from contextlib import contextmanager

from playwright.sync_api import expect

from tests.conftest import ROOT

AXE = ROOT / "node_modules" / "axe-core" / "axe.min.js"
PATIENCE = int(os.environ.get("LOWTENSION_TEST_PATIENCE", "120")) * 1000

expect.set_options(timeout=PATIENCE)


@contextmanager
def opened(browser, url, **options):
    """A tab that may cause no error, break no policy, and ask nothing of any other site."""
    root, token = re.match(r"(.*?)#token=([^&]*)", url).groups()
    faults, requests = [], []
    with browser.new_context(**options) as context:
        context.set_default_timeout(PATIENCE)
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("dialog", faults.append)
        page.on("console", lambda line: "Policy" in line.text and faults.append(line.text))
        page.on("request", requests.append)
        page.goto(url)
        yield page
    assert faults == []
    for request in requests:
        assert request.url.startswith(root)
        assert token not in request.url + request.headers.get("referer", "")


def check_access(page):
    expect(page.locator("[aria-busy=true]")).to_have_count(0)
    page.evaluate(AXE.read_text())
    found = page.evaluate("axe.run({preload: false, resultTypes: ['violations']})")["violations"]
    assert [(each["id"], each["nodes"][0]["html"]) for each in found] == []
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def drop(page, name, text):
    page.evaluate(
        """([name, text]) => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([text], name));
            document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
        }""",
        [name, text],
    )


def press(page, name):
    page.get_by_role("button", name=name, exact=True).last.press("Enter")


def members(page):
    expect(page.locator("body[data-state=answered] main:not([aria-busy])")).to_be_visible()
    return page.locator("#members h3").all_inner_texts()
