"""One address, cut at its commas into an institution's name, places and a country.

Web of Science puts the institution first. Most other sources go from the department up.
So the parts are ranked by their words, and the position only decides among equals.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from lowtension_neo4j.core.text import fold
from lowtension_neo4j.ingest.affiliations.countries import (
    UNITED_STATES,
    country_named,
    without_state,
)
from lowtension_neo4j.ingest.affiliations.parts import (
    POSTCODE,
    Rank,
    has_house_number,
    is_common,
    is_no_employer,
    is_umbrella,
    rank_of,
    town_in,
)
from lowtension_neo4j.ingest.affiliations.words import name_key, words_of

_LONGEST = 2000


class Address(NamedTuple):
    name: str = ""
    written: str = ""
    """The name with any school or hospital that was cut from it."""
    others: tuple[str, ...] = ()
    """The further parts that may name a body, and any acronym in brackets."""
    places: tuple[str, ...] = ()
    """Keys of what may be its town or province."""
    country: str = ""
    is_guess: bool = False
    """Whether only a state tells the country. DE may be Delaware or Germany."""
    town: str = ""
    street: str = ""
    """The key of a street with its number."""
    postcode: str = ""

    @property
    def town_and_country(self) -> str:
        """As people's `towns` have it. Empty without a town."""
        return self.town and f"{self.town}, {self.country}".rstrip(", ")


# Systems whose campuses are institutions of their own.
_SYSTEMS = re.compile(
    "univcalif|califstateuniv|suny|stateunivnewyork|(?:indian|natl)insttechnol|allindiainstmedsci"
)
_TERRITORIES = ("Hong Kong", "Macao", "Taiwan", "Puerto Rico")
"""Some authors add a larger country after these, and others do not."""

_NOISE = re.compile(r"(?:electronic address|e-?mail)\b.*|\S+@\S+|^from the ", re.I)
_BRACKETS = re.compile(r"\(([^()]*)\)")
_DIVIDED_COUNTRY = re.compile(r"\b(Congo|Korea) \(([^()]*)\)")
_ACRONYM = re.compile(r"[A-Z]{3,8}")
_FOOTNOTE = re.compile(
    r"^\W*(?:and |[a-z]{1,2} (?<!de )(?<!la )(?=[A-Z])|\d{1,2} ?(?=Dep|Div|Univ|Inst|Sch|Fac|Cent)"
    r"|[a-z](?=Dep|Div|Univ|Inst|Sch|Fac|Cent))?"
)
_HOUSE_NUMBER = re.compile(r"^\d{3,} (?=Univ)", re.I)
_AFTER_CODE = re.compile(r"(.*(?:\d\S*|\w\w\.| [-\u2013/]|(?= USA$))) (\D+)")
_NOT_BEFORE_COUNTRY = re.compile(r"(?i)\b(?:new|south|north|west|east|of|d[aeio]|la|le|little)$")
_ABBREVIATED = re.compile(r"\b(?:univ|dept|inst|hosp|ctr|natl|sch|coll|fac)\b(?!\.)", re.I)
# The school, hospital or department that stands before a university's name without a comma.
_OWNED = re.compile(
    r"^.*\b(?:school|hospital|college|medicine) (?:of|at|(?:affiliated )?(?:to|with)) (?:the )?"
    r"(?=(?:[\w'-]+ ){1,4}university\b)"
    r"|^.*\b(?:hosp (?:affiliated )?|affiliated hospital )(?=(?:[\w-]+ ){1,4}univ(?:$|ersity))"
    r"|^(?:dep|div|fac|sch).* (?=university of )",
    re.I,
)
# The school or hospital that follows a university's name without a comma.
_BRANCH = re.compile(
    r"(?<=\w)\W+(?:(?:(?:grad(?:uate)?|med(?:ical)?) )?(?:sch(?:ool)?|fac(?:ulty)?|dept|department)"
    r"\b(?!.* at ).*|coll(?:ege of)? (?:med|dent|vet|pharm|eng|nurs)\w*(?: \w+)?"
    r"|(?:(?:gen|general|affiliated|teaching|dent|dental|children'?s|first|second|third) )*"
    r"hosp(?:itals?)?(?: \d| (?:&|and) clin\w*)?"
    r"|(?:med(?:ical)?|(?:hlth|health) sci\w*) (?:ctr|center|centre)\b.*"
    r"|(?:hlth|health) (?:syst|system)|(?<=[\"\u201c])[^\"]+[\"\u201d])$",
    re.I,
)


