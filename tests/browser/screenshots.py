"""Takes the guides' pictures from the samples, in both languages: `python -m tests.browser.screenshots [en] [ja]`."""

import io
import sys
import tempfile
from functools import partial
from pathlib import Path

from PIL import Image, ImageOps
from playwright.sync_api import expect, sync_playwright

from tests.browser.driving import Planner, Server, open_chromium, open_profile

IMAGES = Path(__file__).parents[2] / "docs" / "images"
WORDS = {
    "en": {"preset": "north-america", "by route": "By route", "by bus": "By bus"},
    "ja": {"preset": "japan-operator", "by route": "系統で色分け", "by bus": "車両運用"},
}
PAGE = {"x": 260, "y": 56, "width": 1096, "height": 530}
"""Without the sidebar and the menu."""


def save(language, name, picture, border=0):
    path = IMAGES / (f"{name}.png" if language == "en" else f"{name}.{language}.png")
    image = Image.open(io.BytesIO(picture)).convert("RGB")
    ImageOps.expand(image, border, "white").quantize(256).save(path, optimize=True)


def hold(planner, handles, lit):
    """Picks up the first of them that has somewhere to go in sight."""
    for handle in handles.all():
        planner.pick_up(handle)
        planner.page.wait_for_timeout(700)
        if lit.count() and lit.first.bounding_box()["y"] < PAGE["height"]:
            return
        planner.page.keyboard.press("Escape")
        planner.page.mouse.up()
    raise LookupError("nothing can be moved")


def of_trips(planner, words, keep):
    page = planner.visit("rules").page
    keep("rules", page.screenshot(clip=PAGE))
    planner.visit().click(f"try-{words['preset']}")
    planner.wait_for_result()
    page.set_viewport_size({"width": 1366, "height": 900})
    planner.go("compare")
    keep("compare", page.screenshot(clip=PAGE | {"height": 740}))
    page.set_viewport_size({"width": 1366, "height": 768})
    planner.go("duties")
    planner.choose("colouring", words["by route"])
    page.keyboard.down("Shift")
    hold(planner, page.locator(".item:nth-of-type(n + 6)"), lit := page.locator(".row.lit"))
    planner.point_at(lit.first)
    expect(page.locator(".row.aimed")).to_be_visible()
    keep("duties", page.screenshot())


def of_blocks(planner, words, keep):
    planner.visit().click("sample-reliefs")
    planner.wait_for_result()
    planner.go("duties")
    planner.tab("duties-view", words["by bus"])
    page = planner.page
    planner.click("downloads")
    cards = planner.download("download-duty-cards-2-html").decode()
    planner.click("downloads")
    hold(planner, page.locator(".sheet .relief"), page.locator(".spot.lit"))
    keep("reliefs", page.screenshot(clip=PAGE | {"height": 712}))
    paper = planner.context.new_page()
    paper.set_viewport_size({"width": 1032, "height": 700})
    paper.emulate_media(media="print")
    paper.set_content(cards)
    paper.add_style_tag(content=".sheet ~ .sheet { display: none }")
    keep("cards", paper.locator(".sheet").first.screenshot(), border=16)


def main():
    with tempfile.TemporaryDirectory() as data, sync_playwright() as playwright:
        server, browser = Server(data).start(), open_chromium(playwright)
        try:
            for language in sys.argv[1:] or WORDS:
                for journey in (of_trips, of_blocks):
                    planner = Planner(open_profile(browser, locale=language), server.url)
                    journey(planner, WORDS[language], partial(save, language))
        finally:
            server.stop()


if __name__ == "__main__":
    main()
