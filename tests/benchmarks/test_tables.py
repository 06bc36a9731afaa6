from benchmarks.tables import markdown, put_section, spread


def test_a_figure_is_the_median_with_its_range():
    assert [spread([7, 7, 7]), spread([1200, 5, 7]), spread([1.0, None, 2.0], 1), spread([None])] == [
        "7",
        "7 (5–1,200)",
        "1.5 (1.0–2.0)",
        "",
    ]


def test_empty_columns_are_left_out():
    assert markdown([{"a": "1", "c": "x"}, {"a": "2", "b": "", "c": ""}]).splitlines() == [
        "| a | c |",
        "| --- | --- |",
        "| 1 | x |",
        "| 2 |  |",
    ]


def test_only_the_named_section_of_the_page_changes(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("Top\n<!-- benchmark:a -->\nold\n<!-- /benchmark:a -->\nEnd\n")
    put_section(page, "b", "two")
    put_section(page, "a", "one")
    assert page.read_text() == (
        "Top\n<!-- benchmark:a -->\none\n<!-- /benchmark:a -->\nEnd\n"
        "\n<!-- benchmark:b -->\ntwo\n<!-- /benchmark:b -->\n"
    )
