import pytest

from solver.files.gtfs.table import Table, seconds_of
from tests.files.gtfs.feeds import where


def read(data, **options):
    table = Table("t.txt", data if isinstance(data, bytes) else data.encode())
    return [cells for _, cells in table.rows(["id", "name"], ["extra"], **options)], table


@pytest.mark.parametrize(
    "data",
    [
        "id,name\n007,髙島屋前\n",
        "\ufeffid,name\r\n007,髙島屋前",
        '\n NAME , ID\n\n,\n "髙島屋前", 007 ,,\n',
        "id,name,extra\r007,髙島屋前\r",
        "id,name\n007,髙島屋前\n".encode("cp932"),
        "id,name\n007,髙島屋前\n".encode("utf-16"),
    ],
)
def test_untidy_forms_read_alike(data):
    rows, table = read(data)
    assert (rows, table.problems) == ([["007", "髙島屋前", ""]], [])


@pytest.mark.parametrize(
    ("data", "row", "words"),
    [
        ("", 1, "columns are missing: id, name"),
        ("id;name\n1;a\n", 1, "commas between them"),
        ("id,name,name\n1,a,b\n", 1, "Two columns"),
        ("id,name\n1,a\n2,High St, north\n", 3, "more cells"),
        ('id,name\n1,a\n2,"b\n3,c\n', 3, "quotation marks"),
        (b"id,name\n1,\x81\x00\x8d\n" + b"2,b\n" * 99, 2, "UTF-8"),
    ],
    ids=["empty", "semicolons", "repeated column", "bare comma", "open quote", "binary"],
)
def test_a_form_that_could_be_misread_is_a_problem_with_its_row(data, row, words):
    (problem,) = read(data)[1].problems
    assert (problem.file, problem.row) == ("t.txt", row) and words in problem.say()


def test_too_many_rows_are_refused():
    assert not read("id,name\n1,a\n2,b\n", most=2)[1].problems
    assert "more than 2 rows" in read("id,name\n1,a\n2,b\n3,c\n", most=2)[1].problems[0].say()


def test_an_id_may_repeat_only_with_the_same_values():
    table = Table("t.txt", b"id,name\n1,a\n1,a\n1,b\n,c\n")
    assert table.keyed(["id", "name"]) == {"1": (2, ["a"])}
    assert where(table) == [("t.txt", 4, "id", "1"), ("t.txt", 5, "id", None)]


def test_times():
    assert [seconds_of(text) for text in ("6:05:30", "25:10:00", "06:05")] == [21_930, 90_600, 21_900]
    assert {seconds_of(text) for text in ("", "605", "6:65:00", "-1:00:00", "6:05:00 PM")} == {None}
