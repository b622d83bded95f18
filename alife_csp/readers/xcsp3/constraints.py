"""The constraints of XCSP3-core: a function for each, which states it in all of its forms."""

from collections.abc import Callable
from typing import Any, NamedTuple

from alife_csp.csp import kinds
from alife_csp.csp.constraints import Bound, Table, same_length
from alife_csp.csp.expressions import Expr, Term, all_of, any_of, op_of, total
from alife_csp.csp.model import CSP
from alife_csp.errors import InputError
from alife_csp.readers.xcsp3.parts import Parts
from alife_csp.readers.xcsp3.terms import as_integers, as_terms, as_values, as_variables
from alife_csp.readers.xcsp3.tree import Node
from alife_csp.readers.xcsp3.tuples import read_transitions, read_tuples, read_unary

Post = Callable[[Parts, CSP], None]


class Reader(NamedTuple):
    parts: tuple[str, ...]  # the elements that the constraint may hold
    post: Post


READERS: dict[str, Reader] = {}


def _reads(tags: str, parts: str) -> Callable[[Post], Post]:
    """Register a function as the reader of these tags, which may hold these child elements."""

    def register(post: Post) -> Post:
        READERS.update(dict.fromkeys(tags.split(), Reader(tuple(parts.split()), post)))
        return post

    return register


@_reads("intension", "function")
def _intension(parts: Parts, problem: CSP) -> None:
    problem.require(parts.term("function"))


@_reads("extension", "list supports conflicts")
def _extension(parts: Parts, problem: CSP) -> None:
    scope, table = as_variables(parts.terms()), parts.one("supports", "conflicts")
    if not scope:
        raise InputError("<extension> needs at least one variable")
    if len(scope) == 1 and "(" not in table.text:
        rows = tuple(read_unary(parts.reader, table, scope[0].name))
    else:
        shape = len(scope), not all(map(problem.scope.is_numeric, scope))
        rows = parts.cached((table.text, shape), lambda: read_tuples(parts.reader, table, *shape))
    problem.state(Table(tuple(each.name for each in scope), rows, table.tag == "supports"))


@_reads("instantiation", "list values")
def _instantiation(parts: Parts, problem: CSP) -> None:
    scope, values = parts.items("list"), parts.items("values")
    if len(scope) != len(values):
        scope = [item for item in scope if item is not None]
    if len(scope) != len(values):
        raise InputError(f"<instantiation> has {len(scope)} variables but {len(values)} values")
    for item, value in zip(scope, values, strict=True):
        if not isinstance(value, str):  # a * leaves the variable free
            problem.require(as_variables([item])[0].eq(as_values([value])[0]))


@_reads("clause", "list")
def _clause(parts: Parts, problem: CSP) -> None:
    literals = parts.terms()
    negated = [each.args[0] for each in literals if isinstance(each, Expr) and each.op == "not"]
    positive = [each for each in literals if op_of(each) != "not"]
    problem.clause(as_variables(positive), as_variables(negated))


@_reads("regular", "list transitions start final")
def _regular(parts: Parts, problem: CSP) -> None:
    starts, finals = parts.one("start").text.split(), parts.one("final").text.split()
    if len(starts) != 1:
        raise InputError(f"<start> must hold one state, not {len(starts)}")
    word = tuple(as_variables(parts.terms()))
    problem.add(kinds.Regular(word, _transitions(parts), starts[0], tuple(finals)))


@_reads("mdd", "list transitions")
def _mdd(parts: Parts, problem: CSP) -> None:
    arcs = _transitions(parts)
    sources, targets = {arc[0] for arc in arcs}, {arc[2] for arc in arcs}
    roots, terminals = sources - targets, targets - sources
    if len(roots) != 1 or len(terminals) != 1:
        raise InputError(
            f"an <mdd> has one root and one terminal, not {len(roots)} and {len(terminals)}"
        )
    word = tuple(as_variables(parts.terms()))
    problem.add(kinds.Regular(word, arcs, roots.pop(), tuple(terminals)))


def _transitions(parts: Parts) -> Any:
    node = parts.one("transitions")
    return parts.cached(node, lambda: read_transitions(parts.reader, node))


@_reads("allDifferent", "list matrix except")
def _all_different(parts: Parts, problem: CSP) -> None:
    if len(parts.every("list")) > 1 and not parts.has("matrix"):
        excepted = parts.rows("except") if parts.has("except") else ()
        problem.add(kinds.DifferentLists(parts.lists(), excepted))
        return
    listed, values = parts.one("list", "matrix"), as_values(parts.optional_terms("except"))
    lines = parts.reader.matrix(listed) if listed.tag == "matrix" else [parts.reader.items(listed)]
    if listed.tag == "matrix":
        lines += map(list, zip(*lines, strict=True))
    for line in lines:
        problem.all_different(as_terms(item for item in line if item is not None), values)


