"""Bounds on input, set well above real use, so that a broken file is refused quickly."""

from lowtension_neo4j.core.errors import UsageError

DECOMPRESSED_BYTES = 8 * 2**30
EXPANSION_RATIO = 200
UNSTREAMED_CHARACTERS = 2**30
LINE_CHARACTERS = 2**24
FIELD_CHARACTERS = 2**20
NESTING_DEPTH = 100
PROFILE_DIMENSIONS = 4096
SEEDS = 1000
SKILLS = 200
ALTERNATIVES = 50
TOPIC_CHARACTERS = 1000
BRIEF_CHARACTERS = 100_000

# Neo4j cannot index a value above about 8 kB. A network's name is indexed together with an id or
# with a result's name, and a character takes up to four bytes.
ID_CHARACTERS = 1000
NAME_CHARACTERS = 500


def check_length(text: str, what: str, limit: int) -> None:
    if len(text) > limit:
        remedy = "Give a longer text as --brief" if limit < BRIEF_CHARACTERS else "Shorten it"
        raise UsageError(
            f"A {what} of {len(text):,} characters is over the limit of {limit:,}. {remedy}."
        )


PROPOSALS = 2_000
"""In one assignment."""
