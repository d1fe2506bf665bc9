"""One address, cut at its commas into an institution's name, places and a country.

Web of Science puts the institution first. Everyone else goes from the department up, and mostly.
So the parts are ranked by their words, and the position only decides among equals.
"""

import re
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from lowtension_neo4j.core.text import fold
from lowtension_neo4j.ingest.affiliations.countries import (
    UNITED_STATES,
    country_named,
    without_state,
)
from lowtension_neo4j.ingest.affiliations.words import name_key, words_of

_LONGEST = 1000


class Address(NamedTuple):
    name: str = ""
    written: str = ""
    """The name with any school or hospital that was cut from it."""
    places: frozenset[str] = frozenset()
    """Keys of what may be its town or province."""
    country: str = ""
    is_guess: bool = False
    """Whether only a state tells the country. DE may be Delaware or Germany."""
    town: str = ""


class Rank(IntEnum):
    STREET = 0
    UNIT = 1
    PLAIN = 2
    """No word tells what it is: a town, a firm or an acronym."""
    CENTRE = 3
    ORGANISATION = 4
    UNIVERSITY = 5


def _set(words: str) -> frozenset[str]:
    return frozenset(words_of(words))


_UNITS = _set(
    "dept div sect unit unite unidad serv abt abteilung chair program programme equipe office"
)
_SCHOOLS = _set("sch fac coll grad lab")
_CENTRES = _set("ctr inst lab grp sch coll ecole network project healthcare")
_ORGANISATIONS = _set(
    """hosp clin museum musee museo zoo acad fdn soc assoc association ministry minist council
    agency administration trust garden gardens gdn survey company corporation chu"""
)
_UNIVERSITIES = _set("univ polytech hochschule hsch")
_UNIVERSITY = re.compile(r"universit|大学|inst (?:sci )?technol")
_COMMON = (_CENTRES | _ORGANISATIONS | _UNIVERSITIES) | _set(
    """med gen cent city cty county childrens peoples affiliated teaching reg regional mil military
    dist district vet affairs va st mem memorial res hlth sci technol state klinikum"""
)
# Systems whose campuses are institutions of their own.
_SYSTEMS = re.compile(
    "univcalif|califstateuniv|suny|stateunivnewyork|(?:indian|natl)insttechnol|allindiainstmedsci"
)

_NOISE = re.compile(r"(?:electronic address|e-?mail)\b.*|\S+@\S+|\([^()]*\)|^from the ", re.I)
_FOOTNOTE = re.compile(r"^\W*(?:\d{1,2} ?(?=[A-Z][a-z])(?=Dep|Div|Univ|Inst|Sch|Fac|Cent))?")
_FIRM = re.compile(r"\b(?:inc|ltd|llc|gmbh|corp)\b", re.I)
_STREET = re.compile(
    r"^(?:rue|via|viale|av|ave|avda|avenida|calle|rua|pl|piazza|campus|room|suite|bldg|building)\b"
    r"|\b(?:st|street|rd|road|ave|avenue|blvd|boulevard|dr|drive|way|lane|pkwy|plaza|floor)$"
    r"|\b(?:box|pob|private bag|cedex)\b|^(?:univ|university|college|coll) (?:park|pk|station)\b"
    r"|^\d+ .*\b(?:rue|st|street|rd|road|ave|avenue|blvd|dr|drive)\b|^[\d ]+$"
    r"|(?:cite|ciudad|cidade) univ|^(?!univ).* campus$"
)
_NUMBERED = re.compile(r"^\d+ \D+ \D|\D \d+\w?$")
_POSTCODE = re.compile(r"\S*\d\S*")
_HOUSE_NUMBER = re.compile(r"^\d{3,} (?=Univ)", re.I)
# A country without its comma. Nothing looser will do: New South Wales is not in Wales.
_RUN_ON = re.compile(r"(.*(?:\d\S*|\w\w\.|(?= USA$))) (\D+)")
_ABBREVIATED = re.compile(r"\b(?:univ|dept|inst|hosp|ctr|natl|sch|coll|fac)\b(?!\.)", re.I)
# The school, hospital or department that stands before a university's name without a comma.
_OWNED = re.compile(
    r"^.*\b(?:school|hospital|college|medicine) (?:of|at) (?:the )?(?=(?:[\w-]+ ){1,4}university$)"
    r"|^.*\bhosp (?=(?:[\w-]+ ){1,4}univ$)"
    r"|^(?:dep|div|fac|sch).* (?=university of )",
    re.I,
)
# The school or hospital that follows a university's name without a comma.
_BRANCH = re.compile(
    r"(?<=\w)\W+(?:(?:(?:grad(?:uate)?|med(?:ical)?) )?(?:sch(?:ool)?|fac(?:ulty)?|dept|department)"
    r"\b(?!.* at ).*|coll(?:ege of)? (?:med|dent|vet|pharm|eng|nurs)\w*(?: \w+)?"
    r"|(?:(?:gen|general|affiliated|teaching|dent|dental|childrens|children's) )?hosp(?:itals?)?"
    r"|med(?:ical)? (?:ctr|center|centre)|(?:hlth|health) (?:syst|system))$",
    re.I,
)