@_reads("allEqual", "list except")
def _all_equal(parts: Parts, problem: CSP) -> None:
    problem.all_equal(parts.terms(), as_values(parts.optional_terms("except")))


@_reads("ordered", "list lengths operator")
def _ordered(parts: Parts, problem: CSP) -> None:
    lengths = parts.terms("lengths") if parts.has("lengths") else None
    problem.ordered(parts.terms(), _order(parts), lengths)


@_reads("lex", "list matrix operator")
def _lex(parts: Parts, problem: CSP) -> None:
    if not parts.has("matrix"):
        if len(parts.every("list")) < 2:
            raise InputError("<lex> needs a <matrix>, or two or more <list>")
        problem.lex(parts.lists(), _order(parts))
        return
    rows = parts.rows(parts.one("matrix", "list").tag)
    problem.lex(rows, _order(parts))
    problem.lex(zip(*rows, strict=True), _order(parts))


def _order(parts: Parts) -> str:
    return parts.one("operator").text.strip()


@_reads("precedence", "list values")
def _precedence(parts: Parts, problem: CSP) -> None:
    terms = parts.terms()
    if parts.has("values"):
        values, covered = as_values(parts.terms("values")), parts.one("values").flag("covered")
        problem.precedence(terms, values, covered=covered)
    else:
        checked = map(problem.scope.check, terms)
        every: set[Any] = set().union(*map(problem.scope.values, checked))
        problem.precedence(terms, sorted(every))


@_reads("sum", "list coeffs condition")
def _sum(parts: Parts, problem: CSP) -> None:
    terms = parts.terms()
    coefficients = parts.terms("coeffs") if parts.has("coeffs") else (1,) * len(terms)
    problem.add(kinds.Linear(terms, coefficients, parts.bound()))


@_reads("knapsack", "list weights profits condition limit")
def _knapsack(parts: Parts, problem: CSP) -> None:
    bounds = [Bound("le", parts.term("limit"))] if parts.has("limit") else []
    bounds += map(parts.bound, parts.every("condition"))
    if len(bounds) != 2:
        raise InputError("<knapsack> needs a <condition> on the weights and one on the profits")
    for tag, bound in zip(("weights", "profits"), bounds, strict=True):
        problem.add(kinds.Linear(parts.terms(), parts.terms(tag), bound))


@_reads("count", "list values condition")
def _count(parts: Parts, problem: CSP) -> None:
    problem.add(kinds.Count(parts.terms(), parts.terms("values"), parts.bound()))


@_reads("nValues", "list except condition")
def _n_values(parts: Parts, problem: CSP) -> None:
    bound, excepted = parts.bound(), as_values(parts.optional_terms("except"))
    problem.n_values(parts.terms(), bound.op, bound.limit, excepted)


@_reads("cardinality", "list values occurs")
def _cardinality(parts: Parts, problem: CSP) -> None:
    occurs = tuple(
        Bound("in", item) if isinstance(item, range) else Bound("eq", as_terms([item])[0])
        for item in parts.items("occurs")
        if item is not None
    )
    closed = parts.one("values").flag("closed")
    problem.add(kinds.Cardinality(parts.terms(), parts.terms("values"), occurs, closed))


@_reads("minimum maximum", "list index condition")
def _extreme(parts: Parts, problem: CSP) -> None:
    terms, is_least = parts.terms(), parts.node.tag == "minimum"
    if parts.has("index"):
        extreme = Bound("eq", Expr("min" if is_least else "max", terms))
        rank = _rank(parts.one("index"))
        problem.add(kinds.Element(terms, parts.term("index"), extreme, parts.start(), rank))
    if parts.has("condition") or not parts.has("index"):
        problem.add((kinds.Minimum if is_least else kinds.Maximum)(terms, parts.bound()))


@_reads("minimumArg maximumArg", "list condition")
def _extreme_index(parts: Parts, problem: CSP) -> None:
    terms, bound, rank = parts.terms(), parts.bound(), _rank(parts.node)
    strictly, weakly = ("lt", "le") if parts.node.tag == "minimumArg" else ("gt", "ge")
    to_earlier, to_later = (strictly if rank == end else weakly for end in ("first", "last"))
    parts.reader.count_terms(len(terms) ** 2)
    ways = []
    for i, term in enumerate(terms):
        beats = [Expr(to_earlier, (term, other)) for other in terms[:i]]
        beats += [Expr(to_later, (term, other)) for other in terms[i + 1 :]]
        ways.append(all_of([bound.on(i + parts.start()), *beats]))
    problem.require(any_of(ways))


