"""Ranked experts in the terminal."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from lowtension_neo4j.core.result import Evidence
from lowtension_neo4j.reports.people import origin_of, standing
from lowtension_neo4j.reports.terminal import say


def show_experts(rows: Sequence[Mapping[str, Any]]) -> None:
    names = [row["name"] for row in rows]
    for row in rows:
        known_as = f" ({row['id']})" if names.count(row["name"]) > 1 else ""
        say(f"{row['name']}{known_as}  {origin_of(row['properties'])}".strip(), "bold")
        evidence = Evidence("", row["papers"], (), (), row["rank"], row["among"], row["latestYear"])
        evidence = replace(evidence, led=row["led"], strength=row["strength"])
        say(f"  {standing(evidence)}; score {row['score']:.2f}")
        for title in row["titles"]:
            say(f"  - {title}", "dim")
        say()
