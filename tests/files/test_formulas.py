from itertools import product

import pytest

from solver.files.formulas import guard, unguard


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-1+2", "-A", "@SUM(1)", "\t=1", "＝1", '="007"', "-5\n=1"])
def test_formulas_are_guarded(text):
    assert guard(text) == "'" + text


@pytest.mark.parametrize("text", ["007", "-5", "+81", "-00:10", "'s-Gravendeel", "a=b", ""])
def test_values_stay_as_they_are(text):
    assert guard(text) == text


def test_every_short_text_reads_back():
    texts = ["".join(signs) for length in range(6) for signs in product("'=-5 a\"", repeat=length)]
    assert [unguard(guard(text)) for text in texts] == texts
