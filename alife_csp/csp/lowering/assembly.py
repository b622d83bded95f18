"""From a `Layout` to the arrays of a `Network`. space/records.py describes them."""

import numpy as np

from alife_csp.csp.lowering.layout import Layout, Links
from alife_csp.csp.lowering.lists import Lists, batches, owners
from alife_csp.csp.space import records
from alife_csp.csp.space.records import CLAUSE, LINK


def assemble(layout: Layout) -> dict[str, np.ndarray]:
    """The fields that hold the constraints. The layout is used up.

    The units come in this order: groups and clauses, gauges, links.
    """
    links = _all_links(layout)
    first_gauge = sum(len(batch.sizes) for batch in layout.units)
    first_link = first_gauge + len(layout.gauges)
    rows = np.zeros(len(layout.first), records.ROW)
    rows["first"] = layout.first
    units = np.zeros(first_link + len(links.ends), records.UNIT)
    spots, indices = _lay_spots(layout, units)
    return {
        "rows": rows,
        "units": units,
        "spots": spots,
        "indices": indices,
        "numbers": layout.numbers.join(),
        "gauges": _lay_gauges(layout, units[first_gauge:first_link]),
        "slots": _lay_slots(layout, rows, first_gauge),
        "links": _lay_links(links, rows, units, first_link),
    }


def _lay_spots(layout: Layout, units: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Tell each group and clause its spots, and each spot its groups and then its clauses."""
    first_list = layout.indices.reserve(sum(int(batch.sizes.sum()) for batch in layout.units))
    indices = layout.indices.join()
    members = [indices[batch.start : batch.start + batch.sizes.sum()] for batch in layout.units]
    spots = np.zeros(layout.first[-1] + 1, records.SPOT)
    lists = Lists(2 * len(spots))  # two for each spot
    for batch, its_spots in zip(layout.units, members, strict=True):
        lists.expect(2 * its_spots + (batch.kind == CLAUSE))
    lists.open(indices[first_list:])
    first_unit = 0
    for batch, its_spots in zip(layout.units, members, strict=True):
        lists.append(2 * its_spots + (batch.kind == CLAUSE), owners(batch.sizes, first_unit))
        these = units[first_unit : first_unit + len(batch.sizes)]
        these["kind"], these["source"] = batch.kind, batch.sources
        these["stop"] = stops = batch.start + np.cumsum(batch.sizes)
        these["start"] = stops - batch.sizes
        first_unit += len(these)
    lists.bounds += first_list
    spots["units"], spots["clauses"] = lists.bounds[0:-1:2], lists.bounds[1::2]
    del lists
    spots["row"][:-1] = owners(layout.widths)
    return spots, indices


def _lay_gauges(layout: Layout, units: np.ndarray) -> np.ndarray:
    gauges = np.zeros(len(units), records.GAUGE)
    units["gauge"] = np.arange(len(units))
    for name in ("kind", "source", "start", "stop"):
        units[name] = [gauge[name] for gauge in layout.gauges]
    for name in records.GAUGE.names or ():
        gauges[name] = [gauge.get(name, 0) for gauge in layout.gauges]
    return gauges


def _lay_slots(layout: Layout, rows: np.ndarray, first_gauge: int) -> np.ndarray:
    row, gauge, position, at = np.array(layout.slots, np.int64).reshape(-1, 4).T
    by_row = Lists.of(len(rows), row)
    rows["slots"], order = by_row.bounds[:-1], by_row.items
    slots = np.zeros(len(order), records.SLOT)
    slots["unit"] = first_gauge + gauge[order]
    slots["position"], slots["at"] = position[order], at[order]
    return slots


def _all_links(layout: Layout) -> Links:
    lone = np.array(layout.lone_links, np.int32).reshape(-1, 5)
    parts = [*layout.links, Links(lone[:, :2], lone[:, 2:4], lone[:, 4])]
    return Links(*(np.concatenate(field, dtype=np.int32) for field in zip(*parts, strict=True)))


def _lay_links(links: Links, rows: np.ndarray, units: np.ndarray, first_link: int) -> np.ndarray:
    """Link i has the ends 2i and 2i + 1. Each end becomes a half link, in its row's stretch."""
    row_of_end, relation_of_end = links.ends.ravel(), links.relations.ravel()
    by_row = Lists.of(len(rows), row_of_end)
    rows["links"] = by_row.bounds[:-1]
    first_spot = rows["first"].copy()
    halves = np.zeros(len(row_of_end), records.HALF_LINK)
    half_of_end = np.empty(len(halves), np.int32)
    for batch in batches(len(halves)):
        these, ends = halves[batch], by_row.items[batch]
        these["row"] = other_rows = row_of_end[ends ^ 1]
        these["first"] = first_spot[other_rows]
        these["relation"] = relation_of_end[ends]
        these["unit"] = first_link + ends // 2
        half_of_end[ends] = np.arange(batch.start, batch.stop)
    for batch in batches(len(links.ends)):
        these = units[first_link:][batch]
        these["kind"], these["source"] = LINK, links.sources[batch]
        these["start"], these["stop"] = half_of_end.reshape(-1, 2)[batch].T
    return halves
