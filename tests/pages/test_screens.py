"""What every screen owes: a way on when it lacks something, both languages, and privacy."""

import re
import secrets

import pytest

from pages.parts.navigation import SCREENS
from tests.pages.visiting import Visitor


@pytest.mark.parametrize("screen", ["solve", "duties", "compare", "why", "what_if"])
def test_without_a_day_a_screen_says_so_and_links_to_data(visitor, screen):
    assert "needs a timetable" in visitor.go(screen).text()
    assert [link.proto.page for link in visitor.app.page_link] == ["data"]


@pytest.mark.parametrize("screen", ["duties", "compare", "why"])
def test_without_a_result_a_screen_links_to_solve(loaded, visitor, screen):
    loaded.set(expert=None)
    assert "This page needs" in visitor.go(screen).text()
    assert "solve" in [link.proto.page for link in visitor.app.page_link]


def test_one_click_solves_a_sample(visitor):
    visitor.click("try").finish().go("solve")
    assert len(visitor.work.project.timetable) == 120
    assert "No legal roster has fewer." in visitor.text()
    assert "Small town (synthetic)" in visitor.text("sidebar")
    assert "Expert" not in visitor.go("compare").text()


def test_the_sidebar_shows_the_day_the_rules_and_the_result(solved, visitor):
    for screen in SCREENS:
        shown = visitor.go(screen).text("sidebar")
        assert "7 trips" in shown and "span ≤ 590" in shown and "4 duties. No legal roster has fewer." in shown


def test_a_japanese_browser_meets_no_english_labels(solved, token):
    visitor = Visitor(token, "ja-JP")
    for screen in SCREENS:
        visitor.go(screen).finish()
        labels = [node.label for node in visitor.app.main if isinstance(getattr(node, "label", None), str)]
        assert labels or screen == "why"
        assert [text for text in labels if re.search("[a-z]{2,} [a-z]{2,}|^[A-Z][a-z]+$", text)] == []
        assert "4仕業" in visitor.text("sidebar")


def test_the_chosen_language_outlives_the_tab(visitor, token):
    visitor.set("language-switch", "ja")
    assert "サンプル" in Visitor(token, "en-US").text()


def test_another_browser_sees_none_of_it(solved):
    stranger = Visitor(secrets.token_hex(16))
    assert "needs a timetable" in stranger.go("duties").text()
