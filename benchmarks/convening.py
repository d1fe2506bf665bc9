"""Convened groups beside the first choices: what an officer gets by inviting each topic's best."""

import random
from statistics import mean

from common import print_machine, print_table
from experts import LIBRARIES, hidden_keywords

import lowtension_neo4j as lt

REQUESTS = 60


def requests_of(chose):
    chance = random.Random(0)
    return [chance.sample(list(chose), chance.choice((3, 4))) for _ in range(REQUESTS)]


def figures(network, chose):
    shares, right, right_of_first, groups, peers = [], [], [], [], []
    for keywords in requests_of(chose):
        try:
            group = lt.convene(network, keywords)
            rankings = {each: lt.experts(network, each, limit=None) for each in keywords}
        except lt.InputError:  # no title or abstract is on one of the keywords
            continue
        groups.append(group)
        peers.append(
            lt.score(network, {rows[0]["id"] for rows in rankings.values()}, introduce=True)
        )
        for keyword, rows in rankings.items():
            scores = {row["id"]: row["score"] for row in rows}
            experts = [
                each.id for each in group.members if " ".join(keyword.split()) in each.covers
            ]
            shares += [scores[each] / rows[0]["score"] for each in experts]
            right += [each in chose[keyword] for each in experts]
            right_of_first.append(rows[0]["id"] in chose[keyword])
    return (
        REQUESTS - len(groups),
        mean(each.size for each in groups),
        mean(shares),
        sum(each.tension for each in groups) / sum(each.tension for each in peers),
        *(mean(len(each.introductions) for each in some) for some in (groups, peers)),
        mean(right),
        mean(right_of_first),
    )


def main():
    print_machine()
    rows = {name: figures(*hidden_keywords(name)) for name in LIBRARIES}
    rows["mean"] = tuple(map(mean, zip(*rows.values(), strict=True)))
    header = [
        "Library",
        "Refused",
        "Size",
        "Share of the best score",
        "Tension over the first choices'",
    ]
    header += ["Introductions", "The first choices'", "Chose their keyword", "The first choices"]
    print_table(header, [[name, *(f"{each:.3g}" for each in row)] for name, row in rows.items()])


if __name__ == "__main__":
    main()
