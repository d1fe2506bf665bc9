"""Countries by their names, which come from Unicode's CLDR through Babel."""

import re
from functools import cache, lru_cache

from lowtension_neo4j.core.text import fold

UNITED_STATES = "United States"

_OTHER_LANGUAGES = "de", "es", "fr", "it", "nl", "pt", "ru", "zh", "ja"
_ALSO_TOWNS = {"granada", "island"}
_NO_COUNTRIES = {"EU", "EZ", "QO", "UN", "XA", "XB", "ZZ"}

# What databases and authors write, and CLDR does not list.
_ALSO = {
    "AE": "U Arab Emirates, UAE",
    "BA": "Bosnia & Herceg, Bosnia",
    "BN": "Brunei Darussalam",
    "CD": "Dem Rep Congo, Democratic Republic Congo, DR Congo, DRC, RD Congo, Zaire",
    "CF": "Cent Afr Republ",
    "CG": "Congo, Rep Congo",
    "CI": "Cote Ivoire, Ivory Coast",
    "CN": "Peoples R China, Peoples Republic China, PR China, PRC",
    "CZ": "Czech Republic",
    "DE": "Fed Rep Ger, Ger Dem Rep, West Germany, FRG",
    "GB": "UK, England, Scotland, Wales, North Ireland, Northern Ireland, Great Britain",
    "GQ": "Equat Guinea",
    "IR": "Islamic Republic Iran, IR Iran",
    "KP": "Democratic Peoples Republic Korea, Dem Peoples Rep Korea, DPR Korea, DPRK",
    "KR": "Korea, Republic Korea",
    "LA": "Lao PDR, Lao Peoples Democratic Republic",
    "MK": "Macedonia",
    "MO": "Macau",
    "NL": "Holland",
    "PG": "Papua N Guinea",
    "PS": "Palestine, State Palestine",
    "RU": "Russian Federation",
    "SA": "Kingdom Saudi Arabia, KSA",
    "SY": "Syrian Arab Republic",
    "SZ": "Swaziland",
    "TR": "Turkey",
    "TT": "Trinidad Tobago, Trinid & Tobago",
    "TW": "ROC, Republic China",
    "TZ": "United Republic Tanzania",
    "US": "USA, US, United States America",
}

# What a formal name adds, as in Sultanate of Oman.
_FORMAL = re.compile(
    "rep|kingdom|sultanate|state|commonwealth|principality|grand|duchy|federa(?:l|tive|tion)|union"
    "|democratic|socialist|islamic|arab|peoples|united|plurinational|bolivarian|hashemite|oriental"
)
_STATEHOOD = frozenset(("rep", "kingdom", "sultanate", "commonwealth", "principality", "duchy"))

# American addresses often end with the state.
_STATES = dict(
    state.split(" ", 1)
    for state in """AL Alabama, AK Alaska, AZ Arizona, AR Arkansas, CA California, CO Colorado,
    CT Connecticut, DE Delaware, DC District of Columbia, FL Florida, GA Georgia, HI Hawaii,
    ID Idaho, IL Illinois, IN Indiana, IA Iowa, KS Kansas, KY Kentucky, LA Louisiana, ME Maine,
    MD Maryland, MA Massachusetts, MI Michigan, MN Minnesota, MS Mississippi, MO Missouri,
    MT Montana, NE Nebraska, NV Nevada, NH New Hampshire, NJ New Jersey, NM New Mexico,
    NY New York, NC North Carolina, ND North Dakota, OH Ohio, OK Oklahoma, OR Oregon,
    PA Pennsylvania, RI Rhode Island, SC South Carolina, SD South Dakota, TN Tennessee, TX Texas,
    UT Utah, VT Vermont, VA Virginia, WA Washington, WV West Virginia, WI Wisconsin,
    WY Wyoming""".replace("\n    ", " ").split(", ")
)
_STATE = re.compile(
    rf"(?:^| )(?:{'|'.join(_STATES)}|(?i:{'|'.join(_STATES.values())}))(?: \d{{5}}(?:-\d{{4}})?)?$"
)


def country_with_code(code: str) -> str:
    """The English name for an ISO code of two letters, or nothing."""
    return _english().get(code.strip().upper(), "")


def country_typed(text: str) -> str:
    """The English name for what a user gives, be it a name or a code, or nothing."""
    return country_named(text) or country_with_code(text)


@lru_cache(1 << 14)
def country_named(text: str) -> str:
    """The English name of the country that all of `text` names, or nothing."""
    words = _words(text)
    keys = [_key(words)]
    if _STATEHOOD.intersection(words) or fold(text).startswith("state of"):
        keys.append(_key([word for word in words if not _FORMAL.fullmatch(word)]))
    found = (_by_name("en").get(key) or _by_name(*_OTHER_LANGUAGES).get(key) for key in keys)
    return next(filter(None, found), "")


def without_state(place: str) -> str:
    """A place without the American state and ZIP code at its end, if it has them."""
    return _STATE.sub("", place)


def _words(name: str) -> list[str]:
    words = fold(name).replace("republic", "rep").replace("saint ", "st ").split()
    return [word for word in words if word not in ("the", "of", "and", "sar")]


def _key(words: list[str]) -> str:
    """Lists turn names round, as in `Korea, Republic of`. Initials keep their order."""
    initials = "".join(word for word in words if len(word) == 1)
    return "".join(sorted([initials, *(word for word in words if len(word) > 1)]))


@cache
def _english() -> dict[str, str]:
    from babel import Locale

    return {
        code: re.sub(r" SAR China| \(.*\)", "", name)
        for code, name in Locale("en").territories.items()
        if code.isalpha() and code not in _NO_COUNTRIES
    }


@cache
def _by_name(*languages: str) -> dict[str, str]:
    from babel import Locale

    english = _english()
    names = [pair for language in languages for pair in Locale(language).territories.items()]
    names += english.items()
    names += [(code, name) for code, more in _ALSO.items() for name in more.split(", ")]
    found = {_key(_words(name)): english[code] for code, name in names if code in english}
    return {key: name for key, name in found.items() if key not in _ALSO_TOWNS}
