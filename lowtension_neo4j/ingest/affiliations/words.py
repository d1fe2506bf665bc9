"""The words in the names of institutions, each cut down as Web of Science abbreviates it."""

import re
from collections.abc import Iterable
from functools import lru_cache

from lowtension_neo4j.core.text import fold

_SMALL = re.compile(
    "the|of|and|for|at|in|d[iu]?|d[aeo]s?|del|della|degli|l[ae]s?|l|et?|y|und|fur|zu|der|van|voor|studi"
    "|inc|limited|ltd|llc|gmbh|corp|co"
)
_ROMAN = "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"
_ORDINAL = "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth"
_NUMBERS = {word: str(n) for words in (_ROMAN, _ORDINAL) for n, word in enumerate(words, 1)}

# Each abbreviation, with the words that it stands for in several languages.
_LONG_FORMS = {
    "acad": r"a[ck]+adem\w*",
    "affiliated": "affiliat|affil",
    "agr": r"agricultur\w*",
    "appl": "applied",
    "assoc": r"associa[ctz]\w*",
    "bldg": "building",
    "calif": "california",
    "cent": "centrale?",
    "childrens": "children",
    "clin": r"[ck]lini\w*",
    "coll": "college",
    "ctr": "center|centre|centro|centrum|zentrum",
    "dept": r"d[ei]part[aei]?ment\w*|dep|dpto?",
    "div": r"division\w*",
    "educ": "education",
    "engn": "engineering",
    "fac": r"fa[ck][ou]l[dt]\w*",
    "fdn": r"f[ou]+nda[ctz]\w*",
    "fed": "federale?",
    "free": "freie|vrije|libre|libera",
    "gdn": "gardens?",
    "gen": "general",
    "govt": "government",
    "grad": "graduate",
    "grp": "groupe?",
    "hist": "history|histoire",
    "hlth": "health",
    "hosp": r"hospital\w*|hopita(?:l|ux)|hop|ospedale|osped|spital",
    "inst": r"in?stitut\w*|ist",
    "int": "international",
    "lab": r"laborato\w*|labs",
    "med": r"medic\w*|medizin\w*",
    "minist": r"minist[er]\w*",
    "mt": "mount",
    "nat": r"natur[ae]l\w*",
    "natl": r"na[ctz]ional\w*|nacl|nazl",
    "north": "n",
    "penn": "pennsylvania",
    "polytech": r"pol[iy]te[ch]\w*",
    "res": "research",
    "sch": "school",
    "sci": r"scien[ct]\w*",
    "sect": "section",
    "serv": "services?|servicio",
    "soc": "society",
    "south": "s",
    "southern": "so",
    "st": "saint",
    "state": "estadual|estatal",
    "syst": "systems?",
    "technol": r"tech|technical|technische\w*|tech?nolog\w*|tecn|tecnic[ao]|tecnol",
    "univ": r"uni[vw]ers[iyz](?:t[aeiy]?|ta[ts]|teit|tet\w?|tesi|tatea|dade?|tari[ao]|taire)",
    "vet": r"veterinar\w*",
}
_COMPOUND = re.compile(r"\buni(?:versit(?:ae?|ei|e)ts?)?(?=klini|spital|medizin|ss?jukhus|hosp)")
_LONG_FORM = re.compile("|".join(f"(?P<{short}>{long})" for short, long in _LONG_FORMS.items()))


@lru_cache(1 << 16)
def words_of(name: str) -> tuple[str, ...]:
    """Those that matter, the same however they are abbreviated, accented or numbered."""
    name = _COMPOUND.sub("univ ", fold(re.sub(r"\b[dDlL]['\u2019]", "", name)))
    return tuple(_short(word) for word in name.split() if not _SMALL.fullmatch(word))


def word_set(text: str) -> frozenset[str]:
    return frozenset(words_of(text))


@lru_cache(1 << 16)
def name_key(name: str) -> str:
    """What the spellings of a name share, wherever they put spaces and hyphens."""
    return "".join(words_of(name))


@lru_cache(1 << 16)
def _short(word: str) -> str:
    if number := re.fullmatch(r"0*(\d+)(?:st|nd|rd|th)?", word):
        return number[1]
    word = _NUMBERS.get(word) or re.sub("(?<=[aou])e(?=[b-df-hj-np-tv-z])", "", word)
    match = _LONG_FORM.fullmatch(word)
    return str(match.lastgroup) if match else word


COMMON = word_set(
    """ctr inst lab grp sch coll fac ecole network project healthcare hosp clin museum acad fdn soc
    assoc minist council agency trust univ polytech hochschule hsch med gen cent city cty county
    childrens peoples affiliated teaching reg regional mil military dist district vet affairs va st
    mem memorial res hlth sci technol state natl fed tech appl syst grad chu municipal prov
    provincial govt 1 2 3 4 5 6 7 8 9"""
)
"""Words that say what sort of body it is. A name of these alone needs its town."""

QUALIFYING = COMMON | word_set(
    """free catholic cattolica katholieke catholique catolica pontifical pontificia autonomous
    autonoma normal agr open metropolitan int new nova european american british islamic christian
    womens women north south east west northern southern eastern western nord sud northeast
    northwest southeast southwest royal private public economics econ business engn arts art music
    law educ dent pharm maritime sport chinese tradit traditional"""
)
"""Words that make another university of the same town, as a patron's name does not."""


@lru_cache(1 << 16)
def is_same_word(one: str, other: str) -> bool:
    """Whether one is the other cut short, or both are one word with other endings."""
    short, long = sorted((one, other), key=len)
    if short == long or not long.isalpha():
        return short == long
    stem = max(len(short) - 1, len(long) - 3, 5)
    return (len(short) > 1 and long.startswith(short)) or short[:stem] == long[:stem]


def words_beyond(words: Iterable[str], others: Iterable[str]) -> list[str]:
    """Those of `words` that none of the `others` stands for."""
    left = list(words)
    for other in others:
        same = other if other in left else next((w for w in left if is_same_word(w, other)), "")
        if same:
            left.remove(same)
    return left
