"""Comparing parsed names: which are spelled alike, and which could be one person's."""

import re
from collections.abc import Sequence
from functools import lru_cache

from lowtension_neo4j.core.text import fold
from lowtension_neo4j.ingest.keys import indexable
from lowtension_neo4j.ingest.names import Kind, Name, order_of, parse_name
from lowtension_neo4j.ingest.names.words import is_particle

Words = Sequence[str]

# A comma, a mark, East Asian script, a run of capitals, a title, or a last initial or suffix.
_NEEDS_PARSING = re.compile(
    r"[,@*(\[\u00b2\u00b3\u00b9\u2020-\U0010ffff]|[A-Z][A-Z]|^(?:Dr|Prof)\b"
    r"| (?:\w|\d\w\w|[JS]nr)$|\.$"
)
_USUAL_SUFFIX = {"jnr": "jr", "snr": "sr", "2nd": "ii", "3rd": "iii", "4th": "iv"}
_SYLLABLE = "(?:[csz]h|[^aeiou])[aeiou]+(?:ng?)?"
# Too many share a name like Wei for it to tell who someone is, and Yan is no short form of Yang.
_ONE_SYLLABLE = re.compile(_SYLLABLE)
_FEW_SYLLABLES = re.compile(f"(?:{_SYLLABLE}){{1,2}}")
_LAST_LATIN = "\u024f"
# Each group is one name. Only the short forms that no rule would recognise are needed.
_SHORT_FORMS = """william bill billy; robert bob bobby; richard dick rick; edward ted ned;
    theodore ted; anthony tony; antonio toni; elizabeth liz beth betty betsy lisa; margaret peggy
    meg; james jim; john jack; joseph joe; jose pepe; giuseppe beppe; francisco paco; charles chuck;
    henry hank harry; thomas tom; michael mike; stephen steve; david dave; andrew andy drew;
    alexander aleksandr sasha sandy; rebecca becky; katherine catherine kathryn kate kathy cathy;
    johannes hans jan; nicholas nick; konstantinos kostas; eugene gene evgeny"""
_ONE_NAME = [frozenset(names.split()) for names in _SHORT_FORMS.split(";")]


@lru_cache(2**17)
def evened(name: Name) -> str:
    """What the spellings of a name share: `Powell, WW` and `W. W. POWELL` are `w w powell`."""
    suffix = name.suffix and _USUAL_SUFFIX.get(fold(name.suffix), name.suffix)
    rest = fold(f"{name.particle} {name.family} {suffix} {name.number}")
    return indexable(" ".join([*name.forenames, rest]))


def name_key(name: Name, exact: bool) -> str:
    return indexable(str(name)) if exact else evened(name)


def read_name(text: str) -> Name:
    """A name that has no file to give its order: a stored one, or one that the user typed."""
    name = parse_name(text, order_of([text]))
    return name if name.kind is Kind.PERSON else Name(text)


def text_keys(text: str, exact: bool = False) -> tuple[str, ...]:
    """The keys of a name that is only text: as it parses, and then as it stands."""
    as_it_stands = indexable(text if exact else fold(text))
    if not _NEEDS_PARSING.search(text):  # few do, and parsing millions would take a minute
        return (as_it_stands,)
    return tuple(dict.fromkeys([name_key(read_name(text), exact), as_it_stands]))


def readings(text: str) -> list[str]:
    """`text`, and if it is in lower case like a thesaurus's label, with capitals put back."""
    head, _, last = text.rpartition(" ")
    return [text, text.title(), f"{head.title()} {last.upper()}"] if text.islower() else [text]


def typed_keys(text: str) -> list[str]:
    """The `text_keys` of each of its `readings`."""
    return [key for each in readings(text) for key in text_keys(each)]


@lru_cache(2**17)
def surname(name: Name) -> str:
    """The one word that exports agree on, however they abbreviate and place the others."""
    return fold(name.family).rpartition(" ")[2]


@lru_cache(2**17)
def is_full(name: Name) -> bool:
    """Whether there is more to the name than a surname and initials."""
    return any(len(word) > 1 for word in name.forenames) or not (name.given or is_latin(name))


@lru_cache(2**12)
def beginnings(name: Name) -> frozenset[str]:
    """The first two letters of each word. Two spellings of a name nearly always share some."""
    return frozenset(word[:2] for word in evened(name).split())


def is_latin(name: Name) -> bool:
    return surname(name)[:1] <= _LAST_LATIN


def fullness(name: Name) -> tuple[bool, int]:
    return is_full(name), len(evened(name))


