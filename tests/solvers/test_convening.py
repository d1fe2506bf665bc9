"""Compact groups, introductions and rules on properties, against brute force."""

import itertools

import networkx as nx
import pytest
from hypothesis import given, settings

import lowtension_neo4j as lt
from tests.solvers.convening import (
    best_by_size,
    cost,
    few_connectors,
    is_host,
    joinings,
    keeps_rules,
    requests,
)
from tests.solvers.requirements import can_staff
from tests.support import PUBLISHED, ids, random_graph, tension_by_definition

both_searches = pytest.mark.parametrize(("algorithm", "effort"), [("best", 1), ("exact", 1e-9)])


def find(graph, options, **more):
    network, options = lt.from_networkx(graph), options | more
    if "holders" in options:
        return lt.find_team(network, list(options["holders"]), **options)
    return lt.find_community(network, options.pop("include"), **options)


def introductions(result):
    return {(tie.source, tie.target) for tie in result.ties if tie.introduction}


def checked(graph, result, options):
    """The result's introductions and cost, once it is seen to meet the request."""
    people, new = ids(result), introductions(result)
    assert set(options["include"]) <= people <= set(graph) - set(options["exclude"])
    assert (options["min_size"] or 1) <= result.size <= (options["max_size"] or len(graph))
    assert keeps_rules(graph, people, options)
    assert few_connectors(graph, people, options)
    assert can_staff(graph, people, options.get("holders", {}), options.get("max_skills"))
    assert all(is_host(graph, each, options) for pair in new for each in pair)
    group = graph.subgraph(people).copy()
    assert len(new) == nx.number_connected_components(group) - 1
    group.add_edges_from(new, weight=1)
    assert nx.is_connected(group)
    assert result.connected
    assert len(result.ties) == len(group.edges)
    expected = tension_by_definition(group, people, options["weighted"])
    assert result.tension == pytest.approx(expected, abs=1e-12)
    assert sum(member.tension for member in result.members) == pytest.approx(result.tension)
    return len(new), cost(result.tension, result.size, options)


def check_answer(graph, options, **more):
    best = best_by_size(graph, options)
    if not best:
        with pytest.raises(lt.NoSolutionError):
            find(graph, options, **more)
        return
    result = find(graph, options, **more)
    assert checked(graph, result, options) == pytest.approx(min(best.values()), abs=1e-11)
    assert result.proven == (more["algorithm"] == "exact")
    if options["compact"]:
        assert result.size == min(best, key=best.get)


def check_curve(graph, options, **more):
    falling, options = {}, options | {"connectors": None}
    for size, (count, least) in best_by_size(graph, options).items():
        if all((count, least + 1e-11) < each for each in falling.values()):
            falling[size] = count, least
    if falling:
        result = find(graph, options, sizes=True, **more)
        assert [each.size for each in result.sizes] == list(falling)
        for each in result.sizes:
            assert checked(graph, each, options) == pytest.approx(falling[each.size], abs=1e-11)
        assert result.sizes[-1].members == result.members


@both_searches
@settings(max_examples=120)
@given(requests())
def test_the_answer_is_the_best_or_refused(algorithm, effort, case):
    check_answer(*case, algorithm=algorithm, effort=effort)


@both_searches
@settings(max_examples=50)
@given(requests())
def test_the_curve_is_the_true_one(algorithm, effort, case):
    check_curve(*case, algorithm=algorithm, effort=effort)


@settings(max_examples=30)
@given(requests())
def test_alternatives_meet_the_request_too(case):
    graph, options = case
    if best := best_by_size(graph, options):
        result = find(graph, options, top=3)
        found = [checked(graph, each, options) for each in (result, *result.alternatives)]
        assert found == sorted(found)
        assert found[0] == pytest.approx(min(best.values()), abs=1e-11)


def people_apart(**people):
    """From each person's profile, skills and lab. A name of two letters is a tie."""
    graph = nx.Graph()
    for name, about in people.items():
        if len(name) == 2:
            graph.add_edge(*name)
        else:
            graph.add_node(name, profile=about[0], skills=list(about[1]), lab=about[2])
    return lt.from_networkx(graph)


def test_an_introduction_counts_like_a_tie():
    result = lt.find_team(people_apart(a=(0, "x", 1), b=(1, "y", 2)), [*"xy"], introduce=True)
    assert result.tension == pytest.approx(4 / 9)
    assert [member.tension for member in result.members] == pytest.approx([2 / 9, 2 / 9])
    (tie,) = result.ties
    assert (tie.introduction, tie.strength, tie.tension) == (True, 1, pytest.approx(2 / 9))
    assert result.baseline is None


