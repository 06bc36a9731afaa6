from tests.files.gtfs.feeds import with_a_second_season, with_bays, zipped


def test_a_feed_is_chosen_from_a_bundle_narrowed_to_a_service_and_printed_with_its_bays(planner):
    planner.visit("data")
    planner.tab("source", "GTFS feed")
    planner.upload("feed", "all.zip", zipped({"seasons.zip": with_a_second_season(), "bays.zip": with_bays()}))
    planner.choose("part-of-bundle", "seasons.zip")
    planner.choose("feed-date", "2026-04-06")
    planner.see("identical copies under different services (1)")
    assert "--service" not in planner.main.inner_text()
    planner.choose("feed-services", "wk (3 trips)")
    planner.page.keyboard.press("Escape")
    planner.settle()
    assert "identical copies" not in planner.main.inner_text()
    planner.click("import-feed")
    planner.see("3 trips", planner.part("side-day"))

    planner.choose("part-of-bundle", "bays.zip")
    planner.click("import-feed")
    planner.go("solve")
    planner.click("solve")
    planner.wait_for_result()
    planner.click("downloads")
    assert "<td>Harbour via Market</td><td>Station [1]</td>" in planner.download("download-duty-cards-html").decode()
