from pathlib import Path

from solver.files import read_rules


def test_the_output_is_a_rules_file_that_the_roster_obeys(shigyo):
    run = shigyo("fit-rules t.csv d.csv r.csv --lang ja")
    Path("fit.toml").write_text(run.out, encoding="utf-8")
    assert (run.status, read_rules("fit.toml").max_span) == (0, 106)
    assert shigyo("check t.csv d.csv r.csv --rules fit.toml").status == 0


def test_faults_that_no_rules_allow(shigyo):
    Path("r.csv").write_text("duty_id,trip_id\nA,007\n")
    run = shigyo("fit-rules t.csv d.csv r.csv")
    assert (run.status, "No duty drives trip T2" in run.out) == (1, True)
