"""The Why and What if screens."""

from pages.parts.work.workspace import Workspace
from solver.model import Rules
from solver.project import Project, Store


def test_why_shows_the_trips_that_need_a_driver_each(solved, visitor):
    assert "4 trips, no two of which fit in one duty" in visitor.go("why").finish().text()


def test_why_follows_the_scenario_on_show(solved, visitor):
    visitor.go("why").finish()
    solved.set(rules=Rules(max_span=780))
    visitor.go("solve").click("solve").finish()
    assert "3 trips, no two of which" in visitor.go("why").finish().text()


def test_a_sweep_gives_a_count_for_each_value_and_a_point_opens_as_a_scenario(loaded, visitor):
    visitor.go("what_if").set("sweep-values-", "13:00, 300、590").set("sweep-time", 0).click("sweep").finish()
    rows = (
        "Proven minimum Buses Pay (hours) Cost",
        "780 min (13:00) 3 3 3 ",
        "300 min (5:00) 5 5 3 ",
        "590 min (9:50) 4 4 3 ",
    )
    assert all(row in visitor.text() for row in rows) and "left out" not in visitor.text()
    assert loaded.project.rules == Rules()
    visitor.set("sweep-point", 300).click("open-point")
    assert (loaded.project.current, len(loaded.project.scenario.roster)) == ("Longest span 300", 5)
    assert loaded.project.is_current(loaded.project.scenario)


def test_bad_values_start_nothing(loaded, visitor):
    assert "not a length of time" in visitor.go("what_if").set("sweep-values-", "5.5 h").click("sweep").text()
    assert "not possible" in visitor.set("sweep-values-", "0").click("sweep").text()
    assert not loaded.runs


def test_the_reach_of_a_retiming_is_a_duration(solved, visitor):
    assert "= 90 min" in visitor.go("what_if").set("question", "timetable").set("retime-minutes", "1:30").text()
    assert "from 1 to 60" in visitor.click("retime").text() and "retime" not in solved.runs


def test_a_retiming_is_applied_as_a_new_scenario(solved, visitor):
    before = solved.project.timetable
    visitor.go("what_if").set("question", "timetable").set("retime-time", 900).click("retime").finish()
    assert "3 duties will do" in visitor.text()
    visitor.click(next(button.key for button in visitor.app.button if button.key.startswith("apply-")))
    scenario = solved.project.scenario
    assert len(scenario.roster) == 3 and scenario.report.legal
    assert solved.project.timetable == scenario.timetable != before == solved.project.by_name["First"].timetable


def test_what_ifs_outlive_a_restart_and_go_with_their_project(solved, visitor, token, data_folder):
    visitor.go("what_if").set("sweep-values-", "780, 300").set("sweep-time", 0).click("sweep").finish()
    visitor.set("question", "timetable").set("retime-time", 900).click("retime").finish()
    solved.set(rules=Rules(max_span=600))
    solved.save()
    again = Workspace(token, Store())
    for kind in ("sweep", "retime"):
        assert again.runs[kind].job.latest == solved.runs[kind].job.latest and not again.busy
        assert again.runs[kind].project.rules == Rules()

    (file,) = data_folder.glob(f"projects/{token}.what-ifs")
    file.write_bytes(file.read_bytes().replace(b'"lower_bound": 5', b'"lower_bound": 4'))
    damaged = Workspace(token, Store())
    assert not damaged.runs and damaged.project == solved.project
    again.open(Project())
    again.save()
    assert not file.exists()
