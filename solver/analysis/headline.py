"""A result in a sentence or two, claiming no more than was proven."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import ceil

from solver.analysis import wording
from solver.analysis.reliefs import left_out
from solver.audit import Report
from solver.audit.buses import Peak
from solver.model import Result, Roster, Segment, Text, Trip, clock
from solver.model.result import costs_less


def headline(result: Result, buses: Text | None = None, trips: Mapping[str, Trip] | None = None) -> Text:
    """`buses` is what `buses_needed` says of the result's roster. Run cutting needs the timetable's `trips`, by id."""
    claim = [*_over_limit(result)] or [_claim(result), *_estimate(result)]
    return wording.sentences([*claim, *filter(None, [buses]), *_left_out(result, trips or {}), *_cut_short(result)])


def buses_needed(buses: int, least: Peak) -> Text | None:
    """A roster's buses, beside the least that its trips allow."""
    if not buses:
        return None
    if not least.buses:
        text = Text("{buses}.", "車両は{buses}。")
    elif buses == least.buses:
        text = Text("{buses}, the least that the timetable allows.", "車両は{buses}で、この時刻表での最少です。")
    elif buses > least.buses:
        text = Text(
            "{buses}; the timetable needs at least {least:,}, at {at}.",
            "車両は{buses}（時刻表からの下限は{at}の{least:,}両）。",
        )
    else:  # Only a roster that cannot be driven has fewer.
        return None
    count = wording.counted(buses, "{n} bus", "{n} buses", "{n}両")
    return text.format(buses=count, least=least.buses, at=clock(least.at))


def percent_over(gap: float) -> float:
    """Rounded up to a tenth, so that it stays true and only a proof reads as 0."""
    return max(ceil(1000 * gap - 1e-9), 1 if gap else 0) / 10


def is_as_solved(result: Result, report: Report) -> bool:
    """Whether the check finds in the result's roster only what the result admits: trips left out, and limits passed."""
    others = len(report.violations) - len(report.gaps) - len(limits_passed(report))
    return (
        set(report.missing) == _admitted(result, report)
        and not others
        and bool(limits_passed(report)) == bool(result.unmet)
    )


def _admitted(result: Result, report: Report) -> set[str]:
    """A segment of 0 minutes needs no driver, so the check never misses one."""
    names = (trip.trip_id for trip in result.uncovered)
    return {name for name in names if not isinstance(trip := report.trips.get(name), Segment) or trip.minutes}


def limits_passed(report: Report) -> tuple[Text, ...]:
    return tuple(found.text for found in report.findings if found.rule not in ("missing_trip", "repeated_trip"))


def edited_headline(result: Result, report: Report, buses: Text | None = None) -> Text:
    """The headline after edits. `report` judges the edited roster under the result's own data and rules."""
    admitted = _admitted(result, report)
    faults = [
        found
        for found in report.violations
        if found.rule != "missing_trip" or not admitted.issuperset([found.trip_id, *found.more_ids])
    ]
    if faults:
        broken = wording.counted(
            len(faults),
            "{{duties}}, not legal: {n} violation.",
            "{{duties}}, not legal: {n} violations.",
            "{{duties}}。規則違反が{n}件あり、このままでは使えません。",
        )
        return broken.format(duties=wording.duties(len(report.duties)))
    roster = Roster(duty.duty for duty in report.duties)
    locks_stand = all(roster.by_id.get(name) == result.roster.by_id.get(name) for name in result.locked)
    undercut = result.objective == "cost" and costs_less(report.cost, result.cost_bound or 0)
    if not locks_stand or set(report.missing) != admitted or len(roster) < result.lower_bound or undercut:
        result = replace(result, lower_bound=0, cost_bound=None, locked=())
    missing = set(report.missing)
    uncovered = tuple(trip for trip in result.uncovered if trip.trip_id in missing)
    result = replace(result, roster=roster, uncovered=uncovered, cost=report.cost, unmet=(), lp_value=None)
    return wording.sentences([Text("Edited:", "編集済み："), headline(result, buses, report.trips)])


