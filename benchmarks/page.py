"""How long the page takes to show the new group after a change, in Chromium and on Neo4j.

The peer is the same request by `convene`'s own code, in this process, with the network in memory.
"""

import os
import random
import statistics
import sys
import tempfile
from pathlib import Path
from urllib.parse import parse_qs, urlencode

from common import data_folder, print_machine, print_table, timed

sys.path.insert(0, str(Path(__file__).parent.parent))

from tests.explore.chromium import launched
from tests.explore.conftest import exploring

LIBRARIES = {"lemurs": "data/libraries/lemurs", "dblp-2016": "data/dblp-2016"}
REQUESTS, TOPICS = 8, 3

# From the click until the frame with the new group has been painted.
TIMED_CLICK = """async (control) => {
    const started = performance.now();
    control.click();
    const frame = () => new Promise(requestAnimationFrame);
    while (document.querySelector("main").ariaBusy) await frame();
    await frame();
    return (performance.now() - started) / 1000;
}"""


def changes(page):
    """The controls that a user might press, one after the other."""
    yield "leave out", page.get_by_role("button", name="Leave out").first
    yield "keep", page.get_by_role("button", name="Keep").first
    page.get_by_text("Trying other sizes").wait_for(state="hidden")
    yield "size", page.get_by_role("radio", checked=False).first
    yield "remove a topic", page.locator("#topic-list button").first


def in_process(network, url):
    import lowtension_neo4j as lt

    given = parse_qs(url.partition("#")[2])
    options = {name: given.get(name, ()) for name in ("include", "exclude")}
    size = int(given["size"][0]) if "size" in given else None
    if size is None:
        return timed(lt.convene, network, given["topic"], **options)[0]
    options |= {"introduce": True, "leeway": 0.25, "max_size": size}
    return timed(lt.find_team, network, given["topic"], **options)[0]


def measure(page, url, name, network):
    import lowtension_neo4j as lt

    chance, frequent = random.Random(1), [row["topic"] for row in lt.topics(network, limit=100)]
    lt.convene(network, frequent[:TOPICS])
    seconds, peer = [], []
    for _ in range(REQUESTS):
        request = {"network": name, "topic": chance.sample(frequent, TOPICS)}
        page.goto("about:blank")
        page.goto(f"{url}&{urlencode(request, doseq=True)}")
        page.locator("[data-state=answered] main:not([aria-busy])").wait_for()
        for _, control in changes(page):
            if control.is_visible():
                seconds.append(control.evaluate(TIMED_CLICK))
                if not page.locator("#stage").is_visible():
                    break
                page.get_by_text("Trying other sizes").wait_for(state="hidden")
                peer.append(in_process(network, page.url))
    median, alone = statistics.median(seconds), statistics.median(peer)
    figures = median, max(seconds), alone
    return name, len(seconds), *(f"{each:.2f} s" for each in figures), f"{median / alone:.1f}"


def main():
    data = data_folder()
    with tempfile.TemporaryDirectory() as home:
        os.environ["LOWTENSION_HOME"] = home
        import lowtension_neo4j as lt
        from lowtension_neo4j.server.local import LocalServer

        try:
            with lt.connect() as store:
                networks = {}
                for name in sys.argv[1:] or LIBRARIES:
                    store.load(*sorted((data / LIBRARIES[name]).glob("*.gz")), network=name)
                    networks[name] = store.pull(name)
            with exploring() as running, launched() as browser:
                page = browser.new_page(viewport={"width": 1440, "height": 900})
                page.set_default_timeout(300_000)
                rows = [measure(page, running.url, *each) for each in networks.items()]
        finally:
            LocalServer(Path(home)).stop()
    print_machine()
    print_table(["Network", "Changes", "Median", "Slowest", "Solve alone", "Ratio"], rows)


if __name__ == "__main__":
    main()
