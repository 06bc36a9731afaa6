"""The rules that the completion bounds cannot see, as each setting declares, and a day's rules without them."""

from collections.abc import Callable
from dataclasses import replace

from solver.engine.problem.day import Day
from solver.model import Rules
from solver.model.settings import Setting, settings_of


def rules_seen(day: Day, by_paid_time: bool = True) -> Rules:
    """The day's rules less those that the bounds by paid time, or else the bounds by span, cannot see.

    No duty costs more under them: a wait may become a break, and a break never costs more than work.
    """
    seeing = ("all bounds", "bounds by paid time") if by_paid_time else ("all bounds",)
    rules = _turn_off(day.rules, lambda setting: setting.seen_by not in seeing)
    # In run cutting a changeover lies between any two pieces, so the bounds see it as a turnaround.
    return replace(rules, changeover=day.rules.changeover) if day.cutting else rules


def rules_seen_exactly(day: Day) -> Rules:
    """The rules that are seen, less those on a duty's minutes of break. The bounds are all but exact under these."""
    return _turn_off(rules_seen(day), lambda setting: setting.counts_break)


def needs_bounds_by_paid_time(day: Day) -> bool:
    """Whether a rule is on that only the bounds by paid time can see."""
    return any(
        setting.seen_by == "bounds by paid time" and setting.is_on(getattr(day.rules, name))
        for name, setting in settings_of(Rules).items()
    )


def _turn_off(rules: Rules, chosen: Callable[[Setting], bool]) -> Rules:
    return replace(rules, **{name: setting.off for name, setting in settings_of(Rules).items() if chosen(setting)})
