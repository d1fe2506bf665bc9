"""Faults of the program that wrote a file, which only the file as a whole can show."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from lowtension_neo4j.core.progress import log
from lowtension_neo4j.core.text import counted, fold, listed, quoted
from lowtension_neo4j.ingest.formats.papers.credits import Credit, credited, credits_of
from lowtension_neo4j.ingest.formats.syntax.source import Source
from lowtension_neo4j.ingest.names import Kind, Name
from lowtension_neo4j.ingest.names.spelling import evened, is_full
from lowtension_neo4j.ingest.records import Author, Record, Work

_MOST_NAMESAKES = 0.05
"""Of a file's authors. Real libraries have under 0.001, and a program that doubles names 0.4."""
_WEIGHT_OF_INITIALS = 0.25
"""A long list does have `Y. Wang` several times."""


def mended(source: Source, records: Iterator[Record]) -> Iterator[Record]:
    """The records in their order. Only a file of papers is held back to be seen whole."""
    for record in records:
        if not isinstance(record, Work):
            yield record
            continue
        rest = [record, *records]
        works = _without_wrong_ids(source, [each for each in rest if isinstance(each, Work)])
        if not source.options.exact_names:
            works = _in_one_case(works)
        remaining = iter(_without_doubled_authors(source, works))
        yield from (next(remaining) if isinstance(each, Work) else each for each in rest)


def _without_wrong_ids(source: Source, works: list[Work]) -> list[Work]:
    counts = Counter(work.source_id for work in works)
    bearers = defaultdict(list)
    for work in works:
        if work.source_id and counts[work.source_id] > 1:
            bearers[work.source_id].append(work)
    wrong = {key: None for key, copies in bearers.items() if _are_unrelated(copies)}
    if wrong:
        log.warning(
            "%s: different papers have one id (%s), so titles and authors tell those %s apart.",
            source.path,
            listed((quoted(key) for key in wrong), 3),
            counted(sum(counts[key] for key in wrong), "record"),
        )
    return [work._replace(source_id="") if work.source_id in wrong else work for work in works]


def _are_unrelated(copies: list[Work]) -> bool:
    """A paper's versions can differ in title or in authors, but hardly in most of both."""
    by_title = {fold(work.title): work for work in copies if work.title}
    if len(by_title) < 2:
        return False
    titles = [set(title.split()) for title in by_title]
    if 2 * len(set.intersection(*titles)) >= min(map(len, titles)) and len(titles) < 4:
        return False
    bylines = [{fold(name.family) for name, _ in work.authors} for work in by_title.values()]
    return len(titles) > 2 or 2 * len(set.intersection(*bylines)) <= max(map(len, bylines))


def _in_one_case(works: list[Work]) -> list[Work]:
    """Capitals tell how to read a name, so `GAO Minghua` and `Gao Minghua` were read two ways."""
    names = {name for work in works for name, _ in work.authors if name.kind is Kind.PERSON}
    odd = sorted(name for name in names if name.given[:2].isupper() != name.family.isupper())
    odd = [name for name in odd if name.given[:2].isalpha() and len(name.given) > 1]
    if not odd:
        return works
    ordinary = {str(name).casefold(): name for name in sorted(names.difference(odd))}
    respelled = {}
    for name in odd:
        if name.family.isupper():
            # The capitals mark the family name, wherever else it stands first.
            if other := ordinary.get(f"{name.family} {name.given}".casefold()):
                respelled[other] = name._replace(family=name.family.title())
        elif (other := ordinary.get(str(name).casefold())) and not other.family.isupper():
            respelled[name] = other
    return [_respelled(work, respelled) for work in works] if respelled else works


def _respelled(work: Work, names: dict[Name, Name]) -> Work:
    return work._replace(authors=tuple(Author(names.get(n, n), ids) for n, ids in work.authors))


def _without_doubled_authors(source: Source, works: list[Work]) -> list[Work]:
    """A name that stands twice is two people only where that is rare."""
    repeats = {
        at: Counter(work.authors) - Counter(set(work.authors))
        for at, work in enumerate(works)
        if len(set(work.authors)) < len(work.authors)
    }
    names = Counter(name for found in repeats.values() for name, _ in found.elements())
    weight = sum(count * (is_full(name) or _WEIGHT_OF_INITIALS) for name, count in names.items())
    authorships = sum(len(work.authors) for work in works)
    if len(names) > 1 and weight > _MOST_NAMESAKES * authorships:
        doubled = set(range(len(works)))
    else:
        # A library can have a few records from such a program.
        doubled = {
            at
            for at, found in repeats.items()
            if 2 * len(found) > max(2, len({*works[at].authors}))
        }
    works = [_each_once(work) if at in doubled else work for at, work in enumerate(works)]
    if doubled:
        log.warning(
            "%s: %s stand again on their own paper, too many for namesakes. Each counts once.",
            source.path,
            counted(authorships - sum(len(work.authors) for work in works), "name"),
        )
    return works


def _each_once(work: Work) -> Work:
    """The second is often spelled another way, but then it comes right after the first."""
    kept: list[Author] = []
    credits: list[Credit] = []
    places: dict[tuple[str, tuple[str, ...]], int] = {}
    for author, own in zip(work.authors, credits_of(work), strict=True):
        follows = bool(kept) and _is_respelling(kept[-1], author)
        at = places.setdefault((evened(author.name), author.ids), len(kept) - follows)
        if at == len(kept):
            kept.append(author)
            credits.append(own)
        else:
            name = max(kept[at].name, author.name, key=lambda name: len(evened(name)))
            kept[at] = Author(name, kept[at].ids or author.ids)
            credits[at] = credits[at].with_more(own)
    return credited(work, kept, credits)


def _is_respelling(one: Author, other: Author) -> bool:
    are_people = one.name.kind is other.name.kind is Kind.PERSON
    are_apart = (
        one.ids and other.ids and one.ids != other.ids
    ) or one.name.number != other.name.number
    return are_people and not are_apart and one.name.could_be(other.name)
