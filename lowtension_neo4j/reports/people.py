"""Who is in a group, from where, and why, in words that every report shares."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import zip_longest

from lowtension_neo4j.core.properties import (
    COUNTRY,
    DERIVED,
    EMAIL,
    FIRST_YEAR,
    INSTITUTION,
    LAST_YEAR,
    as_cell,
    each_of,
    value_key,
)
from lowtension_neo4j.core.result import (
    Evidence,
    LeftOut,
    Member,
    Reserve,
    Result,
    Seniority,
    Wanted,
)
from lowtension_neo4j.core.text import counted, listed, quoted

_PART = " (not led)", " (led)"


def is_convened(result: Result) -> bool:
    """Whether it was found as `convene` does, for a reader who cares most about the people."""
    return bool(result.parameters.get("compact") and result.parameters.get("introduce"))


def summary(result: Result) -> str:
    """Such as `5 people from 4 institutions in 3 countries, with 1 introduction`."""
    text = counted(result.size)
    text += _spread(result, INSTITUTION, "from", "institutions")
    text += _spread(result, COUNTRY, "in", "countries")
    if introductions := len(result.introductions):
        text += f", with {counted(introductions, 'introduction')}"
    return text


def reading_order(result: Result, member: Member) -> tuple[bool, int]:
    """Those asked for by name, the experts in the order of their topics, and then the rest."""
    places = (place for place, each in enumerate(result.wanted) if each.name in member.covers)
    return member.role != "seed", next(places, len(result.wanted))


def origin(member: Member | Reserve) -> str:
    """Such as `Duke University, United States`. Empty where neither is known."""
    return origin_of(member.properties)


def origin_of(known: Mapping[str, object]) -> str:
    # An institution that is in several countries has the country in its name.
    parts = (str(as_cell(known[name])) for name in (INSTITUTION, COUNTRY) if name in known)
    return ", ".join(part.removesuffix(f" ({known.get(COUNTRY)})") for part in parts)


def about(member: Member) -> list[str]:
    """Their origin, their years of writing, and then all else that is known of them."""
    known = member.properties
    years = dict.fromkeys(str(known[name]) for name in (FIRST_YEAR, LAST_YEAR) if name in known)
    others = (f"{name}: {as_cell(value)}" for name, value in known.items() if name not in DERIVED)
    return [text for text in (origin(member), " to ".join(years), *others) if text]


def ruled_values(result: Result, member: Member) -> dict[str, object]:
    """Their values of what a rule is about, beyond their origin."""
    names = (name for name in result.unknown if name not in (INSTITUTION, COUNTRY))
    return {name: as_cell(member.properties.get(name)) for name in names}


def standing(evidence: Evidence) -> str:
    """Such as `3rd of 214; 7 papers (2 led), the latest in 2021; strong evidence`."""
    text = counted(evidence.papers, "paper")
    if evidence.led is not None:
        text += f" ({evidence.led or 'none'} led)" if evidence.papers > 1 else _PART[evidence.led]
    if evidence.latest_year:
        text += f", {'the latest ' if evidence.papers > 1 else ''}in {evidence.latest_year}"
    if evidence.rank and evidence.among:
        text = f"{_ordinal(evidence.rank)} of {evidence.among:,}; {text}"
    return f"{text}; {evidence.strength} evidence" if evidence.strength else text


def papers(evidence: Evidence) -> list[str]:
    """Each title, with its DOI if it has one."""
    pairs = zip_longest(evidence.titles, evidence.dois)
    return [f"{title} (doi:{doi})" if doi else title for title, doi in pairs]


def career(seniority: Seniority | None) -> str:
    """Such as `41 papers in all, 17 led, 1,203 citations`."""
    if seniority is None:
        return ""
    parts = [f"{counted(seniority.papers, 'paper')} in all"]
    parts += [f"{seniority.led:,} led"] if seniority.led is not None else []
    parts += [counted(seniority.citations, "citation")] if seniority.citations is not None else []
    return ", ".join(parts)


def particulars(person: Member | Reserve) -> str:
    """Their seniority and e-mail address."""
    parts = career(person.seniority), as_cell(person.properties.get(EMAIL))
    return "; ".join(map(str, filter(None, parts)))


def reserves(result: Result) -> dict[str, list[Reserve]]:
    by_skill = defaultdict(list)
    for each in result.reserves:
        by_skill[each.skill].append(each)
    return dict(by_skill)


def collaborators(result: Result, member: Member) -> list[str]:
    """The names of the members with whom they already have a tie."""
    ties = ({tie.source, tie.target} for tie in result.ties if not tie.introduction)
    near = {end for ends in ties if member.id in ends for end in ends} - {member.id}
    return [other.name for other in result.members if other.id in near]


def notes(result: Result) -> list[str]:
    """What to know before acting on the group: where it falls short, and who is not in it."""
    return [*_shortfalls(result), *_unknown_values(result), *_absences(result)]


def _shortfalls(result: Result) -> Iterator[str]:
    if result.uncovered:
        yield f"Nobody in the library covers {listed(map(quoted, result.uncovered))}."
    if result.further_themes:
        themes = listed(map(quoted, result.further_themes), 60)
        yield f"The call also lists {themes}. Only its first eight subjects were staffed."
    for wanted in result.wanted:
        name = quoted(wanted.name)
        if not wanted.is_credible:
            yield f"The library has nobody credible on {name}: no one has two papers right on it."
        if wanted.is_venue and is_convened(result):
            yield f"{name} is taken as a venue, so its experts are those who publish there."
        if wanted.widened_from is not None:
            yield _widening(wanted, wanted.widened_from, "introduce" in result.parameters)


def _widening(wanted: Wanted, first: int, introduces: bool) -> str:
    name = quoted(wanted.name)
    if wanted.leeway is not None:
        return (
            f"To meet the rules, the leeway on {name} was widened to {wanted.leeway:g}: "
            f"{wanted.holders:,} people count as experts, not only the best {first:,}."
        )
    if wanted.kind == "skill":
        more = counted(wanted.holders - first)
        return f"Too few hold the stored skill {name}, so {more} who write on it count too."
    return (
        f"To find a group, {wanted.holders:,} people had to count as experts on {name}, "
        f"not only the best {first:,}.{'' if introduces else ' --introduce keeps to the best.'}"
    )


def _unknown_values(result: Result) -> Iterator[str]:
    for name, count in result.unknown.items():
        if count:
            who = "1 member has" if count == 1 else f"{count:,} members have"
            yield f"{who} no known {name}, so the rule on it does not count them."


def _absences(result: Result) -> Iterator[str]:
    people: dict[tuple[str, str], list[LeftOut]] = defaultdict(list)
    for each in result.left_out:
        people[each.id, each.reason].append(each)
    for (_, reason), places in people.items():
        ranks = ", ".join(f"{_ordinal(each.rank)} on {quoted(each.skill)}" for each in places)
        evidence = f": {places[0].evidence.rstrip('.')}" if places[0].evidence else ""
        yield f"Left out: {places[0].name} ({ranks}) {reason}{evidence}."


def _spread(result: Result, name: str, preposition: str, plural: str) -> str:
    known = (each_of(member.properties.get(name)) or [None] for member in result.members)
    values = {value_key(first) for first, *_ in known}
    count = len(values - {None})
    if None in values:
        return f" {preposition} at least {count} {plural}" if count > 1 else ""
    return f" {preposition} {count} {name if count == 1 else plural}"


def _ordinal(number: int) -> str:
    last = 0 if number % 100 in (11, 12, 13) else number % 10
    return f"{number:,}" + {1: "st", 2: "nd", 3: "rd"}.get(last, "th")
