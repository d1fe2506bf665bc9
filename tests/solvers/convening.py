"""Compact groups, introductions and rules written plainly, and random requests for them."""

import itertools
from collections import Counter

import networkx as nx
from hypothesis import strategies as st

from tests.solvers.requirements import can_staff
from tests.support import random_graph, tension_by_definition


def keeps_rules(graph, people, options):
    def tally(name):
        return Counter(value for each in people for value in graph.nodes[each].get(name, ""))

    return all(
        count <= most
        for name, most in (options.get("max_per") or {}).items()
        for count in tally(name).values()
    ) and all(
        len(tally(name)) >= least for name, least in (options.get("min_distinct") or {}).items()
    )


def seated(graph, people, options):
    """How many of them can each take a place of their own."""
    seats = nx.Graph(
        (person, (skill, place))
        for skill, places in options.get("holders", {}).items()
        for place in range(places)
        for person in people
        if skill in graph.nodes[person]["skills"]
    )
    return len(nx.max_weight_matching(seats))


def few_connectors(graph, people, options):
    """Whether few enough have no place, or no more than the size that is asked for needs."""
    if options["connectors"] is None:
        return True
    fixed, size = options["include"], options["min_size"] or 1
    for name, least in (options["min_distinct"] or {}).items():
        known = {graph.nodes[each].get(name) for each in fixed} - {None}
        size = max(size, len(fixed) + least - len(known))
    most = max(
        len(fixed) - seated(graph, fixed, options) + options["connectors"],
        size - seated(graph, set(graph) - set(options["exclude"]), options),
    )
    return len(people) - seated(graph, people, options) <= most


def is_host(graph, person, options):
    wanted = set(options.get("holders") or ()) & set(graph.nodes[person]["skills"])
    return person in options["include"] or bool(wanted)


def joinings(graph, people, options):
    """Every way to join the people with the fewest introductions: the ties, and the tension."""
    group = graph.subgraph(people).copy()
    pieces = list(nx.connected_components(group))
    hosts = [each for each in people if options["introduce"] and is_host(graph, each, options)]
    pairs = [
        pair
        for pair in itertools.combinations(hosts, 2)
        if not any(set(pair) <= piece for piece in pieces)
    ]
    for new in itertools.combinations(pairs, len(pieces) - 1):
        group.add_edges_from(new, weight=1)
        if nx.is_connected(group):
            yield new, tension_by_definition(group, people, options.get("weighted"))
        group.remove_edges_from(new)


def cost(tension, size, options):
    return round(tension, 13) * (1.05**size if options["compact"] else 1)


def best_by_size(graph, options):
    """For each size at which a group meets the request, its fewest introductions and least cost."""
    include, best = options["include"], {}
    others = [person for person in graph if person not in (*include, *options["exclude"])]
    smallest = max(options["min_size"] or 1, len(include))
    for size in range(smallest, (options["max_size"] or len(graph)) + 1):
        by_pieces = {}
        for extra in itertools.combinations(others, size - len(include)):
            group = [*include, *extra]
            if (
                keeps_rules(graph, group, options)
                and few_connectors(graph, group, options)
                and can_staff(graph, group, options.get("holders") or {}, options.get("max_skills"))
            ):
                pieces = nx.number_connected_components(graph.subgraph(group))
                by_pieces.setdefault(pieces, []).append(group)
        for pieces in sorted(by_pieces):
            if tensions := [
                tension
                for each in by_pieces[pieces]
                for _, tension in joinings(graph, each, options)
            ]:
                best[size] = pieces - 1, cost(min(tensions), size, options)
                break
    return best


def random_request(random, most_people=9):
    """A graph in pieces whose people have properties, and the options of a team or community."""

    def choice(*values):
        return values[random.randrange(len(values))]

    size = random.randint(4, most_people)
    levels = choice(None, None, None, 2)
    graph = random_graph(random.randrange(10**6), size, random.randint(0, size), levels=levels)
    graph.remove_edges_from(random.sample(list(graph.edges), random.randint(0, size // 2)))
    for index, (_, attributes) in enumerate(graph.nodes(data=True)):
        for name, values in (("lab", "uvwxyz"), ("land", "pqrs")):
            if index == 0 or random.random() < 0.8:
                attributes[name] = choice(*values)
        if "lab" in attributes and random.random() < 0.3:
            attributes["lab"] = sorted({attributes["lab"], choice(*"uvwxyz")})
    people, is_team = random.sample(list(graph), 4), random.random() < 0.7
    fixed = choice(0, 0, 1, 2) if is_team else choice(1, 2, 3, 3)
    min_size = choice(None, None, None, 3, 5)
    options = {
        "include": people[:fixed],
        "exclude": people[fixed : fixed + choice(0, 0, 1)],
        "min_size": min_size,
        "max_size": choice(None, None, random.randint(min_size or 2, 6)),
        "weighted": choice(False, False, True),
        "compact": choice(False, True),
        "introduce": choice(False, True, True),
        "max_per": choice(None, None, {"lab": 1}, {"lab": 1, "land": 2}),
        "min_distinct": choice(None, None, None, {"land": 2}, {"land": 3}),
        "connectors": choice(None, None, 0, 0, 1),
    }
    if is_team:
        options["holders"] = {skill: choice(1, 1, 1, 1, 2) for skill in "abc"}
        options["max_skills"] = choice(None, None, 1, 2)
    return graph, options


def requests():
    # Hypothesis would favour the first of each choice, and so seldom combine the options.
    return st.randoms(use_true_random=True).map(random_request)
