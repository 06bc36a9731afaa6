"""Raises the bound on the count to what the master points to."""

from collections.abc import Generator, Iterator
from dataclasses import replace

from solver.engine.bounds.farley import certify, target_value_for
from solver.engine.master.generation import generation_rounds
from solver.engine.master.restricted import Master
from solver.engine.params.proofs import CountProofParams
from solver.engine.state import SearchState
from solver.engine.workers import Worker


def quick_proofs(master: Master, state: SearchState, worker: Worker, params: CountProofParams) -> Iterator[None]:
    """Where the master's value is a whole number, the peaks usually set its prices, and few duties come near them."""
    failures = 0
    for _ in range(params.quick_tries):
        if state.bound >= master.settle() or not master.is_whole:
            return
        certified = certify(master, worker, params.quick, target_value_for(master, master.count, params.quick))
        state.prove(certified.certificate)
        failures += certified.gave_up
        if not certified.news or failures == params.quick_failures or state.bound >= master.count:
            return
        master.solve(100)
        yield


def full_proofs(master: Master, state: SearchState, worker: Worker, params: CountProofParams) -> Iterator[None]:
    """Price ever harder, and at last exactly, until the bound is final or exact pricing gives up."""
    how = params.two_way if master.pricer().goes_two_ways else params.one_way

    def is_final() -> Generator[None, None, bool]:
        """Whether the bound has met the master, once that is settled and its prices are mended."""
        if state.bound < master.settle():
            yield from generation_rounds(master, worker, params.mending, state.bound + 0.01)
        return state.bound >= master.count and state.bound >= master.settle()

    for generation in (*how.approach, None):
        if (yield from is_final()):
            return
        if master.is_whole:
            yield from quick_proofs(master, state, worker, params)
        if generation is how.approach[-1] and state.bound < master.count:
            state.prove(certify(master, worker, how.early, how.early_value).certificate)
            yield
        if generation:
            yield from generation_rounds(master, worker, generation, state.bound + 0.01)
    prices = master.prices
    for _ in range(how.tries):
        if how.before_each:
            bearable = how.bearable * (target_value_for(master, master.settle(), how.full) - 1)
            generation = replace(how.before_each, tolerance=max(bearable, how.before_each.tolerance))
            yield from generation_rounds(master, worker, generation, state.bound + 0.01)
        if (yield from is_final()):
            return
        prices = master.prices.smoothed(prices, how.smoothing)
        master.trim()
        certified = certify(master, worker, how.full, target_value_for(master, master.count, how.full, prices), prices)
        state.prove(certified.certificate)
        if not certified.news and (certified.gave_up or not how.smoothing):
            return
        if state.bound < master.count:
            yield
