"""The models of the textbooks, stated as their readers would state them. Each has a solution."""

from collections.abc import Iterator
from itertools import combinations, pairwise, product
from typing import Any

import numpy as np

from alife_csp import CSP


def _items(count: int, seed: int) -> tuple[list[int], int]:
    """Sizes from 20 to 100, and the bins of 150 that first-fit decreasing needs for them."""
    sizes = np.random.default_rng(seed).integers(20, 101, count).tolist()
    loads: list[int] = []
    for size in sorted(sizes, reverse=True):
        if all(load + size > 150 for load in loads):
            loads.append(0)
        loads[next(at for at, load in enumerate(loads) if load + size <= 150)] += size
    return sizes, len(loads)


def packing(count: int, seed: int) -> CSP:
    problem, (sizes, bins) = CSP(), _items(count, seed)
    problem.bin_packing(problem.add_array("bin", count, range(bins)), sizes, 150)
    return problem


def packing_with_bits(count: int, seed: int) -> CSP:
    problem, (sizes, bins) = CSP(), _items(count, seed)
    inside = problem.add_array("inside", (count, bins), range(2))
    problem.require(inside.sum(axis=1) == 1)
    problem.require(np.array(sizes) @ inside <= 150)
    return problem


def cryptarithm(text: str) -> CSP:
    problem, (*terms, total) = CSP(), text.replace("=", "+").split(" + ")
    letters = sorted(set(filter(str.isalpha, text)))
    digit = dict(zip(letters, problem.add_variables(letters, range(10)), strict=True))
    problem.all_different(digit)
    problem.require([digit[word[0]] > 0 for word in (*terms, total)])

    def number(word: str) -> Any:
        return sum(10**place * digit[letter] for place, letter in enumerate(reversed(word)))

    problem.require(sum(map(number, terms)) == number(total))
    return problem


def cipher(words: int, seed: int) -> CSP:
    """Which of 1 to 26 does each letter stand for, given the sums of some words?"""
    problem, rng = CSP(), np.random.default_rng(seed)
    worth, secret = problem.add_array("worth", 26, range(1, 27)), rng.permutation(26) + 1
    problem.all_different(worth)
    for word in rng.integers(0, 26, (words, 5)):
        problem.require(worth[word].sum() == secret[word].sum())
    return problem


def grocery(cents: int) -> CSP:
    """Four prices whose sum and product are the same."""
    problem = CSP()
    a, b, c, d = prices = problem.add_array("price", 4, range(cents))
    problem.require([a + b + c + d == cents, a * b * c * d == cents * 100**3])
    problem.ordered(prices)
    return problem


