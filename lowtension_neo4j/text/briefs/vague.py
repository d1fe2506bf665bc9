"""English words that any call or project's description has, whatever its subject."""

import re
from functools import cache, lru_cache

from lowtension_neo4j.text.words.stems import differ_in_ending, stems

# These stand between subjects, and never in one.
_EMPTY = """
    able accelerate accompany accompanying accord achieve acknowledge across additional address
    adequate adopt advance affect against aid aim align allow along alongside already also alter
    although always ambitious among amongst amount analyse another applicant apply applying approach
    appropriate arise around ask aspect assess assist associate attention available avoid become
    benefit beside best better beyond bigger boost bring broad broader can carry carrying certain
    characterise clear closely combine come compare complement comprehensive comprise concept
    concern conduct consider consideration consist consortium continue contribute convert could
    create crucial current cutting-edge decrease dedicate define delineate deliver demonstrate
    depend deploy deploying describe despite detailed determine develop devise different discuss
    diverse draw due e.g eg either elucidate emerge emphasis emphasise employ employing enable
    encourage engage enhance ensure entail enter envisage especially essential establish etc
    evaluate even every examine example exceed exist expand expect expertise explain exploit explore
    extend extensive facilitate far find five follow foresee foster four fully fund funder get give
    great greater half help hence highlight highly however i.e identify identifying implement
    important improve include incorporate increase inform innovative insight integrate intend
    interdisciplinary interest introduce investigate invite involve issue jointly just keep know
    lack largely larger last least less let leverage like little look lower main mainly maintain
    many maximise may meaningful meet methodology might minimise mitigate much multidisciplinary
    multiple must namely necessary need new newly next novel now numerous objective obtain occur
    offer often one ongoing opportunity optimise outline overall overcome particular past per play
    possible potential predict prepare prevent previous principle prioritise priority produce
    programme project promising promote proposal propose provide pursue put quantify quantifying
    rather receive recent reduce reflect regard reinforce relate relevant rely relying remain
    represent require research researcher respond result rise scope seek seem serve several shall
    show showcase significant since solve someone specific state-of-the-art still stimulate
    strengthen study studying subsequent substantial successful such sufficient suggest suitable
    tackle tailor take technique tend theme thereby therefore threaten three throughout thus today
    together toward two underlie underlying understood undertake unlike upcoming upon urgent utilise
    validate valuable various versus via want way welcome well whenever whereas wherever whether
    whilst whose wide widely wider will wish within without worldwide would yet
"""
# These are verbs in `to build homes`, and part of a subject in `building materials`.
_VERBS_TOO = """
    adapt base build call cause challenge change connect control cover design drive face focus
    generate grow guide influence lead limit link make manage map measure model monitor operate plan
    process protect range reach replace scale scale-up secure select shape share support target test
    track transform understand use work
"""
# These belong in a subject, as in `data streams`, but name none.
_GENERAL = """
    access action activity actor adoption analysis application area assessment background barrier
    basic body capability capacity care case clinical collaboration common community complex
    component condition context contribution cooperation cost country critical data decade
    demonstration deployment description development early effect effective efficient end
    environment evaluation evidence experience expert factor feasible field first framework function
    future gap global goal good group high higher holistic human impact implementation improvement
    individual information initiative innovation integration international intervention introduction
    key knowledge large level life line local long-term low major management mean mechanism method
    modern national natural number open operation option order outcome output overview package paper
    part partner pattern people performance period pilot platform point policy population practical
    practice problem product public purpose quality question rate real real-world realistic
    recommendation region regional reliable resource response risk robust role scalable scenario
    science scientific second sector service set setting site situation small society solution
    source stakeholder standard strategic strategy strong structure summary synergy system systemic
    task team technical technology term theory time title tool topic treatment trend type uptake
    user value viable world year
"""
_ADVERB = re.compile(
    r"\w{3,}(?:al|ive|ent|ant|ous|ate|ect|ful|ing|ed|ab|ib|ar|ng|st|ct|se|id|it)ly"
)
_ADJECTIVE = re.compile(
    r"\w{2,}(?:ical|onal|ntal|ural|ial|ual|ous|[ai]ble|tive|sive|mic|fic|[^e]ed|less|ful|ient)"
    r"|.+-(?:based|driven|scale|term|level|specific|friendly|neutral|time|\w+ed)"
)
_NOUNS = re.compile(r".*(?:material|trial|vegetable|renewable|additive|epidemic|pandemic|shed|bed)")


def is_empty(word: str) -> bool:
    return _is_among(word.lower(), _EMPTY) or bool(_ADVERB.fullmatch(word.lower()))


def may_be_verb(word: str) -> bool:
    return _is_among(word.lower(), _VERBS_TOO)


def is_general(word: str) -> bool:
    return _is_among(word.lower(), _GENERAL) or may_be_verb(word) or is_empty(word)


def is_adjective(word: str) -> bool:
    """By its ending, and so not surely."""
    return bool(_ADJECTIVE.fullmatch(word.lower())) and not _NOUNS.fullmatch(word.lower())


@lru_cache(2**14)
def stem(word: str) -> str:
    return "-".join(stems(word.lower().split("-"), "english"))


@lru_cache(2**14)
def _is_among(word: str, words: str) -> bool:
    """In any inflection, but not in another word of its stem: `developing`, not `development`."""
    return any(differ_in_ending(word, each) for each in _by_stem(words).get(stem(word), ()))


@cache
def _by_stem(words: str) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for word in words.split():
        found.setdefault(stem(word), []).append(word)
    return found
