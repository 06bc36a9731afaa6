from benchmarks.tail import Course, summary_rows


def test_the_summary_gives_the_share_proven_and_the_worst_day_at_each_mark():
    new = [Course([(1, 10, 10)]), Course([(2, 120, 80), (20, 102, 100), (50, 100, 100)])]
    old = [Course([(4, 10, 10)]), Course([(2, 100, 50), (25, 100, 100)])]
    rows = summary_rows({"shigyo": new, "earlier": old}, [10, 30, 60])
    assert [[row[name] for name in ("Day", "10 s", "30 s", "60 s")] for row in rows] == [
        ["**Proven**", "1 of 2", "1 of 2", "2 of 2"],
        ["**Proven**", "1 of 2", "2 of 2", "2 of 2"],
        ["**Worst gap**", "50.0%", "2.0%", "0.0%"],
        ["**Worst gap**", "100.0%", "0.0%", "0.0%"],
        ["**Worst ratio of duties**", "1.200", "1.020", "1.000"],
        ["**Worst ratio of time**", "1.00", "1.20", "2.00"],
    ]


def test_a_solve_without_a_legal_roster_is_the_worst_of_all():
    proven, gap = summary_rows({"shigyo": [Course([(1, 10, 10)]), Course([])]}, [10])
    assert (proven["10 s"], gap["10 s"]) == ("1 of 2", "no roster")
