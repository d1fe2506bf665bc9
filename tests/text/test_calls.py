"""A call's subjects, whatever its structure and however it was saved."""

import pytest

import lowtension_neo4j as lt
from lowtension_neo4j.core import progress
from lowtension_neo4j.text.briefs.documents import brief_in
from lowtension_neo4j.text.briefs.subjects import read_call
from lowtension_neo4j.text.meaning import model
from tests.text.documents import STRICT, paragraph, pdf_file, word_file

PLAIN = """We fund research on coffee leaf rust in upland farms.
Work on flood forecasting for small rivers is welcome.
Projects may also study fish migration past dams.
A further priority is permafrost degradation."""
FOUR = {"coffee leaf rust", "flood forecasting", "fish migration", "permafrost degradation"}
LISTING = """Call for Proposals: Healthy Coasts
Background
Rising seas and mass tourism are altering the shores on which many towns depend.
Proposals should address one or more of the following themes:
- salt marshes as a defence against storms;
- the oyster microbiome in warm and polluted water;
- harbour noise, including that of ferries.
How to apply
Applications must be submitted through the portal by 1 March 2027."""


@pytest.fixture(scope="module", params=["model", "words"])
def topics(request):
    reader = model.tagged(model.tag_for(None)) if request.param == "model" else None

    def of(call):
        text = call if isinstance(call, str) else brief_in(call, "call")
        return [each.topic for each in read_call(text, reader).subjects]

    return of


@pytest.mark.parametrize(
    "call",
    [
        PLAIN,
        PLAIN.encode("utf-16"),
        PLAIN
        + "\nResearch on microplastic pollution is out of scope. We will not fund wind noise.",
        PLAIN + "\nWe do not fund:\n- microplastic pollution\n- wind turbine noise",
        PLAIN.replace("A further priority is", "Applications must address"),
        PLAIN.removesuffix(".") + "\nDeadline: 1 March 2027",
        PLAIN.replace("coffee", "cof\u00adfee").replace("forecasting", "fore -\ncasting"),
        word_file(PLAIN, space=STRICT, part="word/document2.xml"),
        word_file(
            PLAIN,
            paragraph("Soil salinity.", "<w:vanish/>") + paragraph("Heat islands.", "<w:strike/>"),
        ),
        pdf_file(PLAIN, password=""),
        pdf_file(PLAIN, drawing=b"1 2 m 3 4 l S\n" * 50_000),
        pdf_file(
            *(
                f"Marine biodiversity\n{line}\nSheet {n}"
                for n, line in enumerate(PLAIN.splitlines())
            )
        ),
    ],
)
def test_only_what_the_call_asks_for_is_a_topic(topics, call):
    assert set(topics(call)) == FOUR


def test_each_listed_theme_gives_a_topic_ahead_of_the_rest_however_it_was_saved(topics):
    pasted = topics(LISTING)
    assert pasted[:3] == ["salt marshes", "oyster microbiome", "harbour noise"]
    for saved in (word_file(LISTING), pdf_file(LISTING), pdf_file(LISTING.replace("- ", ""))):
        assert topics(saved) == pasted


@pytest.mark.parametrize("between", ["\n", ", ", "; "])
def test_a_list_of_topics_is_taken_as_typed(topics, between):
    assert topics(between.join(["torpor", "sleep", "Vision"])) == ["torpor", "sleep", "Vision"]


@pytest.mark.parametrize(
    "text", ["a" * 99_000, "a-" * 49_000, "kelp, " * 16_000, "(" * 99_000], ids=len
)
def test_a_text_that_is_no_call_gives_next_to_nothing(topics, text):
    assert len(topics(text)) <= 1


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b" \n", "has no text"),
        (b"%PDF-1.4 cut", "damaged or locked PDF"),
        (pdf_file(PLAIN, password="secret"), "damaged or locked PDF"),
        (b"PK\3\4 cut", "no Word document"),
        (word_file(PLAIN, "<w:p/>" * 3_000_000), "too much besides its text"),
        (b"\xd0\xcf\x11\xe0", "old or locked Word"),
        (b"\x89PNG\0\0", "no text in UTF-8"),
        (b"a" * 100_001, "limit of 100,000 characters"),
    ],
)
def test_a_brief_that_cannot_be_read_is_named(data, cause):
    with pytest.raises(lt.InputError, match=f"^call.* .*{cause}"):
        brief_in(data, "call")


@pytest.mark.parametrize("saved", [word_file, pdf_file])
def test_reading_stops_when_nobody_waits(saved):
    def stop():
        raise lt.LowtensionError("gone")

    with progress.stoppable(stop), pytest.raises(lt.LowtensionError, match=r"^gone$"):
        brief_in(saved(PLAIN), "call")


def test_an_amount_in_any_currency_and_a_contact_give_no_topic(topics):
    call = """Call for proposals
Amount available: NOK 120 million.
Themes:
1. Heat pumps
2. Contact tracing
Contact: Kari Nordmann, senior adviser"""
    assert topics(call) == ["heat pumps", "contact tracing"]
