"""A team for skills, venues, topics and a brief: who counts as an expert, and on what evidence."""

from dataclasses import replace
from functools import partial

from lowtension_neo4j.core.errors import NoSolutionError
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.progress import log
from lowtension_neo4j.core.result import Member, Result
from lowtension_neo4j.ingest.names.directory import Directory
from lowtension_neo4j.questions.expertise.briefs import Topics, read_topics
from lowtension_neo4j.questions.expertise.experts import note_if_weak
from lowtension_neo4j.questions.expertise.skills import find_skill
from lowtension_neo4j.questions.request import Request
from lowtension_neo4j.questions.reserves import reserves
from lowtension_neo4j.questions.rules.barred import Barred
from lowtension_neo4j.questions.shortlist import Shortlist, has_different_papers, with_same_papers
from lowtension_neo4j.questions.solving import solve
from lowtension_neo4j.questions.widening import Skills, strictest_first


def solve_team(network: Network, request: Request) -> Result:
    found = Topics((), (), (), "")
    if request.brief:
        found = read_topics(network, request.brief, besides=request.skills)
        options = replace(request.options, context=request.options.context or found.context)
        request = replace(
            request, skills=(*request.skills, *found.topics), brief="", options=options
        )
    options, barred = request.options, Barred.of(network, request.options)
    skills = wanted_skills(network, request, barred)
    if options.min_papers and all(skill.wanted.kind == "skill" for skill in skills.values()):
        log.warning(
            "--min-papers is for venues and topics, and these are all stored skills. "
            "`lowtension skills --min-papers` derives those anew."
        )
    for name, skill in skills.items():
        if skill.wanted.kind == "topic":
            note_if_weak(skill.ranking, name)
    result, skills = solve_widening(network, request, skills)
    left_out = tuple(
        each
        for name, skill in skills.items()
        if barred.bars
        for each in barred.top_experts(
            name, skill.ranking.people, skill.ranking.latest[skill.ranking.people]
        )
    )
    result = replace(
        result, uncovered=found.uncovered, further_themes=found.further_themes, left_out=left_out
    )
    return result.throughout(lambda group: _with_evidence(network, request, group, skills))


def wanted_skills(network: Network, request: Request, barred: Barred) -> Skills:
    """Each with its holders among the people whom the request leaves in."""
    options, absent = request.options, barred.mask.copy()
    if options.exclude:
        absent[Directory.of(network).find_all(options.exclude)] = True
    if options.missing_profiles == "drop":
        absent |= network.lacks_profile
    skills = {}
    for text in request.skills:
        places = options.places(text)
        skill = find_skill(
            network,
            text,
            options.min_papers,
            places=places,
            absent=absent,
            active_since=options.active_since,
            context=options.context,
        )
        if options.leeway is not None:
            skill = skill.within(options.leeway, places)
        if seated := options.seated(text):
            skill = skill.with_seated(Directory.of(network).find_all(seated), places)
        skills[skill.wanted.name] = skill
    return skills


def solve_widening(network: Network, request: Request, skills: Skills) -> tuple[Result, Skills]:
    """With the fewest holders that give a team. The refusal is that for the most."""
    places = {name: request.options.places(name) for name in skills}
    varied = [
        name
        for name, skill in skills.items()
        if places[name] > 1 and has_different_papers(skill, places[name])
    ]
    # Holders bring different papers, unless no group can be had that way.
    for names in (varied, []) if varied else ([],):
        listing = partial(_shortlist, names)
        for choice, shortlist in strictest_first(network, request, skills, listing):
            try:
                return solve(network, request, shortlist), choice
            except NoSolutionError as error:
                refusal = error
    raise refusal


def _shortlist(varied: list[str], skills: Skills) -> Shortlist:
    alike = (with_same_papers(skills[name], skills[name].holders) for name in varied)
    holders = {name: skill.holders for name, skill in skills.items()}
    return Shortlist(holders, frozenset().union(*alike))


def _with_evidence(network: Network, request: Request, group: Result, skills: Skills) -> Result:
    def member(each: Member) -> Member:
        person = network.position(each.id)
        found = (skills[name].ranking.evidence(person, name) for name in each.covers)
        return replace(each, evidence=tuple(filter(None, found)))

    return replace(
        group,
        members=tuple(map(member, group.members)),
        wanted=tuple(skill.wanted for skill in skills.values()),
        reserves=tuple(reserves(network, request.options, group, skills.values())),
    )