def _over_limit(result: Result) -> Iterator[Text]:
    if result.unmet:
        yield Text(
            "Not legal: no roster was found within the limits. The nearest has {duties}.",
            "規則違反：上限を守れる仕業表は見つかっていません。最も近い案は{duties}です。",
        ).format(duties=wording.duties(result.duties))
        yield from result.unmet


def _about_cost(result: Result) -> Text:
    if result.cost is None:
        return Text("{duties}.", "{duties}。")
    cost = Text("{{duties}}, at a cost of {cost:,.0f} weighted minutes.", "{{duties}}、コスト{cost:,.0f}換算分。")
    if result.status == "optimal":
        proof = Text("No legal roster{locks} costs less.", "{locks}規則を守ってこれより安くすることはできません。")
    elif gap := result.cost_gap:
        proof = Text(
            "That is at most {gap:.1f}% over the least possible{{scope}}.",
            "{{scope}}最小のコストとの差は{gap:.1f}%以内です。",
        ).format(gap=percent_over(gap))
    else:
        proof = Text("It is not known how much less would do.", "どこまで下げられるかは未確認です。")
    return wording.sentences([cost.format(cost=result.cost), proof])


def _claim(result: Result) -> Text:
    if not result.duties:
        return Text("No duties.", "仕業はありません。")
    if result.objective == "cost":
        text = _about_cost(result)
    elif not result.lower_bound:
        text = Text("{duties}. It is not known whether fewer would do.", "{duties}。さらに減らせるかは未確認です。")
    elif result.status == "optimal":
        text = Text(
            "{duties}. No legal roster{locks} has fewer.",
            "{duties}。{locks}規則を守ってこれより少なくすることはできません。",
        )
    else:
        text = Text(
            "{duties}; at least {bound:,} {are} needed{scope}.", "{duties}。{scope}少なくとも{bound:,}仕業が必要です。"
        )
    locks = scope = Text("", "")
    if result.locked:
        kept = wording.counted(len(result.locked), "the locked duty", "the {n} locked duties", "固定した{n}仕業")
        locks = Text(" that keeps {kept}", "{kept}を残す限り、").format(kept=kept)
        scope = Text(", given {kept}", "{kept}を残す限り、").format(kept=kept)
    are = "is" if result.lower_bound == 1 else "are"
    return text.format(
        duties=wording.duties(result.duties), bound=result.lower_bound, are=are, locks=locks, scope=scope
    )


def _estimate(result: Result) -> Iterator[Text]:
    if result.estimate is not None:
        text = Text("Estimate, not proven: about {n:,} are needed.", "未証明の見込みでは、約{n:,}仕業が必要です。")
        yield text.format(n=result.estimate)


def _left_out(result: Result, trips: Mapping[str, Trip]) -> Iterator[Text]:
    entries = left_out(result.uncovered, trips)
    blocks = any(isinstance(trips.get(one.trip_id), Segment) for one in entries)
    impossible = sum(one.proven for one in entries)
    if impossible:
        yield wording.counted(
            impossible,
            "This leaves out {{work}} that fits no legal duty.",
            "This leaves out {{work}} that fit no legal duty.",
            "ただし、規則を守るどの仕業にも入らない{{work}}を除きます。",
        ).format(work=wording.work(impossible, blocks))
    if unplaced := len(entries) - impossible:
        yield wording.counted(
            unplaced,
            "{{work}} has no driver: the search did not place it.",
            "{{work}} have no driver: the search did not place them.",
            "{{work}}は割り当てが見つからず、担当がありません。",
        ).format(work=wording.work(unplaced, blocks))


def _cut_short(result: Result) -> Iterator[Text]:
    if result.objective == "cost" and result.status == "optimal":
        return
    if result.stopped and result.status == "optimal":
        yield Text(
            "The search was stopped early; more time may cut the hours.",
            "探索は途中で停止しました。時間をかければ労働時間を減らせる可能性があります。",
        )
    elif result.stopped:
        yield Text(
            "The search was stopped early; more time may improve this.",
            "探索は途中で停止しました。時間をかければ改善する可能性があります。",
        )
