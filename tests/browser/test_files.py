import io
import re
import zipfile

from playwright.sync_api import expect

from solver.files import read_roster
from tests.pages import town

FEED = {
    "agency.txt": "agency_id,agency_name,agency_url,agency_timezone\nA,Synthetic Bus,https://example.com,Asia/Tokyo",
    "stops.txt": "stop_id,stop_name,stop_lat,stop_lon\nS,Station,35,135\nH,Hill,35.03,135\nY,Yard,35.01,135.01",
    "routes.txt": "route_id,agency_id,route_short_name,route_type\nR1,A,Hill line,3\nR2,A,School,3",
    "calendar_dates.txt": "service_id,date,exception_type\nall,20260401,1\nfew,20260402,1",
    "trips.txt": "route_id,service_id,trip_id\nR1,all,a\nR1,all,b\nR1,all,c\nR1,all,g\nR1,few,d\nR1,few,e\nR2,few,f",
    "stop_times.txt": "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n"
    + "\n".join(
        f"{trip},{hour}:00:00,{hour}:00:00,S,1\n{trip},{hour}:30:00,{hour}:30:00,H,2"
        for trip, hour in zip("abcgdef", (10, 11, 12, 13, 23, 24, 23), strict=True)
    ),
}


def test_a_feed_goes_from_zip_to_a_checked_roster_and_out_as_tods(planner):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, text in FEED.items():
            archive.writestr(name, text)
    planner.visit("data")
    planner.tab("source", "GTFS feed")
    planner.upload("feed", "synthetic.zip", content.getvalue())
    planner.choose("feed-routes", "Hill line")
    planner.page.keyboard.press("Escape")
    planner.settle()
    planner.choose("feed-date", "2026-04-02 (Thu): 2 trips")
    planner.choose("feed-depot", "Yard")
    planner.type("feed-speed", 40)
    planner.click("import-feed")
    planner.see("2 trips", planner.part("side-day"))
    planner.see("at 40 km/h")
    planner.see("Synthetic Bus 2026-04-02", planner.part("side-day"))
    assert "is a guess" not in planner.main.inner_text()

    planner.go("solve")
    planner.click("solve")
    planner.wait_for_result()
    planner.see("1 duty. No legal roster has fewer.")
    planner.click("downloads")
    events = zipfile.ZipFile(io.BytesIO(planner.download("download-tods-zip"))).read("run_events.txt")
    assert [duty.trips for duty in read_roster(("run_events.txt", events))] == [("d", "e")]


def test_a_messy_file_is_read_once_its_columns_are_picked(planner):
    content = "平日ダイヤ\n\n便番号;甲;乙;始発停留所;終着\n007;6時05分;６５０;髙島;駅\n".encode("cp932")
    planner.visit("data")
    planner.upload("timetable", "ダイヤ.csv", content)
    planner.see("Nothing was changed.")
    planner.choose("column-timetable-departure", "甲")
    planner.choose("column-timetable-arrival", "乙")
    planner.see("✓ ダイヤ.csv")
    planner.choose("depot", "髙島")
    planner.see("depot: 髙島", planner.part("side-day"))
    assert "007,06:05,06:50,髙島,駅" in planner.download("download-timetable-csv").decode()


def test_each_upload_is_told_what_comes_next_and_a_wrong_one_changes_nothing(planner):
    planner.visit("data").upload("timetable", *town.upload("timetable"))
    expect(planner.main.get_by_test_id("stAlert")).to_have_text([re.compile("Now add the deadheads")])
    planner.upload("deadheads", *town.upload("deadheads"))
    planner.see("No problems found.")
    planner.upload("roster", "other.csv", b"duty_id,trip_id\nA,x\nB,y\n")
    planner.see("Give the roster of this timetable")
    shown = planner.main.inner_text().replace("\u2060", "")
    assert "No problems found." not in shown and re.findall(r"(\S+): not used yet", shown) == ["other.csv"]
    assert re.findall(r"✓ (\S+):", shown) == ["timetable.csv", "deadheads.csv"]
