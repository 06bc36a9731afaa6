"""Bounds under looser rules. They hold under the real ones, and are far easier to prove."""

from dataclasses import replace

from solver.engine.bounds.farley import certify, target_value_for
from solver.engine.master.generation import generate
from solver.engine.master.objective import Objective
from solver.engine.master.restricted import Master
from solver.engine.params.proofs import CountProofParams, ProofParams
from solver.engine.problem.unseen_rules import rules_seen, rules_seen_exactly
from solver.engine.state import Certificate
from solver.engine.warm_start import trimmed
from solver.engine.workers import Workers
from solver.model import Rules


def relaxed_master(master: Master) -> Master | None:
    """The master without the rules that the completion bounds cannot see; None if none of them is on.

    Those rules often leave the count as it is, yet they mislead the heuristics and multiply the labels of a proof.
    """
    day = master.objective.day
    return _under(master, rules_seen(day, by_paid_time=any(master.objective.rates) or day.cutting))


def unlimited_driving_master(master: Master) -> Master:
    """The master without the limit on driving, which multiplies a proof's labels and seldom binds under pay."""
    return _under(master, replace(master.objective.day.rules, max_driving=None)) or master


def bare_master(master: Master) -> Master | None:
    """The master without the rules on breaks and work either. The completion bounds are then all but exact."""
    return _under(master, rules_seen_exactly(master.objective.day))


def _under(master: Master, rules: Rules) -> Master | None:
    objective, day = master.objective, master.objective.day
    if rules == day.rules:
        return None
    looser = Objective(day.under(replace(rules, allow_rides=True)), objective.rates, objective.passable)
    relaxed = master.under(looser, master.prices)
    relaxed.add(looser.costed(master.columns), master.x)
    relaxed.solve(1)
    return relaxed


def relaxed_bound(
    relaxed: Master, workers: Workers, params: CountProofParams, attempt: ProofParams, tries: int
) -> Certificate:
    certificates = []
    for _ in range(tries):
        generate(relaxed, workers, params.relaxed_generation)
        count = relaxed.settle()
        certificate, news, _ = certify(relaxed, workers.first, attempt, target_value_for(relaxed, count, attempt))
        certificates.append(certificate)
        if certificate.whole >= count or not (attempt is params.relaxed_quick or (news and relaxed.is_whole)):
            break
        relaxed.solve(100)
    return max(certificates, key=Certificate.duties)


def hand_over(relaxed: Master, root: Master) -> None:
    """Start the root from the relaxed master's prices, and from what is legal of its duties."""
    columns, origins = trimmed(relaxed.columns, root.objective.day, root.objective.rates, 1)
    root.side = replace(relaxed.side, day=root.objective.day)
    root.prices, root.x = relaxed.prices, 0.0 * root.x
    root.add(columns, 0.5 * relaxed.x[origins])
    root.solve(100)
