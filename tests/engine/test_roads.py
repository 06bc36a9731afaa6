"""Pricing on a thinned network."""

from dataclasses import replace

import numpy as np
import pytest

from sample_data.generate import make_day
from solver import Rules
from solver.engine.params.pricing import THIN_BEAM, TWO_WAY_BEAM
from solver.engine.pricing.prices import Prices
from solver.engine.pricing.roads import likely_connections, roads_of
from solver.engine.problem.columns import Columns, Rates
from solver.engine.problem.day import Day
from solver.engine.problem.ties import Ties
from solver.engine.workers import Worker
from tests.engine.test_two_way import pricer_for


@pytest.fixture(scope="module")
def day():
    return Day(*make_day(600, seed=3), Rules())


@pytest.fixture(scope="module")
def known(day):
    """Duties that earn by the trip, so that they take long deadheads too."""
    return pricer_for(day).search(Prices(np.ones(day.size), np.zeros(0)), THIN_BEAM, Worker()).columns


def roads(day, known, draws, seed=0):
    net, lines = day.part(0, np.ones(day.size, bool), Ties.none(day.size).next)
    found = roads_of(net, likely_connections(net, lines, known, draws, 40, np.random.default_rng(seed)))
    return set(zip(found.trips.tolist(), found.places.tolist(), strict=True))


def test_it_keeps_the_roads_of_the_known_duties_and_few_others(day, known):
    taken = set(zip(known.trips[known.followed], day.origin[known.trips[known.followed + 1]], strict=True))
    kept = roads(day, known, 1)
    assert taken - roads(day, Columns.of(), 1) and taken <= kept
    assert len(kept - taken) <= 3 * day.size < day.size * len(np.unique(day.origin))


def test_every_road_is_drawn_sooner_or_later(day):
    drawn = set().union(*(roads(day, Columns.of(), 3, seed) for seed in range(100)))
    assert {place for trip, place in drawn if trip == 0} >= set(day.origin[day.departure > day.arrival[0] + 120])


@pytest.mark.parametrize("how", [THIN_BEAM, TWO_WAY_BEAM], ids=["one way", "two ways"])
def test_a_thinned_round_finds_a_known_duty_again_and_only_legal_ones(day, known, how):
    moves = day.bases[0].net.deadhead[day.destination[known.trips], day.origin[np.roll(known.trips, -1)]]
    duty = known.take(known.owners[known.followed[[moves[known.followed].argmax()]]])  # It has the longest deadhead.
    prices = Prices(duty.driven(day.size).astype(float), np.zeros(0))
    found = pricer_for(day).search(prices, replace(how, new_roads=1), Worker(), known=duty)
    assert found.best == pytest.approx(len(duty.legs))
    assert np.isfinite(found.columns.judged(day, Rates()).cost).all()
