"""Whose e-mail address is whose. A wrong one is worse than none, so order never decides."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from lowtension_neo4j.core.text import fold
from lowtension_neo4j.ingest.names import Kind, Name

_EMAIL = re.compile(r"(?<![\w.+'-])[\w.+'-]{1,64}@(?:[\w-]{1,63}\.){1,8}[A-Za-z]{2,24}")
_LABELLED = re.compile(
    rf"[\s,;(<]{{0,3}}(?:(?:electronic address|e-?mail(?: address)?(?:es)?) ?:? ?)?"
    rf"{_EMAIL.pattern}[.)>]{{0,2}}",
    re.IGNORECASE,
)
_SHORTEST_WORD = 4
"""A shorter name, such as Li, is found by chance inside other words."""


def found_in(text: str) -> list[str]:
    return [each.lstrip("'.") for each in _EMAIL.findall(text)] if "@" in text else []


def without_emails(text: str) -> str:
    return _LABELLED.sub("", text) if "@" in text else text


def tied(names: Sequence[Name], beside: Sequence[Iterable[str]], loose: Iterable[str]) -> list[str]:
    """Each author's address, or an empty text.

    `beside` has those that the source puts with each author, and `loose` those of the paper.
    """
    holders: dict[str, set[int]] = {email: set() for email in loose}
    for place, emails in enumerate(beside):
        for email in emails:
            holders.setdefault(email, set()).add(place)
    found = [""] * len(names)
    for email, places in holders.items():
        owner = _owner(email, places, names)
        if owner is not None and names[owner].kind is Kind.PERSON:
            found[owner] = found[owner] or email
    return found


def _owner(email: str, holders: set[int], names: Sequence[Name]) -> int | None:
    if len(names) == 1:
        return 0
    words = _words(email)
    fits = [_fit(words, name) for name in names]
    best = max(fits)
    likeliest = [place for place, fit in enumerate(fits) if fit == best]
    if len(holders) == 1 and not holders.isdisjoint(likeliest):
        return min(holders)
    return likeliest[0] if best >= _SPELLS_IT and len(likeliest) == 1 else None


_HINTS, _SPELLS_IT, _SPELLS_ALL = 1, 2, 3


@lru_cache(2**12)
def _words(email: str) -> tuple[str, ...]:
    return tuple(re.findall("[a-z]+", fold(email.partition("@")[0])))


def _fit(words: tuple[str, ...], name: Name) -> int:
    """How well the part before the @ spells a name. A hint can forbid a tie, but not make one."""
    text = "".join(words)
    given, families = _parts(name)
    fit = 0
    for family in families:
        if not (text.startswith(family) or text.endswith(family)):
            continue
        rest = text.removeprefix(family) if text.startswith(family) else text.removesuffix(family)
        if len(rest) > 1 and given and len(given[0]) > 1 and rest in (given[0], "".join(given)):
            return _SPELLS_ALL
        if _abbreviates(rest, given) if rest else len(family) >= _SHORTEST_WORD:
            fit = _SPELLS_IT
    long = (word for word in (*given, *families) if len(word) >= _SHORTEST_WORD)
    is_hinted = any(word in text for word in long) or not {*words}.isdisjoint(families)
    return fit or _HINTS * is_hinted


def _abbreviates(text: str, given: tuple[str, ...]) -> bool:
    """Whether `text` can stand for these given names: `ab`, `adab`, or `ada` for a mere `A.`"""
    whole = "".join(given)
    if not whole or text[0] != whole[0]:
        return False
    letters = iter(whole)
    return all(letter in letters for letter in text) or text[:-1] == given[0] or len(given[0]) == 1


@lru_cache(2**16)
def _parts(name: Name) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The given names, and the ways in which an address may have the family name."""
    family = fold(name.family).split()
    whole = "".join(family)
    forms = (fold(name.particle).replace(" ", "") + whole, whole, *family)
    return name.forenames, tuple(dict.fromkeys(form for form in forms if len(form) > 1))
