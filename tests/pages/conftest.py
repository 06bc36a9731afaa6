import secrets

import pytest

from pages.parts.work import actions, uploading
from pages.parts.work.jobs import QUEUE
from pages.parts.work.registry import REGISTRY
from tests.pages import town
from tests.pages.visiting import Visitor, finish


@pytest.fixture(autouse=True)
def data_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("SHIGYO_DATA_DIR", str(tmp_path))
    return tmp_path


@pytest.fixture
def token():
    return secrets.token_hex(16)


@pytest.fixture
def work(token):
    workspace = REGISTRY.get(token)
    yield workspace
    for run in list(workspace.runs.values()):
        QUEUE.stop(run.job)
    finish(workspace)


@pytest.fixture
def loaded(work):
    for table in town.FILES:
        uploading.take_upload(work, table, town.upload(table))
    return work


@pytest.fixture
def solved(loaded):
    actions.start_solve(loaded, "First", time_limit=None)
    finish(loaded)
    assert loaded.project.scenario, loaded.runs["solve"].job.failure
    return loaded


@pytest.fixture
def visitor(token, work):
    return Visitor(token)
