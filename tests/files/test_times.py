import pytest

from solver.files.times import read_clocks, read_length, to_minutes


def minutes(*cells):
    seconds = read_clocks(cells)
    return [None if seconds[cell] is None else to_minutes(seconds[cell]) for cell in cells]


@pytest.mark.parametrize(
    ("expected", "cells"),
    [
        (365, ["6:05", "06:05", "06:05:29", "06:04:30", "605", "0605", "060500", "6:05 AM", "6:05a.m.", "6h05"]),
        (365, ["6時05分", "6時5分", "午前6時05分", "６：０５", "０６０５", "6時05分10秒", "1899-12-31 06:04:59.999"]),
        (1085, ["6:05 PM", "6:05pm", "午後6:05", "18:05", "1805"]),
        (1510, ["25:10", "2510", "25時10分", "翌1:10", "01:10+1", "1900-01-01 01:10:00", "1.048611"]),
        (5, ["12:05 AM", "0:05", "0005"]),
        (725, ["12:05 PM", "午後0時05分"]),
        (360, ["6時", "6 am"]),
        (None, ["", "6", "6.05", "6:5", "6:60", "675", "6:05:60", "13:05 PM", "-6:05", "21900", "soon", "²", "٦٠٥"]),
        (None, ["午前12:05", "6:05-6:10", "2031-02-30 06:05", "1e3", "6:05 x"]),
    ],
)
def test_a_time_alone(expected, cells):
    assert {cell: minutes(cell)[0] for cell in cells} == dict.fromkeys(cells, expected)


def test_times_that_are_clear_in_company():
    assert minutes("5", "45", "605") == [5, 45, 365]
    assert minutes("0.25", "0.253472222", "1") == [360, 365, 1440]
    assert minutes("2031-03-31 23:50", "2031/4/1 0:20") == [1430, 1460]
    assert minutes("60500", "120500") == [365, 725]


@pytest.mark.parametrize(
    ("expected", "cells"),
    [
        (12, ["12", "12.0", "1.2E+01", "１２", "12分", "12 min", "0:12", "00:12:00", "1899-12-31 00:12:00"]),
        (12.5, ["12.5", "12,5", "0:12:30"]),
        (65, ["1:05", "1時間5分", "1h 5m"]),
        (-3, ["-3", "−3"]),
        (None, ["", "1,200", "1.200", "nan", "inf", "about 5", "2031-01-01 00:12:00", "5 pm", "12 km"]),
    ],
)
def test_lengths(expected, cells):
    assert {cell: read_length(cell) for cell in cells} == dict.fromkeys(cells, expected)