def roster(nurses: int, days: int) -> CSP:
    """Exact cover, fair loads, no early shift after a later one, and two days off in any seven."""
    problem, need = CSP(), {"early": nurses // 4, "late": nurses // 4, "night": nurses // 5}
    shift = problem.add_array("shift", (nurses, days), ["off", *need])
    for day in shift.T:
        problem.cardinality(day, need)
    nights = need["night"] * days // nurses
    for own in shift:
        problem.count(own, "night", "in", range(nights, nights + 2))
        for pair in pairwise(own):
            problem.forbidden(pair, [("night", "early"), ("night", "late"), ("late", "early")])
        for first in range(days - 6):
            problem.count(own[first : first + 7], "off", ">=", 2)
    return problem


def roster_with_bits(nurses: int, days: int) -> CSP:
    problem, need = CSP(), nurses // 4
    works = problem.add_array("works", (nurses, days, 3), range(2))
    problem.require([works.sum(axis=0) == need, works.sum(axis=2) <= 1])
    problem.require(works[:, :-1, 2] + works[:, 1:, 0] <= 1)
    load, fair = works.sum(axis=(1, 2)), 3 * need * days // nurses
    problem.require([load >= fair, load <= fair + 1])
    for first in range(days - 4):
        problem.require(works[:, first : first + 5].sum(axis=(1, 2)) <= 4)
    return problem


def timetable(classes: int, periods: int, seed: int) -> CSP:
    """Each class and each teacher has a lesson in every period, and each room in all but two."""
    problem, rng = CSP(), np.random.default_rng(seed)
    when = problem.add_array("when", (classes, periods), range(periods))
    for spare in 0, 2:
        holder = rng.permuted(np.tile(np.arange(classes), (periods, 1)), axis=1).T
        holder[:, :spare] = -1
        for each in range(classes):
            problem.all_different(when[holder == each])
    for lessons in when:
        problem.all_different(lessons)
    return problem


def round_robin(teams: int) -> CSP:
    """Each pair meets once, each team plays once a week, and at most twice on any field."""
    problem, games = CSP(), list(combinations(range(teams), 2))
    week = problem.add_array("week", len(games), range(teams - 1))
    field = problem.add_array("field", len(games), range(teams // 2))
    problem.all_different(week * (teams // 2) + field)
    for team in range(teams):
        own = [team in game for game in games]
        problem.all_different(week[own])
        problem.cardinality(field[own], dict.fromkeys(range(teams // 2), range(3)))
    return problem


def block_design(points: int, size: int, meetings: int, ordered: bool = False) -> CSP:
    """Blocks of one size, in which each pair of points meets equally often."""
    problem, repeats = CSP(), meetings * (points - 1) // (size - 1)
    inside = problem.add_array("inside", (points, points * repeats // size), range(2))
    problem.require([inside.sum(axis=0) == size, inside.sum(axis=1) == repeats])
    problem.require([a @ b == meetings for a, b in combinations(inside, 2)])
    if ordered:
        problem.lex(inside)
        problem.lex(inside.T)
    return problem


def golfers(groups: int, size: int, weeks: int) -> CSP:
    problem = CSP()
    group = problem.add_array("group", (groups * size, weeks), range(groups))
    for week in group.T:
        problem.cardinality(week, dict.fromkeys(range(groups), size))
    problem.require([(a == b).sum() <= 1 for a, b in combinations(group, 2)])
    return problem


def golomb(marks: int, length: int) -> CSP:
    problem = CSP()
    at = problem.add_array("at", marks, range(length + 1))
    problem.require(at[0] == 0)
    problem.ordered(at, "<")
    problem.all_different([b - a for a, b in combinations(at, 2)])
    return problem


def langford(copies: int, numbers: int) -> CSP:
    problem = CSP()
    at = problem.add_array("at", (numbers, copies), range(numbers * copies))
    problem.all_different(at)
    for number, copy in product(range(numbers), range(1, copies)):
        problem.require(at[number, copy] == at[number, copy - 1] + number + 2)
    return problem


def crossword(side: int, words: int, seed: int) -> CSP:
    """A full square, of made-up words in which some letters are commoner than others."""
    problem, rng, share = CSP(), np.random.default_rng(seed), 1 / np.arange(3, 29)
    known = rng.choice(26, (words, side), p=share / share.sum())
    known[side : 2 * side] = known[:side].T
    letter = problem.add_array("letter", (side, side), range(26))
    for line in (*letter, *letter.T):
        problem.allowed(line, known)
    return problem


def models() -> Iterator[tuple[str, CSP]]:
    yield "120 items into bins", packing(120, 0)
    yield "60 items into bins", packing(60, 3)
    yield "50 items into bins, with 0/1 variables", packing_with_bits(50, 5)
    yield "120 items into bins, with 0/1 variables", packing_with_bits(120, 1)
    for text in "DONALD + GERALD = ROBERT", "SATURN + URANUS + NEPTUNE + PLUTO = PLANETS":
        yield text, cryptarithm(text)
    yield "cipher of 20 words", cipher(20, 0)
    yield "Grocery", grocery(711)
    yield "roster, 20 nurses and 28 days", roster(20, 28)
    yield "roster, 16 nurses, with 0/1 variables", roster_with_bits(16, 28)
    yield "timetable, 6 classes and 30 periods", timetable(6, 30, 0)
    yield "timetable, 12 classes and 30 periods", timetable(12, 30, 0)
    yield "round robin of 10 teams", round_robin(10)
    yield "block design (15, 3, 1)", block_design(15, 3, 1)
    yield "block design (13, 4, 1), in lexical order", block_design(13, 4, 1, ordered=True)
    yield "golfers, 4 groups of 4 for 5 weeks", golfers(4, 4, 5)
    for marks, length in (8, 34), (9, 44), (10, 55):
        yield f"Golomb ruler, {marks} marks on {length}", golomb(marks, length)
    for copies, numbers in (2, 32), (3, 17):
        yield f"Langford, {copies} copies of {numbers}", langford(copies, numbers)
    yield "crossword, 5 × 5 from 1,500 words", crossword(5, 1500, 0)
