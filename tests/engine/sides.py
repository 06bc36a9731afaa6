"""Side constraints for tests, and their coefficients as read from the checker's own layout of a duty."""

import numpy as np

from solver import Duty
from solver.engine.kernels.arrays import END, LEAVE, MOMENTS, RESUME, START
from solver.engine.problem.columns import Rates
from solver.engine.problem.side_constraints import Row, SideConstraints


def random_sides(day, draw, rows):
    """In place of the day's own. Some also have rates."""

    def row():
        work, empty, pay, change, deadhead = draw.uniform(0, 0.01, 5) * (draw.random(5) < 0.15)
        at_depot = draw.uniform(-0.5, 1, (len(day.bases), day.size, MOMENTS))
        return Row(1.0, at_depot, draw.uniform(-1, 1), Rates(work, 0.0, empty, pay, 40 * change, 0.0, deadhead))

    own = SideConstraints.of(day)
    return own.only(np.zeros(len(own), bool)).with_rows([row() for _ in range(rows)])


def coefficients(side, report):
    day = side.day
    terms = side.at_depot[day.bases_for(report.depot, report.type)[0]]
    steps = [event for event in report.events if event.trip_id or event.kind == "split"]
    total = terms[day.index[steps[0].trip_id], START] + terms[day.index[steps[-1].trip_id], END]
    for before, event, after in zip(steps, steps[1:], steps[2:], strict=False):
        if event.kind == "split":
            total = total + terms[day.index[before.trip_id], LEAVE] + terms[day.index[after.trip_id], RESUME]
    amounts = report.work, 0, report.deadhead + report.riding, report.pay, report.route_changes, 0, report.deadhead
    return total + side.split * report.is_split + side.rates @ amounts


def reports_of(checker, day, columns):
    for column in range(len(columns)):
        legs = columns.legs_of(column)
        driven, rides = [day.ids[leg] for leg in legs if leg >= 0], [day.ids[~leg] for leg in legs if leg < 0]
        base = day.bases[columns.base[column]]
        yield checker.duty(Duty(str(column), driven, rides, base.depot, base.type and base.type.name))
