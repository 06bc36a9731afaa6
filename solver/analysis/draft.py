"""A roster with its history of edits."""

from dataclasses import dataclass, replace
from functools import cached_property, reduce

from solver.model import Duty, Roster, Text


@dataclass(frozen=True, slots=True)
class Edit:
    text: Text
    duties: tuple[Duty, ...]
    """Each takes the place of the duty with its id, or else is added at the end."""
    removed: tuple[str, ...] = ()
    """The ids of the duties that were left without trips."""

    def apply(self, roster: Roster) -> Roster:
        duties = {**roster.by_id, **{duty.id: duty for duty in self.duties}}
        return Roster(duty for duty in duties.values() if duty.id not in self.removed)


@dataclass(frozen=True)
class Draft:
    base: Roster
    done: tuple[Edit, ...] = ()
    undone: tuple[Edit, ...] = ()
    """What can be redone, the next one last."""

    @cached_property
    def roster(self) -> Roster:
        return reduce(lambda roster, edit: edit.apply(roster), self.done, self.base)

    @property
    def can_undo(self) -> bool:
        return bool(self.done)

    @property
    def can_redo(self) -> bool:
        return bool(self.undone)

    def then(self, edit: Edit) -> "Draft":
        """A new edit ends the chance to redo."""
        return Draft(self.base, (*self.done, edit))

    def undo(self) -> "Draft":
        return replace(self, done=self.done[:-1], undone=self.undone + self.done[-1:])

    def redo(self) -> "Draft":
        return replace(self, done=self.done + self.undone[-1:], undone=self.undone[:-1])
