"""One browser's work: its project, its jobs, and what has been worked out from them."""

import itertools
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, TypeVar, cast

from pages.parts.work import layouts
from pages.parts.work.jobs import QUEUE, Job
from pages.parts.work.staging import Staging
from solver.audit import Checker, Report
from solver.model import Deadheads, InputError, Language, Problem, Roster, Rules, Text, Timetable, Trip
from solver.project import Project, Store
from solver.project.what_ifs import TRADE_OFF, WhatIf

MOST_REMEMBERED = 24
SAVE_AFTER_SECONDS = 0.8
"""Saving at once would hold up the page that shows the change."""

JobKind = Literal["solve", "why", "sweep", "trade_off", "retime"]
Value = TypeVar("Value")


@dataclass(frozen=True)
class Run:
    """A job, with the project as it stood when the job was asked for."""

    job: Job[Any]
    project: Project
    setting: str = ""
    """What a sweep varies."""
    size: int = 0
    """How many points a sweep has."""
    keep: Roster | None = None
    """The roster whose duties a solve was asked to keep."""
    trace: list[tuple[float, int, int]] = field(default_factory=list)
    """A solve's seconds, duties or cost, and bound, each time that they changed."""

    @property
    def trips(self) -> Mapping[str, Trip]:
        return self.project.timetable.by_id if self.project.timetable else {}


class Workspace:
    """Every change of the project goes through `update`, which also saves it in the user's data folder."""

    def __init__(self, token: str, store: Store) -> None:
        self.store = store
        self.project = self._saved = Project()
        self.trouble: InputError | None = None
        """Why the work could not be brought back or saved."""
        self.runs: dict[JobKind, Run] = {}
        self.other_runs: dict[str, dict[JobKind, Run]] = {}
        """Those of the day types that are not on show."""
        self.series: set[Job[Any]] = set()
        """The solves after which that of another day type is to begin."""
        self.staging = Staging()
        self._lock, self._disk = threading.RLock(), threading.Lock()
        self._save_is_due = threading.Lock()
        self._remembered: OrderedDict[Hashable, tuple[object, object]] = OrderedDict()
        self.key = self._bring_back(token)
        self._saved_what_ifs = list(store.open_what_ifs(self.key))
        for what_if in self._saved_what_ifs:
            run = Run(Job.over(what_if.answer), what_if.project, what_if.setting, what_if.size)
            self.runs["trade_off" if run.setting == TRADE_OFF else "sweep" if run.setting else "retime"] = run

    def _bring_back(self, token: str) -> str:
        """A saved file that cannot be read is left alone, and the work goes on under the next key."""
        for attempt in itertools.count():
            key = f"{token}-{attempt}" if attempt else token
            try:
                saved = self.store.open(key)
            except InputError as error:
                self.trouble = error
                if not any(entry.key == key for entry in self.store.list()):
                    break
            else:
                if saved:
                    self.project = self._saved = saved
                    self.trouble = None
                break
        return key

    @property
    def language(self) -> Language | None:
        chosen = self.project.labels.get("language")
        return cast(Language, chosen) if chosen in ("en", "ja") else None

    @property
    def busy(self) -> bool:
        return any(run.job.active for run in list(self.runs.values()))

    def active(self, kind: JobKind) -> Run | None:
        run = self.runs.get(kind)
        return run if run and run.job.active else None

    def update(self, change: Callable[[Project], Project]) -> None:
        with self._lock:
            before, after = self.project, change(self.project)
            has_rate = any(project.rules.pay.hourly_rate is not None for project in (before, after))
            self.project = after.repriced() if has_rate else after
        self.save_soon()

    def save_soon(self) -> None:
        def save() -> None:
            self._save_is_due.release()
            self.save()

        if self._save_is_due.acquire(blocking=False):
            threading.Timer(SAVE_AFTER_SECONDS, save).start()

    def set(self, **fields: Any) -> None:
        self.update(lambda project: replace(project, **fields))

    def label(self, **labels: str) -> None:
        self.update(lambda project: replace(project, labels={**project.labels, **labels}))

    def save(self) -> None:
        with self._disk:
            project, what_ifs = self.project, self._what_ifs()
            if project is self._saved and what_ifs == self._saved_what_ifs:
                return
            try:
                if project is not self._saved:
                    self.store.save(self.key, project)
                if what_ifs != self._saved_what_ifs:
                    self.store.save_what_ifs(self.key, what_ifs)
            except InputError as error:
                self.trouble = error
            except OSError as error:
                what = Text("Your work could not be saved automatically.", "作業内容を自動保存できませんでした。")
                fix = Text("Download a project file to keep it.", "プロジェクトファイルをダウンロードしてください。")
                self.trouble = InputError([Problem(what, fix, error.strerror)])
            else:
                self._saved, self._saved_what_ifs, self.trouble = project, what_ifs, None

    def _what_ifs(self) -> list[WhatIf]:
        runs = filter(None, (self.runs.get("sweep"), self.runs.get("trade_off"), self.runs.get("retime")))
        return [WhatIf(run.project, run.job.latest, run.setting, run.size) for run in runs if run.job.latest]

    def open(self, project: Project) -> None:
        """Put other work in the place of this. The language and the known layouts stay, as they are the reader's."""
        with self._lock:
            runs, self.runs, self.staging = self.runs, {}, Staging()
            self._remembered.clear()
            self.other_runs.clear()
            own = {
                key: label
                for key, label in self.project.labels.items()
                if key.startswith(layouts.PREFIX) and project.timetable
            }
            self.update(lambda _: replace(project, labels={**project.labels, **own, "language": self.language or ""}))
        for run in runs.values():
            QUEUE.stop(run.job)

    def delete(self) -> None:
        with self._disk:
            self.store.delete(self.key)
            self.open(Project())
            self._saved = self.project

    def remember(self, work_out: Callable[..., Value], *arguments: object) -> Value:
        """The function's value for these very objects, worked out once. They are immutable, so it cannot go stale."""
        key = (work_out, *(value if isinstance(value, Rules | str | int) else id(value) for value in arguments))
        with self._lock:
            if key in self._remembered:
                self._remembered.move_to_end(key)
                return cast(Value, self._remembered[key][1])
        value = work_out(*arguments)
        with self._lock:
            self._remembered[key] = (arguments, value)  # Holding the arguments keeps their ids from being reused.
            while len(self._remembered) > MOST_REMEMBERED:
                self._remembered.popitem(last=False)
        return value

    def day(self) -> tuple[Timetable, Deadheads]:
        project = self.project
        if project.timetable is None or project.deadheads is None:
            what = Text("There is no timetable yet.", "時刻表がまだありません。")
            raise InputError([Problem(what, Text("Add one on the Data page.", "「データ」で読み込んでください。"))])
        return project.timetable, project.deadheads

    def checker(self, rules: Rules | None = None) -> Checker:
        return self.remember(Checker, *self.day(), rules or self.project.rules)

    def judge(self, roster: Roster, rules: Rules | None = None) -> Report:
        """The roster under the present day and rules, or under other rules."""
        return self.remember(Checker.roster, self.checker(rules), roster)
