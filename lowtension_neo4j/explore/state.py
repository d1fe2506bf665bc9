"""What the page asks again and again, so that it never shows what is no longer so."""

import asyncio
from collections import deque

from lowtension_neo4j.core.properties import FIRST_YEAR, LAST_YEAR, in_listing_order
from lowtension_neo4j.core.text import counted
from lowtension_neo4j.explore import activity, asking, bodies
from lowtension_neo4j.explore.networks import InDatabase, Networks, Status
from lowtension_neo4j.explore.views import View
from lowtension_neo4j.ingest.names.directory import Directory


class State:
    def __init__(self, networks: Networks) -> None:
        self._networks = networks
        self.turn = asyncio.Lock()
        """Held by the change that runs."""
        self.unseen: deque[View] = deque()
        """The outcomes of changes whose page was reloaded or closed. The next to look gets each."""

    def look(self, body: bodies.Looking) -> View:
        networks, running = self._networks, activity.running_change()
        names, first = networks.names(), networks.chosen.network
        if names and first not in names and not networks.chosen.changed():
            first = names[0]
        name = body.network or first
        status = networks.status(name) if name in names else Status()
        return {
            "networks": names,
            "network": name,
            "canSave": isinstance(networks, InDatabase),
            "revision": status.revision,
            "edits": status.edits,
            "unfinished": status.unfinished,
            "isBeingWritten": status.is_being_written,
            "running": running and vars(running),
            "ended": self.unseen.popleft() if self.unseen else None,
        }

    def overview(self, body: bodies.InNetwork) -> View:
        network, scope = self._networks.now(body.network), self._networks.scope(body.network)
        papers = len(network.library)
        wrote = f", who wrote {counted(papers, 'paper')}" if papers else ""
        ties = counted(len(network.indices) // 2, "tie")
        return {
            "summary": f"This network has {ties} between {counted(len(network))}{wrote}.",
            "selection": asking.selection_of(scope),
            "properties": in_listing_order(network.properties.keys() - {FIRST_YEAR, LAST_YEAR}),
            "hasPapers": bool(papers),
            "hasYears": any(network.library.years) or LAST_YEAR in network.properties,
            "canMerge": not scope.is_mapped,
        }

    def successors(self, body: bodies.Ids) -> dict[str, View]:
        """Who each of these ids is today, after any merge or change of name."""
        network = self._networks.lately(body.network)
        former = {text for texts in network.former.values() for text in texts}
        known = (each for each in body.ids if network.position(each) >= 0 or each in former)
        found = {each: Directory.of(network).matches(each) for each in known}
        return {
            each: {"id": network.ids[people[0]], "name": network.names[people[0]]}
            for each, people in found.items()
            if len(people) == 1
        }
