"""From a load's records to a dataset's papers, with their authors matched."""

from collections import Counter
from collections.abc import Mapping

from lowtension_neo4j.core.papers import NOBODY, Paper, trimmed
from lowtension_neo4j.core.sources import EARLIER, Source
from lowtension_neo4j.core.text import quoted
from lowtension_neo4j.ingest.batch import Batch
from lowtension_neo4j.ingest.identity.applying.people import assign_people
from lowtension_neo4j.ingest.identity.papers.describing import describe, lead_places, respelled
from lowtension_neo4j.ingest.identity.papers.matching import Entry, MatchedPapers, claims_of
from lowtension_neo4j.ingest.identity.papers.withdrawing import Withdrawn
from lowtension_neo4j.ingest.identity.people.rules import NAMESAKE
from lowtension_neo4j.ingest.identity.people.traces import AuthorTraces, PaperTraces
from lowtension_neo4j.ingest.identity.roster import Roster
from lowtension_neo4j.ingest.identity.touched import touched_by
from lowtension_neo4j.ingest.plausibility import doubts
from lowtension_neo4j.ingest.records import ReadOptions
from lowtension_neo4j.ingest.report import Remark, Report
from lowtension_neo4j.ingest.venues import Venues


def update_papers(
    batch: Batch, roster: Roster, withdrawn: Withdrawn, aliases: Mapping[str, str]
) -> Venues:
    """Replace the papers of the dataset. Returns the venues that they have."""
    dataset = roster.dataset
    read = {batch.sources[file]: (works, claims_of(works)) for file, works in batch.works.items()}
    claims = [claim for _, each in read.values() for claim in each]
    touched = touched_by([*claims, *withdrawn.earlier], withdrawn.sources, roster)
    matched = MatchedPapers(dataset, touched.papers, read, withdrawn)
    roster.release(matched.losing_records)

    recorded = [record.claim.venue for entry in matched.entries for record in entry.records]
    recorded += touched.other_venues
    recorded += (batch.venue_names.get(venue, venue) for venue in batch.venues)
    stored = {paper.venue or "" for paper in dataset.papers} - {""}
    stored -= {record.claim.venue for record in matched.dropped}
    venues = Venues(recorded, stored, aliases)

    traced = AuthorTraces(matched, roster, touched.bystanders)
    people = assign_people(matched, traced, roster) if matched.entries else {}
    papers = [respelled(paper, venues) for paper in touched.others]
    for entry, found in zip(matched.entries, traced.of_entries, strict=True):
        authors = [people[trace] for trace in found.traces]
        mentions = [authors[place] if place >= found.given else NOBODY for place in found.places]
        leads = tuple(sorted({mentions[place] for place in lead_places(entry)} - {NOBODY}))
        paper, distinct = describe(entry, matched, venues), tuple(sorted(set(authors)))
        adds_ties = paper.adds_ties
        if entry.readings or not entry.stored or paper.copies != entry.stored[0].copies:
            adds_ties = _adds_ties(len(distinct), entry, dataset.sources)
        paper = paper._replace(
            authors=distinct, mentions=trimmed(mentions), leads=leads, adds_ties=adds_ties
        )
        if entry.readings:
            _remark(batch.report, paper, entry, found)
        papers.append(paper)
    dataset.papers = sorted(papers, key=lambda paper: paper.id)
    dataset.merged_papers = matched.merged()
    dataset.renamed_papers = matched.renamed()
    batch.report.earlier_records = matched.earlier_records
    _finish_remarks(batch, matched.entries, traced)
    return venues


def _adds_ties(authors: int, entry: Entry, sources: Mapping[str, Source]) -> bool:
    """By the most generous --max-authors with which it was loaded."""
    given_by = {copy.source for record in entry.records for copy in record.copies}
    limits = [sources[each].max_authors for each in given_by if each in sources]
    limit = max(limits, default=ReadOptions.max_authors)
    earlier = (paper for paper in entry.stored if EARLIER in given_by or paper.keys)
    return authors <= limit or any(p.adds_ties and len(p.authors) > limit for p in earlier)


def _remark(report: Report, paper: Paper, entry: Entry, found: PaperTraces) -> None:
    first, *others = sorted(entry.readings)
    known = f"the stored paper {quoted(paper.id)}" if entry.stored else Remark(*first, "").place
    for place in [first, *others] if entry.stored else others:
        report.repeat(Remark(*place, f"the same paper as {known}"))
    if not paper.adds_ties:
        report.crowded_papers.append(Remark(*first, f"{len(paper.authors):,} authors"))
    if twice := [trace.names[0] for trace in found.traces if trace.names[0].endswith(NAMESAKE)]:
        report.namesakes.append(Remark(*first, f"{quoted(twice[0].rstrip(NAMESAKE))} stands twice"))


def _finish_remarks(batch: Batch, entries: list[Entry], traced: AuthorTraces) -> None:
    report, doubtful = batch.report, traced.ids.doubtful
    for remarks in (report.repeated_records, report.crowded_papers, report.namesakes):
        remarks.sort()
    papers = Counter(file for entry in entries for file in {file for file, _ in entry.readings})
    read: set[str] = set()
    for file, works in batch.works.items():
        report.doubts += [(file, each) for each in doubts(works, len(works) - papers[file])]
        ids = (each for work in works for author in work.authors for each in author.ids)
        read.update(doubtful.keys() & ids if doubtful else ())
    report.doubtful_ids = {each: sorted(doubtful[each])[:20] for each in sorted(read)}
