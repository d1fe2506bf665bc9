"""Telling what a call asks for from what it rules out, and from how it is administered."""

import re

_FLAGS = re.IGNORECASE | re.VERBOSE
_MONTHS = "january|february|march|april|may|june|july|august|september|october|november|december"
_MONEY = "eur|usd|gbp|chf|nok|sek|dkk|isk|pln|czk|huf|aud|nzd|sgd|hkd|jpy|cny|rmb|inr|zar|brl|kr"
# One of these marks a sentence, since a subject seldom has it.
_SURE = re.compile(
    rf"""\b(?:deadlines?|eligib\w+|ineligible|co-?fund\w*|overheads?
    |closing\ date|due\ dates?|page\ limit|(?:in)?direct\ costs|grant\ agreement
    |letters?\ of\ (?:intent|support)|(?:evaluation|award|selection|assessment|review)\ criteria
    |gender\ (?:dimension|balance)|early.career|international\ cooperation
    |terms\ and\ conditions|data\ management\ plan|principal\ investigators?|legal\ entit\w+
    |(?:must|should|shall|to|may|can)\ be\ (?:submitted|sent|written|addressed\ to)
    |will\ be\ (?:notified|announced|reviewed|scored|rejected|published)
    |applicants?\ (?:must|should|need\ to)\ (?:be|hold|have|submit|register)
    |(?:total|maximum|indicative|overall|available)\ (?:\w+\ )?(?:budget|funding)
    |call\ for\ (?:proposals|applications|projects)\W*$
    |\d{{1,2}}(?:st|nd|rd|th)?\ (?:{_MONTHS})\b|(?:{_MONTHS})\ \d{{1,2}}\b|(?:{_MONEY})\ ?\d+
    |\d+\ ?(?:million\ )?(?:euros?|{_MONEY}|dollars|pounds|kron[eo]r|francs|yen)|https?|www)\b
    |^(?:contacts?(?:\ persons?|\ details)?|enquiries|amounts?[\w ]*|(?:\w+\ )?duration):
    |[$\u20ac\u00a3]\ ?\d|\d\ ?\u20ac|\w@\w|^\[\d+\]""",
    _FLAGS,
)
# It takes several of these.
_LIKELY = re.compile(
    r"""\b(?:budgets?|fund(?:s|ed|ing|ers?)?|grants?|awards?|awarded|submi(?:t|ssion)\w*|costs?
    |proposals?|applica(?:tion|nt)s?|portal|duration|months|consorti\w+|partners?|contact|enquir\w+
    |pages|salar\w+|travel|equipment|criteria|reviewers?|panel|deliverables?|milestones?|reports?
    |annex|appendix|reporting|timeline|timetable|dates?|office|cvs?|excellence|dissemination|forms?
    |peer|open\ access|institutions?|organi[sz]ations?|apply|council|foundation|programme|call|paid
    |payments?|repositor\w+|deposited|disciplines)\b""",
    _FLAGS,
)
_WORDS_FOR_EACH_SIGN = 12
_FOR_RESEARCH = re.compile(
    r"""\b(?:research|projects?|proposals|applications|studies|work|expertise|experts?)
        \ (?:on|into|in\ the\ (?:field|area)s?\ of|that\ \w+)\b
    | \b(?:address(?:es|ing)?|investigat(?:e|es|ing)|focus(?:es|ing)?\ on|to\ study|tackle)\b
    | \b(?:topics|themes|areas|priorities)\b[^.]{0,60}?(?::|includ\w+)
    | expertise\ in | call\ for\ \w+(?:\ \d+)?(?::|\ on\b)""",
    _FLAGS,
)
_PRACTICALITIES = re.compile(
    r"[,;]?\ (?:and\ must|with\ (?:a\ budget|grants|awards)|by\ \d|before\ \d)", _FLAGS
)
_HEADING = re.compile(
    r"""(?:\w+\ ){0,2}(?:eligibility|budget|deadlines?|dates|timetable|timeline|contacts?|enquiries
        |criteria|submission|references|requirements)(?:\ (?:and|&)\ [\w ]+|\ information)?\W*
    | (?:how|who|when)\ (?:to|can|may|we)\ (?:apply|submit|assess).* | terms\ and\ conditions
    | (?:application|review|selection|evaluation|assessment)(?:\ (?:process|procedure))?\W*
    | (?:funding|award)(?:\ (?:available|information|details|and\ duration))\W*""",
    _FLAGS,
)
_PAPERWORK = re.compile(
    r"""\b(?:(?:must|should)\ (?:include|contain|provide|be|have)|documents?|attach\w+|criteria
    |(?:assessed|evaluated|judged)|costs|expenses|open\ to|can\ be\ used|outcomes?)\b""",
    _FLAGS,
)
_FUNDED = r"(?:fund|support|consider|accept|cover|invit|seek|sought)\w*"
_RULES_OUT = re.compile(
    rf"""\b(?:(?:out\ of|outside(?:\ of)?|beyond|not\ (?:with)?in)\ (?:the\ |our\ |this\ call's\ )?
        (?:scope|remit)
    | (?:we|call|fund|programme|program|scheme|foundation|trust|council)
        \ (?:(?:will|do|does|can|shall)\ ?not|won['\u2019]t|do(?:es)?n['\u2019]t)
        \ (?:{_FUNDED}|include)
    | (?:will|shall|can)\ ?not\ be\ {_FUNDED} | (?:is|are)\ not\ (?:funded|sought|invited)
    | (?:is|are)\ not\ (?:covered|supported)(?:\W*$|\ (?:by|under|in)\ this)
    | not\ (?:eligible|responsive|of\ interest|a\ priority|allowed) | non-?responsive | ineligible
    | (?:is|are)\ (?:\w+ly\ )?excluded(?!\ from\ (?!th(?:is|e\ (?:call|scope))|fund))
    | (?:should|must|may)\ not\ (?:address|focus|include|study|cover)
    | (?:we|call)\ excludes? | ^exclu(?:sions?|ded\ \w+)\W*$)""",
    _FLAGS,
)
_CLAUSE_END = re.compile(r";\ |,?\ \b(?:but(?!\ (?:are\ |is\ )?not)|whereas|although)\b", _FLAGS)
_EXCEPTION = re.compile(
    r"""(?:\b(?:excluding|except|with\ the\ exception\ of|rather\ than|other\ than)
    |(?:\bbut|,|\()\ ?not(?!\ (?:only|more|less|just|yet
    |limited|restricted|exclusively|necessarily)))
    \b[^;)]*""",
    _FLAGS,
)


