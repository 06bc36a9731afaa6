from solver.files import read_rules
from solver.files.presets import PRESETS


def test_the_list(shigyo):
    assert all(f"{key}: " in shigyo("presets").out for key in PRESETS)


def test_one_as_a_rules_file(shigyo):
    assert read_rules(("japan.toml", shigyo("presets japan").out.encode())) == PRESETS["japan"].rules()
