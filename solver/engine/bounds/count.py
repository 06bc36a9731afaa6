"""Raises the bound on the count to what the master points to."""

from collections.abc import Generator, Iterator
from dataclasses import dataclass, replace

from solver.engine.bounds.farley import Certified, certify, target_value_for
from solver.engine.master.generation import generation_rounds, rounds_until_whole
from solver.engine.master.restricted import Master
from solver.engine.params.proofs import CountProofParams, FullProofParams, ProofParams
from solver.engine.pricing.prices import Prices
from solver.engine.state import SearchState
from solver.engine.workers import Worker


@dataclass(frozen=True)
class CountProof:
    """The quick proof and the full one. Both pause between their steps, so that they can run beside a dive."""

    master: Master
    state: SearchState
    worker: Worker
    params: CountProofParams

    def quick(self) -> Iterator[None]:
        """Where the master's value is whole, the peaks usually set its prices, and few duties come near them."""
        master, params, failures = self.master, self.params, 0
        for _ in range(params.quick_tries):
            if self.state.bound >= master.settle() or not master.is_whole:
                return
            certified = self._try(params.quick)
            failures += certified.gave_up
            if not certified.news or failures == params.quick_failures or self.state.bound >= master.count:
                return
            master.solve(100)
            yield

    def full(self) -> Iterator[int | None]:
        """Price ever harder, and at last exactly, until the bound is final or exact pricing gives up.

        Before an exact try, which cannot pause, it says how much work that is likely to be.
        """
        master, params = self.master, self.params
        how = params.two_way if master.pricer().goes_two_ways else params.one_way
        for generation in (*how.approach, None):
            if (yield from self._is_final()):
                return
            if master.is_whole:
                yield from self.quick()
            elif generation is how.approach[0]:  # It is far from the end, but better than counting hours.
                self._try(params.quick)
            if self.state.bound >= master.count:
                return
            if generation is how.approach[-1]:
                yield how.first_work * len(master.wanted) // 2
                self.state.prove(certify(master, self.worker, how.early, how.early_value).certificate)
            if generation:
                yield from rounds_until_whole(master, self.worker, generation, self._enough)
        yield from self._exact_tries(how)

    def _exact_tries(self, how: FullProofParams) -> Iterator[int | None]:
        """A try that fails finds the duties that earn too much, and the next has prices that are mended by those."""
        master = self.master
        prices, cut, work = master.prices, None, how.first_work * len(master.wanted)
        for _ in range(how.tries):
            if cut is None:
                yield from self._price_before_try(how)
                if (yield from self._is_final()):
                    return
            yield work
            prices, before = cut or master.prices.smoothed(prices, how.smoothing), self.worker.work
            master.trim()
            certified = self._try(replace(how.full, room_used=how.room_after_cut) if cut else how.full, prices)
            in_vain = not certified.news and (certified.gave_up or not how.smoothing)
            if in_vain or self.state.bound >= master.count or self.state.bound >= master.settle():
                return
            cut, work = self._cut(prices, how.cut_loss) if certified.news else None, self.worker.work - before

    def _price_before_try(self, how: FullProofParams) -> Iterator[None]:
        if how.before_each:
            bearable = how.bearable * (target_value_for(self.master, self.master.settle(), how.full) - 1)
            generation = replace(how.before_each, tolerance=max(bearable, how.before_each.tolerance))
            yield from generation_rounds(self.master, self.worker, generation, self._enough)

    def _cut(self, prices: Prices, share: float) -> Prices | None:
        """The prices, lowered until none of the master's duties pays, or None if they would lose too much.

        Solving the master again moves all the prices, and makes other duties pay. Lowering some prices cannot do that.
        They may lose this share of the margin by which the master's value exceeds the next lower count.
        """
        master, lowered = self.master, self.master.copy()
        lowered.prices = master.prices._replace(trips=prices.trips)
        lowered.cap_prices()
        lowered.settle()
        least = master.value - share * (master.value - (master.count - 1))
        same_rows = len(lowered.side) == len(master.side)  # Each copy of a master adds its own rows for buses.
        return lowered.prices if same_rows and lowered.revenue(lowered.prices) >= least else None

    def _try(self, attempt: ProofParams, prices: Prices | None = None) -> Certified:
        target = target_value_for(self.master, self.master.count, attempt, prices)
        certified = certify(self.master, self.worker, attempt, target, prices)
        self.state.prove(certified.certificate)
        return certified

    def _is_final(self) -> Generator[None, None, bool]:
        """Whether the bound has met the master, once that is settled and its prices are mended."""
        if self.state.bound < self.master.settle():
            yield from generation_rounds(self.master, self.worker, self.params.mending, self._enough)
        return self.state.bound >= self.master.count and self.state.bound >= self.master.settle()

    @property
    def _enough(self) -> float:
        """Generation may stop at this value, since the bound can then rise no further."""
        return self.state.bound + 0.01
