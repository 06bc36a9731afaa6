from functools import partial

from pages.parts.work import actions, workspace
from pages.parts.work.registry import Registry
from pages.parts.work.workspace import Workspace
from solver.model import Rules
from solver.project import Project, Store
from tests.pages import chores
from tests.waiting import PATIENCE, wait_until


def test_a_change_is_saved_by_itself(work, token):
    work.set(rules=Rules(max_span=500))
    wait_until(work.store.list)
    assert Workspace(token, Store()).project.rules.max_span == 500


def test_a_saved_file_that_cannot_be_read_is_reported_and_never_overwritten(tmp_path):
    (damaged := tmp_path / "key.shigyo").write_bytes(b"{")
    work = Workspace("key", Store(tmp_path))
    assert "key.shigyo" in str(work.trouble)
    work.set(name="After")
    work.save()
    assert damaged.read_bytes() == b"{"
    assert Workspace("key", Store(tmp_path)).project.name == "After"


def test_a_folder_that_cannot_be_written_is_reported_and_the_work_goes_on(tmp_path):
    (tmp_path / "file").touch()
    work = Workspace("key", Store(tmp_path / "file"))
    work.set(name="Kept")
    work.save()
    assert work.trouble and work.project.name == "Kept"


def test_memory_holds_only_so_many_workspaces_and_the_others_come_back_from_disk():
    registry = Registry(most=2)
    for name in "abc":
        registry.get(name).set(name=name)
    assert len(registry) == 2
    assert registry.get("a").project.name == "a"


def test_only_so_many_answers_are_remembered(work):
    calls = []
    for value in (*range(workspace.MOST_REMEMBERED + 1), workspace.MOST_REMEMBERED, 0):
        work.remember(calls.append, value)
    assert calls == [*range(workspace.MOST_REMEMBERED + 1), 0]


def test_a_solve_does_not_land_in_the_project_that_was_opened_meanwhile(solved, monkeypatch):
    task = partial(chores.until_stopped, solved.project.scenario.result)
    monkeypatch.setattr(actions, "_solver", lambda *_, **__: task)
    actions.start_solve(solved, "Late")
    job = solved.runs["solve"].job
    solved.open(Project(name="Other"))
    assert job.ended.wait(PATIENCE) and job.latest
    assert solved.project.scenarios == ()