def read_address(text: str) -> Address:
    """Of several addresses between semicolons, the first that names an institution."""
    text = _NOISE.sub(" ", text[:_LONGEST])
    found = [_read(each) for each in text.split(";")]
    named = next((each for each in found if each.name), found[0])
    if named.country:
        return named
    located = next((each for each in found if each.country), named)
    return named._replace(country=located.country, is_guess=located.is_guess)


def _read(text: str) -> Address:
    parts = [" ".join(part.split()).strip(" .") for part in _FOOTNOTE.sub("", text).split(",")]
    parts, country, is_guess = _take_country([part for part in parts if part])
    position = _institution_among(parts, bool(_ABBREVIATED.search(text)))
    later = parts[0 if position is None else position + 1 :]
    towns = [town for part in later if (town := _town(part))]
    written = "" if position is None else _HOUSE_NUMBER.sub("", parts[position])
    if written and towns and _SYSTEMS.fullmatch(name_key(written)):
        written += f" {towns[0] if later[0].startswith(towns[0]) else _likeliest(towns, later)}"
    elif written and towns and _COMMON.issuperset(words_of(written)):
        written += f" {_likeliest(towns, later)}"
    places = frozenset(map(name_key, towns))
    town = _likeliest(towns, later) if towns else ""
    return Address(_without_branch(written), written, places, country, is_guess, town)


def _take_country(parts: list[str]) -> tuple[list[str], str, bool]:
    """The parts before the country, the country, and whether it is a guess."""
    for position in reversed(range(max(len(parts) - 2, 0), len(parts))):
        before, part = parts[:position], parts[position]
        is_place = _rank(part) <= Rank.PLAIN
        if is_place and without_state(part) != part and not _is_caucasian(parts):
            return [*before, without_state(part)], UNITED_STATES, True
        if country := country_named(_POSTCODE.sub("", part)):
            return before, country, False
        if (run_on := _RUN_ON.fullmatch(part)) and (country := country_named(run_on[2])):
            return [*before, without_state(run_on[1].strip(" ."))], country, False
    return parts, "", False


def _is_caucasian(parts: list[str]) -> bool:
    """Whether Georgia is the country. The state comes after a town."""
    text = fold(" ".join(parts))
    return "georgia" in text and (
        parts[1:] == ["Georgia"] or bool(re.search("tbilisi|kutaisi|batumi|rep(ublic)? of", text))
    )


def _institution_among(parts: list[str], is_abbreviated: bool) -> int | None:
    ranks = [_rank(part) for part in parts]
    if not parts or (is_abbreviated and ranks[0] >= Rank.PLAIN):
        return 0 if parts else None
    best = max(ranks)
    if best >= Rank.CENTRE:
        found = [position for position, rank in enumerate(ranks) if rank == best]
        # "University Hospital Galway, National University of Ireland" ends with the larger one.
        return found[-1] if best == Rank.UNIVERSITY or best == Rank.CENTRE else found[0]
    plain = [position for position, rank in enumerate(ranks) if rank == Rank.PLAIN]
    if not plain or _POSTCODE.search(parts[plain[0]]):
        return None
    # A firm has a town after it, or stands alone. Otherwise this is the town.
    has_town = any(map(_town, parts[plain[0] + 1 :]))
    return plain[0] if has_town or len(parts) == 1 or parts[plain[0]].isupper() else None


@lru_cache(1 << 16)
def _rank(part: str) -> Rank:
    words = words_of(part)
    held = set(words)
    if not words or _STREET.search(fold(part)):
        return Rank.STREET
    if words[0] in _UNITS and "univ" not in held:
        return Rank.UNIT
    if held & _UNIVERSITIES or _UNIVERSITY.search(f"{' '.join(words)} {fold(part)}"):
        return Rank.UNIVERSITY
    if words[0] in _SCHOOLS or words[-1] in _UNITS or words[:2] in (("med", "sch"), ("med", "fac")):
        return Rank.UNIT
    if held & _ORGANISATIONS or _FIRM.search(part) or "coll" in held or "medctr" in "".join(words):
        return Rank.ORGANISATION
    return Rank.CENTRE if held & _CENTRES else Rank.PLAIN


def _town(part: str) -> str:
    """Nothing if this is a street, a department or a province's code."""
    has_house_number = _NUMBERED.search(part) and not re.search(r"\d{4}", part)
    if _rank(part) != Rank.PLAIN or has_house_number:
        return ""
    words = [word for word in _POSTCODE.sub("", part).split() if len(word) > 2 or word.istitle()]
    town = " ".join(words)
    return town if len(town) > 3 else ""


def _likeliest(towns: list[str], parts: list[str]) -> str:
    """The town with a postcode, or else the last."""
    coded = (_town(part) for part in parts if re.search(r"\d{3}", part))
    return next((town for town in coded if town in towns), towns[-1])


def _without_branch(name: str) -> str:
    """The university, where the name is that of one of its schools or hospitals."""
    head = _BRANCH.sub("", _OWNED.sub("", name))
    words = words_of(head)
    return head if "univ" in words and not _COMMON.issuperset(words) else name
