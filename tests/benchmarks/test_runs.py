import pytest

from benchmarks.days import read_folder
from benchmarks.runs import judge, why_not
from sample_data.generate import make_day, write_day


@pytest.mark.parametrize(
    ("change", "verdict"),
    [
        (lambda rows: rows, ""),
        (lambda rows: rows[:-1], "trips left out: 1"),
        (lambda rows: [*rows, "extra," + rows[1].split(",")[1]], "rejected by the checker"),
    ],
)
def test_a_roster_counts_only_if_the_checker_accepts_it(tmp_path, change, verdict):
    write_day(tmp_path, *make_day(20))
    rows = change((tmp_path / "roster.csv").read_text().splitlines())
    (tmp_path / "duties.csv").write_text("\n".join(rows))
    duties = None if "rejected" in verdict else len({row.split(",")[0] for row in rows[1:]})
    assert judge(tmp_path / "duties.csv", read_folder(tmp_path)) == (duties, verdict)


def test_baselines_are_not_run_under_rules_that_they_do_not_know(tmp_path):
    write_day(tmp_path, *make_day(5))
    (tmp_path / "rules.toml").write_text("max_span = 500")
    assert why_not("published", read_folder(tmp_path)) is None
    (tmp_path / "rules.toml").write_text("sign_on = 5")
    assert "core rules only" in why_not("published", read_folder(tmp_path))
    assert why_not("shigyo", read_folder(tmp_path)) is None