@_reads("element", "list matrix index value condition")
def _element(parts: Parts, problem: CSP) -> None:
    listed, target = parts.one("list", "matrix"), parts.one("value", "condition")
    bound = Bound("eq", parts.term("value")) if target.tag == "value" else parts.bound()
    if listed.tag == "matrix":
        items, index = _flattened(parts, problem)
        problem.add(kinds.Element(items, index, bound, 0, _rank(parts.one("index"))))
    elif parts.has("index"):
        items, rank = tuple(as_terms(parts.items("list"))), _rank(parts.one("index"))
        problem.add(kinds.Element(items, parts.term("index"), bound, parts.start(), rank))
    else:
        problem.require(any_of(map(bound.on, parts.terms())))


def _flattened(parts: Parts, problem: CSP) -> tuple[tuple[Term, ...], Term]:
    """Return a matrix and its two indices as a flat list and one index from 0."""
    matrix, rows, indices = parts.one("matrix"), parts.rows("matrix"), parts.terms("index")
    if len(indices) != 2:
        raise InputError(f"<element> on a matrix needs two indices, not {len(indices)}")
    row, column = indices
    width, left = len(rows[0]), matrix.number("startColIndex")
    low, high = problem.scope.bounds(column)
    if low < left or high >= left + width:
        # Otherwise a column past the edge would land in the next row.
        problem.require(Bound("in", range(left, left + width)).on(column))
    flat = total((Expr("mul", (row, width)), column))
    offset = matrix.number("startRowIndex") * width + left
    return tuple(item for cells in rows for item in cells), flat - offset if offset else flat


def _rank(node: Node) -> Any:
    return node.choice("rank", ("any", "first", "last"), "any")


@_reads("channel", "list value")
def _channel(parts: Parts, problem: CSP) -> None:
    if parts.has("value"):
        problem.add(kinds.Indicator(parts.terms(), parts.term("value"), parts.start()))
    elif len(nodes := parts.every("list")) == 2:
        first, second = parts.lists()
        problem.add(kinds.Channel(first, second, *(node.number("startIndex") for node in nodes)))
    else:
        problem.channel(parts.terms(), parts.terms(), parts.start())


@_reads("circuit", "list size")
def _circuit(parts: Parts, problem: CSP) -> None:
    size = parts.term("size") if parts.has("size") else None
    problem.add(kinds.Circuit(parts.terms(), size, parts.start()))


@_reads("noOverlap", "origins lengths")
def _no_overlap(parts: Parts, problem: CSP) -> None:
    tags = "origins", "lengths"
    if any(parts.one(tag).text.lstrip().startswith("(") for tag in tags):
        origins, lengths = map(parts.rows, tags)
    else:
        origins, lengths = (tuple(zip(parts.terms(tag))) for tag in tags)
    problem.add(kinds.NoOverlap(origins, lengths, parts.node.flag("zeroIgnored", default=True)))


@_reads("cumulative", "origins lengths ends heights condition")
def _cumulative(parts: Parts, problem: CSP) -> None:
    origins, lengths = parts.terms("origins"), parts.terms("lengths")
    problem.add(kinds.Cumulative(origins, lengths, parts.terms("heights"), parts.bound()))
    if parts.has("ends"):
        same_length("the origins and the ends", origins, ends := parts.terms("ends"))
        for origin, length, end in zip(origins, lengths, ends, strict=True):
            problem.require(total((origin, length)).eq(end))


@_reads("binPacking", "list sizes condition conditions limits loads")
def _bin_packing(parts: Parts, problem: CSP) -> None:
    node = parts.one("condition", "conditions", "limits", "loads")
    bounds: Bound | tuple[Bound, ...]
    if node.tag == "condition":
        bounds = parts.bound()
    elif node.tag == "conditions":
        bounds = tuple(parts.reader.conditions(node))
    else:
        op = "le" if node.tag == "limits" else "eq"
        bounds = tuple(Bound(op, term) for term in parts.terms(node.tag))
    sizes = tuple(as_integers(parts.terms("sizes")))
    first, count = node.number("startIndex"), 0 if isinstance(bounds, Bound) else len(bounds)
    problem.add(kinds.BinPacking(parts.terms(), sizes, bounds, range(first, first + count)))