def subject_of(sentence: str, is_suspect: bool = False, is_listed: bool = False) -> str:
    """All of it, or nothing, or the end of `We will award EUR 2 million for research on ...`.

    Under a heading such as `Eligibility` it is suspect, and among the themes it is trusted.
    """
    signs = 0 if is_listed else len({each.lower() for each in _LIKELY.findall(sentence)})
    words = len(sentence.split())
    has_many_signs = signs >= max(2 if words > 2 else 1, words / _WORDS_FOR_EACH_SIGN)
    if not (is_suspect or has_many_signs or _SURE.search(sentence)):
        return sentence
    lead = _FOR_RESEARCH.search(sentence)
    rest = sentence[lead.end() :].strip() if lead else ""
    return subject_of(_PRACTICALITIES.split(rest)[0]) if 0 < len(rest) < 1000 else ""


def wanted_and_not(sentence: str) -> tuple[str, str]:
    """The clauses that stand, and those that rule something out."""
    clauses = _CLAUSE_END.split(sentence) if rules_out(sentence) else [sentence]
    if rules_out(clauses[0]) and ":" in clauses[0]:
        return "", sentence
    wanted = "; ".join(each for each in clauses if not rules_out(each))
    unwanted = [*filter(rules_out, clauses), *_EXCEPTION.findall(wanted)]
    return _EXCEPTION.sub("", wanted), "; ".join(unwanted)


def rules_out(text: str) -> bool:
    return bool(_RULES_OUT.search(text))


def asks_for_research(text: str) -> bool:
    return bool(re.match(r"We (?:\w+ )?(?:fund|support|welcome|invite|seek)", text)) and (
        not rules_out(text)
    )


def heads_administration(heading: str) -> bool:
    return bool(_HEADING.fullmatch(heading))


def leads_to_administration(lead: str) -> bool:
    """Whether the list below it is of documents, costs, criteria or who may apply."""
    return not _FOR_RESEARCH.search(lead) and bool(_PAPERWORK.search(lead) or _SURE.search(lead))


def is_about_the_call(phrase: str) -> bool:
    return bool(_SURE.search(phrase) or _FOR_RESEARCH.search(phrase) or rules_out(phrase))
