import pytest

from solver.files.gtfs import archive, read_feed
from tests.files.gtfs.feeds import files_of, make_feed, refusal, zipped


def inside(folder):
    return {folder + name: text for name, text in files_of().items()}


@pytest.mark.parametrize(
    "files",
    [
        inside("google_transit/"),
        inside("a\\b\\"),
        {name.upper(): text for name, text in files_of().items()},
        inside("feed/") | {"__MACOSX/trips.txt": b"\0\5", "feed/._trips.txt": b"\0\5", "readme.pdf": b"%PDF"},
        files_of() | {"old/trips.txt": "nonsense", "shapes.txt": b"\xff\0"},
    ],
    ids=["folder", "backslashes", "capitals", "stray files", "outermost wins"],
)
def test_the_tables_are_found_however_the_zip_was_made(files):
    assert read_feed(zipped(files)) == read_feed(make_feed())


def test_a_path_a_folder_and_an_upload_give_the_same_feed(tmp_path):
    (tmp_path / "feed.zip").write_bytes(make_feed())
    for name, text in files_of().items():
        (tmp_path / name).write_text(text, "utf-8")
    upload = read_feed(("f", make_feed()))
    assert read_feed(tmp_path / "feed.zip", "f") == read_feed(str(tmp_path), "f") == upload


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "not a zip file"),
        (b"trip_id,departure\n", "not a zip file"),
        (make_feed()[:-30], "damaged"),
        (make_feed()[:45] + b"\xff" * 20 + make_feed()[65:], "damaged"),
        (make_feed(stops=None, calendar=None), "lacks stops.txt, calendar.txt / calendar_dates.txt"),
        (zipped({"book.xml": ""}), "lacks routes.txt"),
        (zipped(inside("bus/") | inside("tram/")), '"bus, tram": There are several feeds'),
    ],
    ids=["empty", "text", "cut off", "garbled", "incomplete", "no feed", "two feeds"],
)
def test_what_is_not_one_whole_feed_is_refused_by_name(data, words):
    message = str(refusal(read_feed, data, "feed.zip"))
    assert message.startswith("feed.zip") and words in message


def test_a_missing_file_is_refused(tmp_path):
    assert "no such file" in str(refusal(read_feed, tmp_path / "absent.zip"))


@pytest.mark.parametrize("limit", ["MOST_BYTES", "MOST_UNPACKED"])
def test_a_feed_over_a_size_limit_is_refused(limit, monkeypatch):
    monkeypatch.setattr(archive, limit, 500)
    assert "MB. Use the feed of one operator" in str(refusal(read_feed, make_feed()))


def test_tables_that_are_not_read_do_not_count_towards_the_limit(monkeypatch):
    monkeypatch.setattr(archive, "MOST_UNPACKED", 5000)
    assert len(read_feed(make_feed(shapes="0" * 10_000)).trips) == 4
