"""A result as one HTML file that needs nothing else."""

import base64
import hashlib
import re
from pathlib import Path
from typing import Any, NamedTuple

import jinja2
import numpy as np

from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.result import Result
from lowtension_neo4j.reports import explain, people
from lowtension_neo4j.reports.drawing import draw_group, draw_profiles
from lowtension_neo4j.reports.repeating import request_in_words
from lowtension_neo4j.reports.text import part_of

_TEMPLATES = Path(__file__).with_name("templates")
_MOST_DRAWN = 30
"""Each size takes about a second to draw."""
_CURVE = np.array([[60, 20], [620, 190]])
"""The corners of the curve's plot, in the SVG's units."""
_TAG = re.compile("<[^>]*>")
_OWN_ID = re.compile(r'(\bid="|href="#|url\(#)')


class Panel(NamedTuple):
    group: Result
    drawing: str
    profiles: str


def report(result: Result, network: Network | None = None) -> bytes:
    """`network` has the names of those whom the request gives by id, and who are no members."""
    script = (_TEMPLATES / "slider.js").read_text("utf-8")
    panels = [_panel(group) for group in [*_drawn(result)[:-1], result]]
    return rendered(
        "report.html",
        result=result,
        panels=panels,
        request=request_in_words(result, network),
        points=_points(result) if len(result.sizes) > 1 else [],
        explain=explain,
        people=people,
        part_of=part_of,
        script=script,
        # The page allows this one script, so nothing in a name could ever run.
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def rendered(template: str, **values: Any) -> bytes:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_TEMPLATES), autoescape=True, trim_blocks=True
    )
    page = environment.get_template(template).render(**values)
    return page.encode(errors="replace")


def _drawn(result: Result) -> list[Result]:
    """All sizes, or of very many the knee and an even spread."""
    spread = np.linspace(0, len(result.sizes) - 1, _MOST_DRAWN).round()
    knee = result.knee
    return [group for place, group in enumerate(result.sizes) if place in spread or group is knee]


def _panel(group: Result) -> Panel:
    def inline(svg: bytes, kind: str) -> str:
        # Ids repeat from picture to picture, and one in a hidden picture would draw nothing.
        prefixed = rf"\g<1>{kind}{group.size}-"
        text = svg[svg.index(b"<svg") :].decode()
        return _TAG.sub(lambda tag: _OWN_ID.sub(prefixed, tag[0]), text)

    return Panel(
        group, inline(draw_group(group, "svg"), "group"), inline(draw_profiles(group), "profiles")
    )


def _points(result: Result) -> list[tuple[float, float, explain.Step]]:
    """Where each size lies on the curve, whose axis of tension starts at 0."""
    (left, top), (right, bottom) = _CURVE
    first, last = result.sizes[0], result.sizes[-1]
    highest = max(group.tension for group in result.sizes)
    return [
        (
            round(float(np.interp(step.group.size, (first.size, last.size), (left, right))), 1),
            round(float(np.interp(step.group.tension, (0, highest), (bottom, top))), 1),
            step,
        )
        for step in explain.steps(result)
    ]
