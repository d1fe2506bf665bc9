"""Reading the values that many formats share: authors, keywords, years, DOIs and dblp's keys."""

import re
import unicodedata
from collections.abc import Iterable

from lowtension_neo4j.ingest.formats.syntax.markup import plain, running_text
from lowtension_neo4j.ingest.names import CUT, Kind, Name
from lowtension_neo4j.ingest.records import Author

_NAMED = (Kind.PERSON, Kind.GROUP)
_YEAR = re.compile(r"(?<!\d)[12]\d{3}(?=(?:[01]\d[0-3]\d)?(?!\d))")
_GROUPED_YEAR = re.compile(r"([12])[,. ](\d{3})")
_DOI = re.compile(r"\b10\.\d{4,9}/\S+")
_COUNT = re.compile(r"(\d{1,7}|\d{1,3}[,. ]\d{3})(?:\.0)?")
_CITED = re.compile(
    r"(?:^|[;\n] ?)(?:cited by(?: \(since \d{4}\))?|times cited(?: in [^:\n]{1,60})?)"
    r"[ :]+(\d{1,7})\b",
    re.IGNORECASE,
)
_ORCID = re.compile(r"\d{4}-?\d{4}-?\d{4}-?\d{3}[\dX]")
_DBLP_KEY = re.compile(r"(?:DBLP:|.*/rec/(?:bib/)?)?((conf|journals)/([\w-]+)/[\w-]+)(?:\.\w+)?")
_QUOTED_ITEM = re.compile(r"""'([^']*)'|"([^"]*)\"""")
_LIST_MARK = re.compile("[;|\N{FULLWIDTH SEMICOLON}\N{IDEOGRAPHIC COMMA}]")
_NO_TEXT = {"", "NA", "N/A", "nan", "null", "None", "[No abstract available]", "Abstract Missing"}
_NO_TITLE = re.compile(
    r"\W*(?:(?:title )?not available|no title(?: available)?|in process citation)\W*", re.IGNORECASE
)
_QUALIFIERS = re.compile(r"(?<=[a-z)])/\*?[a-z].*")
_KINDS = {
    "retracted": re.compile("retracted|withdrawn"),
    "erratum": re.compile(
        "errat|corrigend|correction|retraction|withdrawal|(?<!with )expression.of.concern"
    ),
    "front matter": re.compile(
        "paratext|(?:front|back).?matter|introductory journal|conference review|journal.issue"
    ),
}


def authors(people: Iterable[Author]) -> tuple[Author, ...]:
    """Without placeholders, and with one cut mark at most, which comes last."""
    named, is_cut = [], False
    for author in people:
        if author.name.kind in _NAMED:
            named.append(author)
        elif author.name.kind is Kind.CUT:
            is_cut = True
    return (*named, Author(CUT)) if is_cut else tuple(named)


def is_named(author: Author) -> bool:
    return author.name.kind in _NAMED


def aligned(names: list[Name], values: list[str]) -> list[str]:
    """A value for each name, from a list that leaves out groups. Never paired up on a guess."""
    if len(values) == len(names):
        return values
    is_person = [name.kind is Kind.PERSON for name in names]
    has_initials = [name.kind is Kind.PERSON and name.given.isupper() for name in names]
    for has_value in (is_person, has_initials):
        if sum(has_value) == len(values):
            remaining = iter(values)
            return [next(remaining) if has else "" for has in has_value]
    return [""] * len(names)


def split_list(cell: str) -> list[str]:
    """The items of `a; b`, `a|b`, `a, b` or `['a', 'b']`."""
    if is_written_as_list(cell):
        return [single or double for single, double in _QUOTED_ITEM.findall(cell)]
    cell = cell.removeprefix("[").removesuffix("]")
    items = _LIST_MARK.split(cell) if _LIST_MARK.search(cell) else cell.split(",")
    return [item.strip() for item in items if item.strip()]


def is_missing(cell: str) -> bool:
    return cell in _NO_TEXT


def title(texts: Iterable[str]) -> str:
    """The first that is no placeholder, as PubMed has one where it lacks a translation."""
    titles = [" ".join(plain(text).split()) for text in texts]
    return next((each for each in titles if not _NO_TITLE.fullmatch(each)), "".join(titles[:1]))