@lru_cache(1 << 16)
def read_addresses(text: str) -> tuple[Address, ...]:
    """Those between its semicolons. There is one at least, and any that has a name comes first."""
    text = _DIVIDED_COUNTRY.sub(r"\1 \2", _NOISE.sub(" ", text[:_LONGEST]))
    found = list(map(_read, re.split(r";(?![^()]*\))", text)))
    named = [each for each in found if each.name] or found[:1]
    # Some journals put semicolons where commas belong.
    located = next((each for each in found if each.country and not each.name), None)
    if located and not named[-1].country:
        named[-1] = named[-1]._replace(country=located.country, is_guess=located.is_guess)
    return tuple(named)


def _read(text: str) -> Address:
    acronyms = [each for each in _BRACKETS.findall(text) if _ACRONYM.fullmatch(each)]
    is_abbreviated = bool(_ABBREVIATED.search(text))
    text = _FOOTNOTE.sub("", _BRACKETS.sub(" ", text))
    parts = [part for each in text.split(",") if (part := " ".join(each.split()).strip(" ."))]
    parts, country, is_guess = _take_country(parts, is_abbreviated)
    parts = parts if is_abbreviated else _with_lists_whole(parts)
    position = _institution_among(parts, is_abbreviated)
    later = parts[0 if position is None else position + 1 :]
    if is_abbreviated:
        # Web of Science cuts the names of units short, so that they look like towns.
        later = later[-2:] if len(later) > 2 and not re.search(r"\d", later[-3]) else later[-3:]
    towns = [town for part in later if (town := town_in(part)) and not is_no_employer(part)]
    town = _likeliest(towns, later)
    written = "" if position is None else _completed(parts, position, town)
    bodies = (
        part
        for at, part in enumerate(parts)
        if at != position and rank_of(part) >= Rank.PLAIN and town_in(part) not in towns
    )
    streets = (
        each
        for each in parts[(position or 0) + 1 :]
        if (rank_of(each) == Rank.STREET or has_house_number(each))
        and re.search(r"\d.*[^\W\d]{4}|[^\W\d]{4}.*\d", each)
        and rank_of(each) in (Rank.STREET, Rank.PLAIN)
        and town_in(each) != town
    )
    # Vitoria-Gasteiz is Vitoria too.
    short_forms = re.findall(r"^(\w{6,})[ -]", town)
    return Address(
        name=_without_branch(written),
        written=written,
        others=(*bodies, *acronyms),
        places=tuple(dict.fromkeys(filter(None, map(name_key, [town, *towns, *short_forms])))),
        country=country,
        is_guess=is_guess,
        town=town,
        street="".join(sorted(words_of(next(streets, "")))),
        postcode=next((code for part in later[::-1] for code in re.findall(r"\d{4,}", part)), ""),
    )


def _take_country(parts: list[str], is_abbreviated: bool) -> tuple[list[str], str, bool]:
    """The parts before the country, the country, and whether it is a guess."""
    # As in `Congo, The Democratic Republic of the`.
    is_turned = parts[1:] and re.search(r"(?i)\brep", parts[-1]) and not country_named(parts[-1])
    if is_turned and (country := country_named(" ".join(parts[-2:]))):
        return parts[:-2], country, False
    for position in reversed(range(max(len(parts) - 2, 0), len(parts))):
        before, part = parts[:position], parts[position]
        is_place = rank_of(part) <= Rank.PLAIN
        if is_place and without_state(part) != part and not _is_caucasian(parts, is_abbreviated):
            return [*before, without_state(part)], UNITED_STATES, True
        if country := country_named(POSTCODE.sub("", part)):
            inner = country_named(POSTCODE.sub("", before[-1])) if before else ""
            return before, inner if inner in _TERRITORIES else country, False
        if found := _run_on(part, may_be_town=is_place and position == len(parts) - 1 > 0):
            return [*before, without_state(found[0])], found[1], False
    return parts, "", False