def abbreviates(first: Words, second: Words) -> bool:
    """Whether two lists of given names agree as far as both go, if need be by an initial."""
    return all(
        one == other or (min(len(one), len(other)) == 1 and one[0] == other[0])
        for one, other in zip(first, second, strict=False)
    )


def differ_in_middle_initials(one: Name, other: Name) -> bool:
    """Whether they are one name, but for middle initials that only one has, or a number."""
    shorter, longer = sorted((one.forenames, other.forenames), key=len)
    rests = {evened(name._replace(given="", number="")) for name in (one, other)}
    has_only_initials_more = all(len(word) == 1 for word in longer[len(shorter) :])
    starts_alike = bool(shorter) and longer[: len(shorter)] == shorter
    return len(rests) == 1 and starts_alike and has_only_initials_more


def could_be_one(one: Name, other: Name) -> bool:
    """As `Name.could_be`, but Mike may be Michael, a letter may slip, and Yan is not Yang."""
    return one.could_be(other, _fit)


def are_related(one: Name, other: Name) -> bool:
    """Whether these can be one person's names, given other evidence such as an id.

    Beyond `are_variants`, that allows for another script and a changed surname.
    """
    if are_variants(one, other) or _are_swapped(one, other) or is_latin(one) != is_latin(other):
        return True
    first, second = ("".join(name.forenames[:1]) for name in (one, other))
    is_telling = len(first) > 1 and not _ONE_SYLLABLE.fullmatch(first)
    return first == second and is_telling


def are_variants(one: Name, other: Name) -> bool:
    """Whether they differ only by initials, short forms, transliteration or swapped parts."""
    if evened(one) == evened(other):
        return True
    given = one.forenames, other.forenames
    if _have_alike_surnames(one, other):
        return not all(given) or _can_be_one(*given)
    if _has_surname_inside(one, other) or _has_surname_inside(other, one):
        return True
    return (is_full(one) or is_full(other)) and _are_swapped(one, other)


def resemble(one: Name, other: Name) -> bool:
    """Whether they have any longer word in common, or nearly."""
    first, second = ([w for w in fold(str(name)).split() if len(w) > 1] for name in (one, other))
    return _have_alike(first, second)


def _have_alike_surnames(one: Name, other: Name) -> bool:
    """In one of their words, or run together as in `VANDERBERG`."""
    families = [fold(f"{name.particle} {name.family}").split() for name in (one, other)]
    cores = ([w for w in words[:-1] if not is_particle(w)] + words[-1:] for words in families)
    return _have_alike(*cores) or _are_alike(*map("".join, families))


def _has_surname_inside(long: Name, short: Name) -> bool:
    """Nothing in `Ana García López` shows that she is `A. García`."""
    is_inside = set(fold(short.family).split()) <= set(long.forenames[1:])
    return is_inside and _can_be_one(long.forenames[:1], short.forenames[:1])


def _are_swapped(one: Name, other: Name) -> bool:
    pairs = (one, other), (other, one)
    return all(_can_be_one(a.forenames, fold(b.family).split()) for a, b in pairs)


def _can_be_one(first: Words, second: Words) -> bool:
    """For given names. A middle initial in common is too little, and so is the Min of Min Jun."""
    return bool(first and second) and (
        _are_alike("".join(first), "".join(second))
        or (_fit(first[0], second[0]) and not _ONE_SYLLABLE.fullmatch(min(first[0], second[0])))
        or all(any(_fit(one, other) for other in second[:9]) for one in first[:9])
        or all(any(_fit(one, other) for one in first[:9]) for other in second[:9])
    )


def _fit(one: str, other: str) -> bool:
    short, long = sorted((one, other), key=len)
    is_start = long.startswith(short) and (len(short) == 1 or not _ONE_SYLLABLE.fullmatch(long))
    return is_start or _are_alike(one, other) or any({one, other} <= each for each in _ONE_NAME)


def _have_alike(first: Words, second: Words) -> bool:
    return any(_are_alike(one, other) for one in first[:9] for other in second[:9])


def _are_alike(one: str, other: str) -> bool:
    """A letter in four may differ, except in short words: Zhang and Zhong are two names."""
    from rapidfuzz.distance import OSA

    if len(one) == len(other) and _FEW_SYLLABLES.fullmatch(one) and _FEW_SYLLABLES.fullmatch(other):
        return one == other
    longer = max(len(one), len(other))
    allowed = min(longer // 4, 3) if longer > 4 else 0
    return OSA.distance(one[:99], other[:99], score_cutoff=allowed) <= allowed
