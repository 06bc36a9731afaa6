"""Run cutting: moving reliefs and pieces, by pointer and by keyboard."""

from dataclasses import replace

from playwright.sync_api import expect

from tests.pages import line


def test_a_relief_and_a_piece_are_moved_and_the_cards_follow(back_to):
    planner = back_to(line.project()).visit("duties")
    planner.tab("duties-view", "By bus")
    sheet = planner.part("sheet-duties")
    planner.pick_up(sheet.locator(".relief"))
    expect(sheet.locator(".spot")).to_have_count(3)
    planner.drop_on(sheet.locator(".spot.lit"))
    planner.see(f"Move the relief on block {line.LONG} from 09:00 to 11:00", planner.strip)
    planner.see("No violations", planner.strip)

    planner.tab("duties-view", "Timeline")
    planner.pick_up(planner.duty("C").locator(".piece"))
    expect(sheet.locator(".row.lit .name")).to_have_text(["B"])
    planner.drop_on(planner.duty("B"))
    planner.see("Duties −1", planner.strip)
    planner.settle()

    for key in ("Home", "ArrowLeft", "ArrowRight"):
        planner.page.keyboard.press(key)
    planner.see("11:00 · B relieves A", planner.strip)
    planner.page.keyboard.press("Space")
    planner.see("can move to 1 other time", planner.strip)
    for key in ("ArrowRight", "Enter"):
        planner.page.keyboard.press(key)
    planner.see("from 11:00 to 13:00", planner.strip)
    planner.see("not legal: 1 violation")
    planner.settle()
    planner.page.keyboard.press("Control+z")
    planner.see("Undone", planner.strip)
    planner.settle()

    planner.click("downloads")
    assert f"B,{line.LONG},11:00,14:10,{line.MARKET},Depot" in planner.download("download-pieces-csv").decode()
    assert "Relieve duty A" in planner.download("download-duty-cards-html").decode()


def test_the_depot_and_the_relief_places_show_on_both_pages_in_the_trades_japanese(back_to):
    rules = replace(line.RULES, changeover=5)
    planner = back_to(replace(line.project(), rules=rules, labels={"language": "ja"})).visit("data")
    for screen in ("rules", "data"):
        planner.go(screen)
        expect(planner.part("depot")).to_have_text("車庫車庫")
        planner.see(line.MARKET, planner.part("relief_places"))
    planner.see("実車", planner.main.get_by_test_id("stDataFrame"))
    assert "Depot" not in planner.main.text_content()
    planner.see("乗り継ぎ時間", planner.part("side-rules"))
