"""What one part of an address is, between its commas: a street, a town, a unit or a body."""

import re
from enum import IntEnum
from functools import lru_cache

from lowtension_neo4j.core.text import fold
from lowtension_neo4j.ingest.affiliations.words import COMMON, word_set, words_of


class Rank(IntEnum):
    STREET = 0
    UNIT = 1
    PLAIN = 2
    """No word tells what it is: a town, a firm or an acronym."""
    CENTRE = 3
    ORGANISATION = 4
    UNIVERSITY = 5


POSTCODE = re.compile(r"\S*\d\S*")

_UNITS = word_set(
    "dept div sect unit unite unidad serv abt abteilung chair program programme equipe office"
)
_SCHOOLS = word_set("sch fac coll grad lab")
_CENTRES = word_set("ctr inst lab grp sch coll ecole network project healthcare")
_HOSPITALS = word_set("hosp clin infirm infirmary chu chru krankenhaus policlin policlinico")
_ORGANISATIONS = _HOSPITALS | word_set(
    """museum musee museo zoo acad fdn soc assoc minist council agency administration trust gdn
    survey company corporation coll"""
)
_UNIVERSITIES = word_set("univ polytech hochschule hsch")
_UNIVERSITY = re.compile(r"universit|大学|inst (?:sci )?technol")
_FIRM = re.compile(r"\b(?:inc|ltd|llc|gmbh|corp)\b", re.I)
_STREET = re.compile(
    r"^(?:rue|via|viale|av|ave|avda|avenida|avenue|calle|rua|pl|piazza|campus|room|suite|bldg"
    r"|building|blvd|boulevard|ul|jalan)\b"
    r"|\b(?:st|street|rd|road|ave|avenue|blvd|boulevard|dr|drive|way|lane|pkwy|plaza|floor|walk"
    r"|place|pl|square|sq|crescent|circle)(?: (?:[nsew]{1,2}|north|south|east|west))?(?: \d+\w?)?$"
    r"|(?:str|strasse|weg|allee|ring|platz|laan|straat|plein|singel|gatan|vagen|gata|veien|vej"
    r"|parken|katu) \d+\w?\b|(?:strasse|straat|platz)$"
    r"|\b(?:box|pob|private bag)\b|^(?:univ|university|college|coll) (?:park|pk|station)\b"
    r"|^\d+ .*\b(?:rue|st|street|rd|road|ave|avenue|blvd|dr|drive)\b|^[\d ]+$|^\d+ univ\w*$"
    r"|(?:cite|ciudad|cidade) univ|^(?!univ).* campus$"
)
_NUMBERED = re.compile(r"^\d+ \D+ \D|\D \d+\w?$")
_NO_EMPLOYER = re.compile(
    r"(?:an? )?(?:independent|freelance|retired|self employed|unaffiliated|private practi\w+"
    r"|no (?:\w+ )?affiliation|not (?:affiliated|available|applicable)|none|unknown|na|n a"
    r"|(?:chercheu\w+|investigadora?|pesquisadora?) ind\w+)"
    r"(?: \w+)?(?: (?:research|scholar|consult|scientist|author|writer|investigator)\w*)?"
)
_UMBRELLA = re.compile(
    r"\bacad (?:\w+ )?sci\b|\bacad sinica|\b(?:res|natl) council\b|\bminist\b"
    r"|\bctr natl (?:res|rech)\w* sci|\buniv (?:(?!hlth|hosp|med)\w+ )*syst\b|\btechnol syst\b"
)


@lru_cache(1 << 16)
def rank_of(part: str) -> Rank:
    words = words_of(part)
    held = set(words)
    if not words or _STREET.search(fold(part)):
        return Rank.STREET
    if re.fullmatch(r"R (?:&|and) D\b.*|R&D\b.*", part):
        return Rank.UNIT
    if words[0] in _UNITS and "univ" not in held:
        return Rank.UNIT
    if held & _UNIVERSITIES or _UNIVERSITY.search(f"{' '.join(words)} {fold(part)}"):
        return Rank.UNIVERSITY
    if words[0] in _SCHOOLS or words[-1] in _UNITS or words[:2] in (("med", "sch"), ("med", "fac")):
        return Rank.UNIT
    if held & _ORGANISATIONS or _FIRM.search(part) or "medctr" in "".join(words):
        return Rank.ORGANISATION
    return Rank.CENTRE if held & _CENTRES else Rank.PLAIN


def is_hospital(name: str) -> bool:
    words = words_of(name)
    return not _HOSPITALS.isdisjoint(words) or bool(re.search("medctr|hlthsyst", "".join(words)))


def is_university(name: str) -> bool:
    """Itself, and not its hospital."""
    return rank_of(name) == Rank.UNIVERSITY and not is_hospital(name)


@lru_cache(1 << 16)
def is_umbrella(name: str) -> bool:
    """Whether its words say that it is a national academy, a ministry or a state's system."""
    words = words_of(name)
    is_own_body = words[:1] in (("inst",), ("ctr",)) or ("univ" in words and "syst" not in words)
    found = _UMBRELLA.search(" ".join(words))
    return bool(found and (not is_own_body or found[0].startswith("ctr")))


def is_common(name: str) -> bool:
    return COMMON.issuperset(words_of(name))


@lru_cache(1 << 16)
def is_no_employer(part: str) -> bool:
    return rank_of(part) <= Rank.PLAIN and bool(_NO_EMPLOYER.fullmatch(fold(part)))


def has_house_number(part: str) -> bool:
    return bool(_NUMBERED.search(part)) and not re.search(r"\d{4}", part)


@lru_cache(1 << 16)
def town_in(part: str) -> str:
    """Nothing if this is a street, a department or a province's code."""
    if rank_of(part) != Rank.PLAIN or (has_house_number(part) and not re.search(r"\d{3}$", part)):
        return ""
    words = POSTCODE.sub("", re.sub(r"(?i)\bcedex\b", "", part)).split()
    town = " ".join(word for word in words if len(word) > 2 or word.istitle())
    return town if len(town) > 3 else ""
