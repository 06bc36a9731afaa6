import subprocess
import sys
from functools import partial

import pytest

from pages.parts.work import jobs
from pages.parts.work.jobs import Job, JobQueue
from solver.bundle import APP_FOLDER
from solver.model import InputError
from tests.pages import chores
from tests.waiting import PATIENCE, wait_until


@pytest.fixture(scope="module")
def queue():
    one_at_a_time = JobQueue(most_running=1, grace=PATIENCE)
    yield one_at_a_time
    one_at_a_time.close()


def run(queue, task):
    queue.submit(job := Job(task=task))
    assert job.ended.wait(PATIENCE)
    return job


def test_the_worker_is_reused_and_neither_chatter_nor_an_old_stop_reaches_the_next_job(queue):
    first = run(queue, chores.noisy)
    queue.submit(stopped := Job(task=partial(chores.until_stopped, "best")))
    queue.stop(stopped)
    assert run(queue, chores.noisy).latest == (first.latest[0], False)
    assert (stopped.latest, stopped.complete, stopped.failure) == ("best", True, None)


def test_jobs_wait_in_order_and_only_so_many(queue, monkeypatch):
    monkeypatch.setattr(jobs, "MOST_WAITING", 2)
    running, second, third = (Job(task=partial(chores.until_stopped, n)) for n in (1, 2, 3))
    for job in (running, second, third):
        queue.submit(job)
    assert [queue.place_of(job) for job in (running, second, third)] == [None, 1, 2]
    with pytest.raises(InputError, match="Too many"):
        queue.submit(Job(task=chores.noisy))
    queue.stop(second)
    queue.stop(running)
    wait_until(lambda: third.latest == 3)
    queue.stop(third)
    assert third.ended.wait(PATIENCE) and not second.active and second.latest is None


@pytest.mark.parametrize(
    ("task", "message"),
    [(chores.refusing, "max_span"), (chores.faulty, "ZeroDivisionError"), (partial(chores.dying, 1), "unexpectedly")],
)
def test_a_failure_is_told_and_the_next_job_runs(queue, task, message):
    assert message in str(run(queue, task).failure)
    assert run(queue, chores.noisy).complete


def test_a_library_that_windows_cannot_load_is_not_blamed_on_the_memory(queue):
    message = str(run(queue, chores.without_microsofts_runtime).failure)
    assert "Visual C++ Redistributable" in message and "memory" not in message


def test_a_worker_that_ignores_stop_is_ended_and_its_last_report_stands():
    impatient = JobQueue(grace=0.1)
    impatient.submit(job := Job(task=chores.deaf))
    wait_until(lambda: job.latest)
    impatient.stop(job)
    assert job.ended.wait(PATIENCE)
    assert (job.latest, job.complete, job.failure) == ("best so far", False, None)


def test_no_worker_outlives_a_killed_server():
    script = (
        "from pages.parts.work.jobs import QUEUE, Job; from tests.pages import chores;"
        "job = Job(task=chores.deaf, on_report=lambda job: print(job.latest, flush=True));"
        "QUEUE.submit(job); job.ended.wait()"
    )
    server = subprocess.Popen(
        [sys.executable, "-c", script], cwd=APP_FOLDER, stdout=subprocess.PIPE, stderr=subprocess.PIPE
    )
    assert server.stdout.readline().strip() == b"best so far"
    server.kill()
    # The worker holds the server's error stream, so that ends only when the worker has.
    assert server.communicate(timeout=PATIENCE)[1] == b""
