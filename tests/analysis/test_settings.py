import pytest

from solver import ContinuousDriving, InputError, Rules
from solver.analysis.settings import SETTINGS, setting_of, with_setting

RULES = Rules(continuous_driving=ContinuousDriving(240, [[30]]), split_gap=120)


@pytest.mark.parametrize("name", SETTINGS)
def test_a_setting_changes_alone(name):
    changed = with_setting(RULES, name, 77)
    assert {other for other in SETTINGS if setting_of(changed, other) != setting_of(RULES, other)} == {name}
    assert setting_of(changed, name) == 77


@pytest.mark.parametrize(("name", "message"), [("maxspan", "max_span"), ("continuous_driving.limit", "Turn it on")])
def test_what_cannot_be_varied(name, message):
    with pytest.raises(InputError, match=message):
        with_setting(Rules(), name, 100)
