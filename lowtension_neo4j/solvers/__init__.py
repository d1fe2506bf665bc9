"""The algorithms. Each takes a `Problem` in arrays, and knows nothing of Neo4j or of files."""

from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from lowtension_neo4j.solvers.problem import Problem, Solution


class Algorithm(NamedTuple):
    module: str
    """Has `solve(problem)`. It is imported on first use, since that loads compiled code."""
    honours: frozenset[str]
    """The parts of a request, and the options, that it can honour."""


_LEAVING_OUT = frozenset(
    {"exclude", "active_since", "independent_of", "conflict_years", "only", "without"}
)
_ALWAYS = _LEAVING_OUT | {"algorithm", "weighted", "missing_profiles"}
_JOINS = _ALWAYS | {"seeds", "skills", "include", "min_papers", "leeway", "seat", "context"}
_REQUIREMENTS = {"size", "min_size", "max_size", "holders", "max_skills"}
_CONVENING = {"compact", "introduce", "max_per", "min_distinct", "connectors"}
_SEARCHES = _JOINS | _REQUIREMENTS | _CONVENING | {"sizes", "effort", "time_limit", "random_seed"}

ALGORITHMS = {
    "best": Algorithm("best", _SEARCHES | {"top"}),
    "exact": Algorithm("exact", _SEARCHES),
    "ctree-e": Algorithm("published", _JOINS),
    "ctree-s": Algorithm("published", _JOINS),
    "cpeel-r": Algorithm("published", _JOINS | {"random_seed"}),
    "cpeel-s": Algorithm("published", _JOINS),
    "cpeel-m": Algorithm("published", _JOINS),
    "cocktail": Algorithm("published", _JOINS),
    "greedy": Algorithm("published.greedy", _ALWAYS | {"size"}),
}


def solve(problem: "Problem") -> "Solution":
    """Run the algorithm that the problem's options name. Some component must be usable."""
    module = import_module(f"{__name__}.{ALGORITHMS[problem.options.algorithm].module}")
    solution: Solution = module.solve(problem)
    return solution
