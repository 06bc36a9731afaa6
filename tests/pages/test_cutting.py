"""Run cutting, from the files to the cards."""

from dataclasses import replace
from itertools import permutations

import pytest

from pages.parts.navigation import SCREENS
from pages.parts.work import intake, uploading
from pages.parts.work.workspace import Workspace
from solver import Roster, Rules
from solver.model.applying import ONLY_IN_CUTTING
from tests.pages import line, town


@pytest.fixture
def cut(work, visitor):
    work.open(line.project())
    return visitor


def pieces(work):
    duties = work.project.scenario.report.duties
    return {one.duty.id: [(piece.block, piece.start // 60) for piece in one.pieces] for one in duties}


def test_four_files_make_a_day_with_the_experts_relief_places(work, visitor):
    visitor.go("data").set("way", "relieve").upload("blocks", *line.upload("blocks"))
    assert "Now add the travel times" in visitor.text() and "No relief places" in visitor.go("solve").text()
    visitor.go("data")
    for table in ("travel", "passing", "pieces"):
        visitor.upload(table, *line.upload(table))
    assert visitor.text().count("✓") == 4 and "No problems found." in visitor.text()
    assert work.project.rules.relief_places == (line.MARKET,) and "5 trips" in visitor.text("sidebar")
    assert visitor.set("relief_places", []).click("reliefs-expert").work.project.rules.relief_places == (line.MARKET,)


def test_the_files_come_in_any_order(work):
    wanted = line.project()
    for order in permutations(line.FILES):
        work.delete()
        for name in order:
            uploading.take_upload(work, name.replace("travel", "deadheads"), line.upload(name), of_blocks=True)
        got = work.project
        assert (got.timetable, got.deadheads, got.expert) == (wanted.timetable, wanted.deadheads, wanted.expert), order


def test_a_bad_block_is_explained_and_loses_nothing(cut):
    before, (name, content) = cut.work.project, line.upload("blocks")
    cut.go("data").upload("blocks", name, content.replace(b"T15,15:00", b"T15,14:55"))
    assert "row 9" in cut.text() and cut.work.project is before


def test_travel_times_leave_the_deadheads_of_a_timetable_alone(loaded, visitor):
    visitor.go("data").set("way", "relieve").upload("travel", *line.upload("travel"))
    assert loaded.project.deadheads == town.day().deadheads and "not used yet" in visitor.text()


def test_blocks_are_built_for_a_timetable_and_can_be_given_up(solved, visitor):
    before = solved.project
    assert "no blocks yet" in visitor.go("data").set("way", "relieve").go("solve").text()
    visitor.go("data").click("make-blocks")
    assert solved.project.timetable.is_blocks and "with the fewest buses" in visitor.text()
    report = visitor.go("solve").click("solve").finish().work.project.scenario.report
    assert report.legal and report.buses == 3
    after = visitor.go("data").set("way", "keep").work.project
    assert (after.timetable, after.expert, after.rules) == (before.timetable, before.expert, before.rules)
    assert after.is_current(after.scenario)


def test_scenarios_of_both_ways_of_working_stand_side_by_side(solved, visitor):
    visitor.go("data").set("way", "relieve").click("make-blocks").go("solve").click("solve").finish()
    for data, shown in (("Run 2", "First"), ("First", "Run 2")):
        solved.update(lambda project, data=data, shown=shown: replace(intake.go_back(project, data), current=shown))
        for screen in SCREENS:
            assert "Out of date" in visitor.go(screen).finish().text("sidebar")
        assert visitor.go("duties").set("recheck", True).sent("sheet-duties")["rows"]
        visitor.go("compare").set("compare-view", "timelines")
        assert "What it drives" in visitor.set("open-side-1", solved.project.scenario.roster.duties[0].id).text()
        visitor.go("solve").click("solve").finish()
        assert solved.project.is_current(solved.project.scenario) and solved.project.scenario.report.legal


def test_work_that_no_duty_can_hold_is_named_before_and_after_solving(cut):
    reason = f"Block {line.LONG} runs 8:20 with no chance of relief"
    cut.work.set(rules=replace(line.RULES, relief_places=["Depot"]))
    assert reason in cut.go("solve").text() and "1 part of a block" in cut.click("solve").finish().text("sidebar")
    ((listed,),) = cut.app.dataframe[0].value.to_numpy()
    assert reason in listed


def test_a_timetables_own_blocks_are_kept(work, visitor):
    trips = b"trip_id,departure,arrival,origin,destination,block_id\n1,6:00,7:00,Quay,Quay,X\n2,7:10,8:00,Quay,Quay,Y\n"
    visitor.go("data").set("way", "relieve").set("source-of-blocks", "files").upload("timetable", "day.csv", trips)
    visitor.click("use-default-deadhead").click("make-blocks")
    assert list(work.project.timetable.blocks) == ["X", "Y"]
    visitor.click("unmake-blocks").set("rebuild", True).click("make-blocks")
    assert len(work.project.timetable.blocks) == 1


def test_blocks_that_are_made_again_keep_their_name_and_the_chosen_relief_places(loaded, visitor):
    visitor.go("data").set("day-name", "Weekdays").set("way", "relieve").click("make-blocks")
    assert loaded.project.rules.relief_places != ("Depot", town.PLACE)
    visitor.set("relief_places", ["Depot", town.PLACE]).click("unmake-blocks")
    assert not loaded.project.rules.relief_places
    assert visitor.click("make-blocks").work.project.rules.relief_places == ("Depot", town.PLACE)
    assert "Weekdays" in visitor.text("sidebar")


def test_revised_blocks_take_the_experts_roster_off_with_a_warning(cut):
    name, content = line.upload("blocks")
    cut.go("data").upload("blocks", name, content.replace(b"16:10", b"16:15"))
    assert cut.work.project.expert is None
    assert any("earlier blocks, so it is taken off" in warning.value for warning in cut.app.warning)
    assert "The file has no passing times." in cut.upload("passing", "none.csv", b"trip_id,place,time\n").text()


def test_the_rules_are_those_of_the_way_of_working(cut):
    def boxes():
        return {node.key.partition("--")[0] for node in cut.go("rules").unfold().app if getattr(node, "key", None)}

    assert boxes() >= set(ONLY_IN_CUTTING) and boxes().isdisjoint({"allow_rides", "max_buses"})
    assert cut.set("max_pieces", "2").click("reset-rules").work.project.rules == Rules(relief_places=[line.MARKET])
    cut.set("max_pieces", "2")
    intake.load_sample(cut.work, "small")
    assert boxes() & {*ONLY_IN_CUTTING, "max_buses"} == {"max_pieces", "max_buses"} and "is not applied" in cut.text()


def test_pieces_without_limits_are_warned_of_until_they_have_some(cut):
    assert "Pieces have no limits" in cut.go("solve").text()
    assert "Pieces have no limits" not in cut.click("usual-pieces").text()
    assert cut.work.project.rules == replace(line.RULES, max_pieces=3, min_piece=60)


def test_a_bus_has_its_drivers_and_a_card_its_reliefs(cut):
    long, _ = cut.go("duties").set("duties-view", "buses").sent("sheet-duties")["rows"]
    assert long["name"] == f"Block {line.LONG}"
    handles = [(stint["duty"], one[0], one[-1]) for stint in long["stints"] for one in stint["handles"]]
    assert handles == [("A", 350, "piece"), ("B", 540, "relief"), ("B", 540, "piece")]
    assert (
        f"08:48 Travel from Depot to {line.MARKET} without a bus, 12 min. "
        f"09:00 Relieve duty A at {line.MARKET}, on block {line.LONG}."
    ) in cut.set("open-duties", "B").text()


def test_a_card_cuts_a_piece_at_a_new_relief(cut):
    cut.go("duties").set("open-duties", "B").set("card-view-reliefs", "edit")
    assert [option.split()[-6][:5] for option in cut.widget("edit-trip").options] == ["09:00", "11:00", "13:00"]
    cut.set("edit-trip", "T12/2").set("move-to", "C").click("move")
    assert pieces(cut.work) == {"A": [(line.LONG, 5)], "B": [(line.LONG, 9)], "C": [(line.LONG, 13), ("short", 14)]}


def test_a_part_without_a_driver_is_given_one(cut):
    known = cut.work.project.scenario
    result = replace(known.result, roster=Roster(known.roster.duties[:2]))
    cut.work.update(lambda project: project.with_scenario(replace(known, result=result)))
    cut.go("duties").set("duties-view", "violations").click("move")
    assert pieces(cut.work)["B"] == [(line.LONG, 9), ("short", 14)]


def test_locks_sweeps_fitted_rules_and_a_restart(token, cut):
    work = cut.work
    cut.go("duties").set("open-duties", "A").click("lock").go("solve").click("solve").finish()
    assert sorted(pieces(work).values()) == [[(line.LONG, 5)], [(line.LONG, 9), ("short", 14)]]
    assert "Duties 3 2 -1 better" in cut.go("compare").text()
    assert (
        f"block {line.LONG} from 09:00 to 14:10" in cut.set("compare-view", "timelines").set("open-side-0", "B").text()
    )
    cut.go("what_if").set("sweep-rule", "max_pieces").set("sweep-values-max_pieces", "1, 2").click("sweep").finish()
    assert [point.result.duties for point in work.runs["sweep"].job.latest] == [3, 2]
    assert "does not apply to run cutting" in cut.set("question", "timetable").text()
    cut.go("compare").unfold("fitting").click("solve-fitted").finish()
    assert work.project.rules.max_piece == 310 and work.project.scenario.report.legal
    work.save()
    assert Workspace(token, work.store).project.scenario.report == work.project.scenario.report


def test_a_first_visit_cuts_the_sample_in_one_click_and_every_screen_shows_it(work, visitor):
    visitor.app.session_state["time-limit"] = 2
    report = visitor.click("sample-reliefs").finish().work.project.scenario.report
    assert report.legal and any(len(duty.pieces) > 1 for duty in report.duties)
    work.label(language="ja")
    for screen in SCREENS:
        assert "途中交代あり" in visitor.go(screen).finish().text("sidebar") and not visitor.app.error
    for view in ("buses", "list", "shape", "violations"):
        assert not visitor.go("duties").set("duties-view", view).app.error
    intake.load_sample(work, "small")
    assert work.project.rules == Rules()