def _run_on(part: str, may_be_town: bool) -> tuple[str, str] | None:
    """A place and the country that follows it without a comma. New South Wales is not in Wales."""
    if (match := _AFTER_CODE.fullmatch(part)) and (country := country_named(match[2])):
        return match[1].strip(" .-/\u2013"), country
    for gap in re.finditer(r"[ -]", part) if may_be_town else ():
        place, rest = part[: gap.start()], part[gap.end() :]
        if not _NOT_BEFORE_COUNTRY.search(place) and (country := country_named(rest)):
            return place, country
    return None


def _is_caucasian(parts: list[str], is_abbreviated: bool) -> bool:
    """Whether Georgia is the country. Web of Science abbreviates the state, and adds USA."""
    text = fold(" ".join(parts))
    if "georgia" not in text:
        return False
    signs = r"tbilisi|kutaisi|batumi|rep(ublic)? of|\b\d{4} (\w+ )?georgia$"
    is_last = fold(parts[-1]) == "georgia" and (is_abbreviated or len(parts) == 2)
    return is_last or bool(re.search(signs, text))


def _with_lists_whole(parts: list[str]) -> list[str]:
    """`National Soil, Seed, and Water Institute` is one part."""
    whole: list[str] = []
    for at, part in enumerate(parts):
        start = len(whole)
        if re.match(r"(?:\S+ ){0,2}(?:and|&) ", part) and at < len(parts) - 1:
            while start and len(whole) - start < 3 and _is_item(whole[start - 1]):
                start -= 1
            has_head = start and re.search(r" (?:of|for) ", whole[start - 1])
            if has_head and rank_of(part) == Rank.PLAIN:
                start -= 1
        whole[start:] = [", ".join([*whole[start:], part])]
    return whole


def _is_item(part: str) -> bool:
    return rank_of(part) == Rank.PLAIN and part.count(" ") < 3 and not POSTCODE.search(part)


def _institution_among(parts: list[str], is_abbreviated: bool) -> int | None:
    ranks = [Rank.STREET if is_no_employer(part) else rank_of(part) for part in parts]
    if not parts or (is_abbreviated and ranks[0] >= Rank.PLAIN):
        return 0 if parts else None
    best = max(ranks)
    if best >= Rank.CENTRE:
        found = [position for position, rank in enumerate(ranks) if rank == best]
        found = [position for position in found if not is_common(parts[position])] or found
        # "University Hospital Galway, National University of Ireland" ends with the larger one.
        return found[-1] if best == Rank.UNIVERSITY or best == Rank.CENTRE else found[0]
    plain = [position for position, rank in enumerate(ranks) if rank == Rank.PLAIN]
    if not plain or POSTCODE.search(parts[plain[0]]) or is_no_employer(parts[0]):
        return None
    # A firm has a town after it, or stands alone. Otherwise this is the town.
    has_town = any(map(town_in, parts[plain[0] + 1 :]))
    return plain[0] if has_town or len(parts) == 1 or parts[plain[0]].isupper() else None


def _completed(parts: list[str], position: int, town: str) -> str:
    """A name that many bodies share is completed by its institute or its town."""
    name = _HOUSE_NUMBER.sub("", parts[position])
    if is_umbrella(name):
        bodies = [each for each in parts if rank_of(each) >= Rank.CENTRE and not is_umbrella(each)]
        if institute := max(bodies, key=lambda each: "inst" in words_of(each), default=""):
            return institute if rank_of(institute) == Rank.UNIVERSITY else f"{institute}, {name}"
    if _SYSTEMS.fullmatch(name_key(name)) and parts[position + 1 :]:
        following = parts[position + 1]
        return f"{name} {following if town_in(following) == following else town}".strip()
    return f"{name} {town}".strip() if is_common(name) or is_umbrella(name) else name


def _likeliest(towns: list[str], parts: list[str]) -> str:
    """The town with a postcode. Otherwise a province may follow it, and a district precede it."""
    coded = (town_in(part) for part in parts[::-1] if re.search(r"\d{3}", part))
    return next((town for town in coded if town in towns), "".join(towns[-1:]))


def _without_branch(name: str) -> str:
    """The university, where the name is that of one of its schools or hospitals."""
    head = _BRANCH.sub("", _OWNED.sub("", name))
    return head if "univ" in words_of(head) and not is_common(head) else name