def is_yes(cell: str) -> bool:
    return cell.strip().lower() in ("true", "yes", "y", "1")


def is_written_as_list(cell: str) -> bool:
    """As Python, JSON or R write one."""
    return cell.startswith(("['", '["', "[u'", "[{", 'c("')) or cell == "[]"


def keywords(values: list[str]) -> tuple[str, ...]:
    """Commas separate keywords only where a record has no other way of listing them."""
    lines = [line for value in values for line in plain(value).splitlines()]
    if len(lines) == 1 or any(map(_LIST_MARK.search, lines)):
        lines = split_list((";" if len(values) > 1 else " ").join(lines))
    tidied = (" ".join(line.split()).strip(" *") for line in lines)
    return tuple(dict.fromkeys(keyword for keyword in tidied if keyword not in _NO_TEXT))


def index_terms(values: Iterable[str]) -> tuple[str, ...]:
    """A comma separates none: it is part of `Aged, 80 and over`. MeSH's qualifiers are left out."""
    terms = (term for value in values for term in _LIST_MARK.split(plain(value)))
    tidied = (" ".join(_QUALIFIERS.sub("", term).split()).strip(" *") for term in terms)
    return tuple({term.casefold(): term for term in tidied if term not in _NO_TEXT}.values())


def type_in(field: str, value: str) -> str:
    """A field such as `is_retracted` gives a type by its own name."""
    if field == "updated-by.type":
        # Crossref tells what befell the work. A correction leaves it standing.
        return "retracted" if value in ("retraction", "withdrawal", "removal") else ""
    if value.lower().startswith(("isn't ", "isn\u2019t ", "not ")):
        return ""
    return field if is_yes(value) else value


def kind(types: Iterable[str]) -> str:
    """As `Work.kind`, from what a source calls a record's types."""
    text = ";".join(types).lower()
    return next((name for name, sign in _KINDS.items() if sign.search(text)), "") if text else ""


def abstract(text: str) -> str:
    text = text and " ".join(running_text(text).split())
    return "" if text in _NO_TEXT else text


def ids(**by_scheme: str) -> tuple[str, ...]:
    """The ids that are given, as `scheme:id`. Of an address, only the last part counts."""
    if match := _ORCID.search(by_scheme.pop("orcid", "")):
        by_scheme = {"orcid": "-".join(re.findall("....", match[0].replace("-", ""))), **by_scheme}
    return tuple(filter(None, (source_id(*entry) for entry in by_scheme.items())))


def source_id(scheme: str, value: str) -> str:
    value = value.strip()
    value = value.rpartition("/")[2] if value.startswith("http") else value
    return "" if is_missing(value) else f"{scheme}:{value}"


def year(text: str) -> int | None:
    text = unicodedata.normalize("NFKC", text[:200])
    if grouped := _GROUPED_YEAR.fullmatch(text):
        return int(grouped[1] + grouped[2])
    match = _YEAR.search(text)
    return int(match[0]) if match else None


def citations(texts: Iterable[str]) -> int | None:
    """From the first text that is a count, or a note such as `Cited By: 12`."""
    for text in texts:
        if match := _COUNT.fullmatch(text.strip()) or _CITED.search(text):
            return int(re.sub(r"\D", "", match[1]))
    return None


def cited_in(notes: Iterable[str]) -> int | None:
    """As `citations`, where a bare number could be anything."""
    return citations(note for note in notes if not _COUNT.fullmatch(note.strip()))


def doi(*texts: str) -> str:
    """The first DOI in any of the texts, which may be addresses."""
    for text in texts:
        if match := _DOI.search(text.replace("\\", "").replace("%2F", "/").replace("%2f", "/")):
            return match[0].lower().rstrip(".,;}")
    return ""


def dblp_key(*texts: str) -> tuple[str, str]:
    """The source id in the first of `texts` that is a dblp key, and a conference's short name."""
    for text in texts:
        if len(text) < 300 and (match := _DBLP_KEY.fullmatch(text)):
            return f"dblp:{match[1]}", match[3] if match[2] == "conf" else ""
    return "", ""
