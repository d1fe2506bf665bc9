"""Why this group? A result in the terms of someone who has not read the paper."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from lowtension_neo4j.core.result import Member, Result, Tie, Wanted
from lowtension_neo4j.core.text import counted, listed, quoted
from lowtension_neo4j.reports.text import number

WHAT_TENSION_IS = (
    "Tension adds up how far each member has to move from their own profile to fit in (inner), "
    "and how much they still differ from their collaborators in the group (cross). Lower is better."
)
ROLES = {
    "seed": "asked for by name",
    "expert": "covers what was asked for",
    "connector": "joins the others",
    "member": "in the group",
}


def headline(result: Result) -> str:
    method = "" if result.kind == "score" else f", found by {result.algorithm}"
    title = "" if result.kind == "score" else f"{result.name}: "
    return f"{title}{counted(result.size)} with tension {number(result.tension)}{method}"


def verdict(result: Result) -> list[str]:
    """Sentences on whether the tension is low."""
    sentences = []
    if not result.connected:
        sentences.append("These people are not connected, and only ties cause tension.")
    if result.algorithm == "exact":
        sentences.append(
            f"Proven: no group that meets the request has {_what_is_better(result)}."
            if result.proven
            else "Not proven optimal: the search stopped at its time limit. Raise --time-limit."
        )
    if (base := result.baseline) and base.algorithm != result.algorithm:
        plain = "The greedy group" if base.algorithm == "greedy" else "The shortest-path group"
        purpose = "that joins them" if result.kind == "score" else "for the same request"
        sentence = f"{plain} {purpose} has {counted(base.size)} and tension {number(base.tension)}"
        if result.connected and base.tension > 0:
            change = result.tension / base.tension - 1
            relative = f"{abs(change):.0%} {'more' if change > 0 else 'less'}"
            sentence += f"; this one has {relative if abs(change) >= 0.005 else 'about the same'}"
        sentences.append(f"{sentence}.")
    elif result.kind == "score" and result.ties:
        sentences.append("They are connected, so they are their own shortest-path group.")
    if result.standardized_weight is not None:
        sentences.append(
            f"Collaborators in it differ {result.standardized_weight:.2f} times as much as "
            "collaborators in the network do (mean squared profile difference)."
        )
    return sentences


def _what_is_better(result: Result) -> str:
    less = "less tension for its size" if result.parameters.get("compact") else "less tension"
    return f"fewer introductions, or as many and {less}" if result.introductions else less


def offer(smaller: Result, answer: Result) -> str:
    return f"{trade_off(smaller, answer)}: {listed((each.name for each in smaller.members), 12)}"


def understood_as(wanted: Wanted, by_papers: bool = False) -> str:
    """`by_papers` says that the request gave `min_papers`."""
    name, papers = quoted(wanted.name), wanted.min_papers
    if papers is None:
        return (
            f"{name} is a stored skill, held by {counted(wanted.widened_from or wanted.holders)}."
        )
    if wanted.kind == "topic" and not by_papers:
        best = "expert" if wanted.holders == 1 else f"{wanted.holders:,} experts"
        return f"{name} is taken as a topic, held by its best {best}."
    return (
        f"{name} is taken as a {wanted.kind}, held by {counted(wanted.holders)} with "
        f"{'a paper' if papers == 1 else f'{papers} or more papers'} "
        f"{'there' if wanted.kind == 'venue' else 'on it'}."
    )


def understood(result: Result) -> list[str]:
    return [understood_as(each, "minPapers" in result.parameters) for each in result.wanted]


def names(result: Result) -> dict[str, str]:
    return {member.id: member.name for member in result.members}


def contrast(result: Result, tie: Tie) -> str:
    """What the two ends differ on. Empty where that is unknown, or causes no tension."""
    sides = (tie.source, tie.source_topics), (tie.target, tie.target_topics)
    said = [f"{names(result)[end]} on {', '.join(topics)}" for end, topics in sides if topics]
    return "; ".join(said) if share(result, tie.tension) >= 0.005 else ""


def trade_off(smaller: Result, least_tense: Result) -> str:
    text = f"{counted(smaller.size)} with tension {number(smaller.tension)}"
    if len(smaller.introductions) != len(least_tense.introductions):
        return f"{text} and {counted(len(smaller.introductions), 'introduction')}"
    if smaller.size == least_tense.size or not least_tense.tension:
        return text
    return f"{text}, {smaller.tension / least_tense.tension:.2f} times the least"


class Step(NamedTuple):
    """A group of `sizes`, beside the one before it."""

    group: Result
    comes: list[str]
    goes: list[str]
    is_knee: bool


def steps(result: Result) -> Iterator[Step]:
    before: dict[str, str] = {}
    for group in result.sizes:
        now = names(group)
        comes = [name for each, name in now.items() if each not in before]
        goes = [name for each, name in before.items() if each not in now]
        yield Step(group, comes, goes, group is result.knee)
        before = now


def share(result: Result, tension: float) -> float:
    return tension / result.tension if result.tension else 0.0


def coverage(result: Result) -> dict[str, list[Member]]:
    skills = sorted({skill for member in result.members for skill in member.covers})
    return {skill: [each for each in result.members if skill in each.covers] for skill in skills}


def indispensable(result: Result) -> list[Member]:
    """The connectors without whom no connected part of the group would still meet the request."""
    import networkx as nx

    graph = nx.Graph((tie.source, tie.target) for tie in result.ties)
    needs = [{member.id} for member in result.members if member.role in ("seed", "member")]
    needs += [{member.id for member in holders} for holders in coverage(result).values()]
    cuts = set(nx.articulation_points(graph))

    def is_needed(member: Member) -> bool:
        if member.id not in cuts or member.role == "member":
            return member.id in cuts
        parts = nx.connected_components(nx.restricted_view(graph, [member.id], []))
        return not any(all(part & need for need in needs) for part in parts)

    return [
        each for each in result.members if each.role in ("connector", "member") and is_needed(each)
    ]


def explained(result: Result) -> dict[str, Any]:
    """The result's JSON, with what `show` and `score` add to it."""
    return result.to_dict() | {
        "coverage": {skill: [each.id for each in held] for skill, held in coverage(result).items()},
        "indispensable": [member.id for member in indispensable(result)],
        "verdict": verdict(result),
    }
