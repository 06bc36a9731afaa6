"""Solves the relaxation under looser rules first. Its bound holds under the real ones, and is far easier to prove."""

from dataclasses import replace

from solver.engine.board import Certificate
from solver.engine.crew import Crew
from solver.engine.dive import is_whole
from solver.engine.generation import Plan, generate
from solver.engine.master import Goal, Master
from solver.engine.proof import MIDDLING, QUICK, certify, settle, wish_for
from solver.engine.reuse import trimmed


def loosened(master: Master) -> Master | None:
    """The master without the rules that the bound table cannot see; None if none of them is on.

    Those rules often leave the count as it is, yet they mislead the heuristics and multiply the labels of a proof.
    """
    goal, day = master.goal, master.goal.day
    rules = replace(day.rules, max_driving=None, continuous_driving=None, min_span=0, changeover=0, break_places=None)
    if rules == day.rules:
        return None
    looser = Goal(day.under(replace(rules, allow_rides=True)), goal.rates, goal.passable)
    loose = Master(looser, master.wanted, master.splits, master.prices)
    loose.add(master.columns, master.x)
    loose.solve(1)
    return loose


def head_start(root: Master, loose: Master, crew: Crew) -> Certificate:
    """Prove the loose master's bound, and hand its prices and what is legal of its duties to the root."""
    generate(loose, crew, Plan(0, 0, 30, 0.03))
    certificates = []
    for attempt in (QUICK, QUICK, QUICK, QUICK, MIDDLING, MIDDLING):
        generate(loose, crew, Plan(1, 2, 15, 0.01))
        count = settle(loose)
        certificate, news = certify(loose, crew.lanes[0], attempt, wish_for(loose, count))
        certificates.append(certificate)
        if certificate.whole >= count or (attempt is MIDDLING and not (news and is_whole(loose.value))):
            break
        loose.solve(100)
    columns, origins = trimmed(loose.columns, root.goal.day, root.goal.rates, 1)
    root.prices, root.x = loose.prices, 0.0 * root.x
    root.add(columns, 0.5 * loose.x[origins])
    return max(certificates, key=Certificate.duties)