@pytest.mark.parametrize("algorithm", ["best", "exact"])
def test_a_tense_path_comes_before_an_introduction_unless_a_limit_bars_it(algorithm):
    network = people_apart(a=(0, "x", 1), b=(9, "", 1), c=(0, "y", 2), ab=1, bc=1)
    asked = {"introduce": True, "compact": True, "algorithm": algorithm}
    assert ids(lt.find_team(network, [*"xy"], **asked)) == {*"abc"}
    for limit in ({"max_size": 2}, {"max_per": {"lab": 1}}):
        assert introductions(lt.find_team(network, [*"xy"], **asked, **limit)) == {("a", "c")}


def test_the_fewest_parts_are_found_among_many():
    graph = nx.Graph()
    for index in range(600):
        graph.add_node(f"lone{index}", profile=0.0, skills=["abcdef"[index % 6]])
    for team, skills in enumerate(("abc", "def", "abde")):
        nx.add_path(graph, [f"{team}{skill}" for skill in skills])
        for profile, skill in enumerate(skills):
            graph.nodes[f"{team}{skill}"].update(profile=profile, skills=[skill])
    result = lt.find_team(lt.from_networkx(graph), [*"abcdef"], introduce=True, effort=0.01)
    assert ids(result) == {"0a", "0b", "0c", "1d", "1e", "1f"}


@pytest.mark.parametrize("seed", range(3))
def test_a_group_in_pieces_is_scored_with_its_best_introductions(seed):
    graph = random_graph(seed, 7, 0)
    graph.remove_edges_from(list(graph.edges)[:4])
    options = {"introduce": True, "include": list(graph)}
    new, least = min(joinings(graph, list(graph), options), key=lambda each: each[1])
    result = lt.score(lt.from_networkx(graph), graph, introduce=True)
    assert (introductions(result), result.tension) == (set(new), pytest.approx(least))


def test_many_strangers_are_introduced_but_not_proven():
    graph = nx.create_empty_copy(random_graph(0, 40, 0))
    result = lt.find_community(lt.from_networkx(graph), graph, introduce=True, algorithm="exact")
    assert nx.is_tree(nx.Graph(introductions(result)))
    assert (result.size, len(result.ties), result.proven) == (40, 39, False)


def test_among_groups_without_tension_the_smallest_is_compact():
    graph = random_graph(5, 60, 40)
    nx.set_node_attributes(graph, 0.5, "profile")
    result = lt.find_team(lt.from_networkx(graph), [*"abc"], compact=True)
    holders = [[each for each in graph if skill in graph.nodes[each]["skills"]] for skill in "abc"]
    hops = dict(nx.all_pairs_shortest_path_length(graph))
    fewest_ties = min(
        sum(hops[centre][each] for each in experts)
        for experts in itertools.product(*holders)
        for centre in graph
    )
    assert result.size == fewest_ties + 1


@pytest.mark.parametrize(
    ("skills", "options", "message"),
    [
        ("xz", {}, r"lacks 'z'.* With --introduce"),
        ("x", {"include": [*"ae"]}, r"No chain of ties.* With --introduce"),
        ("xy", {"max_size": 2}, r"^Found no connected group of 2 .* With --introduce"),
        ("xy", {"max_size": 2, "algorithm": "exact"}, "^There is no connected group of 2"),
        ("xy", {"max_per": {"lab": 1}}, "^Found no .*--max-per lab=1.*'a', 'b'.*--introduce"),
        ("xy", {"max_per": {"lab": 1}, "algorithm": "exact"}, "^There is no .*--max-per lab=1"),
        ("x", {"max_per": {"lab": 1}, "include": [*"ab"]}, "fixed members break --max-per lab=1"),
        ("x", {"max_per": {"lab": 1}, "include": "b"}, "lab=1 leaves room .* 0 of the 1 who hold"),
        ("xy", {"min_distinct": {"lab": 3}}, r"lab=3: .* has 2 values of 'lab'\. Lower"),
        ("xz", {"min_distinct": {"lab": 4}, "introduce": True}, "introductions can join has 3"),
        ("x", {"min_distinct": {"lab": 2}, "max_size": 1}, "lab=2 takes at least 2 people"),
        ("xz", {"max_size": 1, "introduce": True}, r"^Found no group of 1 .*ask for less\.$"),
    ],
)
def test_the_rule_that_fails_is_named(skills, options, message):
    people = {"a": (0, "x", 1), "b": (1, "", 1), "c": (2, "y", 2), "d": (3, "", None)}
    network = people_apart(**people, e=(4, "z", 3), ab=1, bc=1, cd=1)
    with pytest.raises(lt.NoSolutionError, match=message):
        lt.find_team(network, list(skills), **options)


@pytest.mark.parametrize("algorithm", [*PUBLISHED, "cocktail"])
@pytest.mark.parametrize(
    "option",
    [{"compact": True}, {"introduce": True}, {"max_per": {"lab": 1}}, {"min_distinct": {"lab": 1}}],
)
def test_the_published_algorithms_refuse_them(algorithm, option):
    with pytest.raises(lt.UsageError, match=r"cannot honour .* Use --algorithm best or exact"):
        lt.find_team(people_apart(a=(0, "x", 1)), ["x"], algorithm=algorithm, **option)
