"""What to tell a planner whose locked duties break a rule."""

from collections.abc import Iterable, Iterator

from solver.audit.findings import Violation
from solver.model import Problem, Text

_WHICH = Text("Duty {id} cannot be kept locked. {why}", "仕業{id}は固定できません。{why}")
_LOCK_ONE = Text("Lock only one of these duties, and unlock the other.", "どちらか一方の仕業だけを固定してください。")
_MEND = Text(
    "Only legal duties can be locked: unlock it, mend it, or loosen the rule.",
    "固定できるのは規則を守る仕業だけです。固定を外すか、仕業または規則を見直してください。",
)


def lock_faults(violations: Iterable[Violation]) -> Iterator[Problem]:
    """The problems behind these violations of a roster of locked duties. Other duties will drive its missing trips."""
    for found in violations:
        if found.rule != "missing_trip":
            what = _WHICH.format(id=found.duty_id, why=found.text) if found.duty_id else found.text
            yield Problem(what, _LOCK_ONE if found.rule == "repeated_trip" else _MEND)
