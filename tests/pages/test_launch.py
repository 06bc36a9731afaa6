import socket

import pytest
from streamlit import config

from solver.cli import launch
from solver.model import InputError


def test_the_settings_keep_to_this_computer():
    settings = launch.settings(launch.LOOPBACK, 8501)
    assert settings["server.address"] == "127.0.0.1"
    assert set(settings["server.allowedHosts"]) == {"localhost", "127.0.0.1"}
    assert settings["browser.gatherUsageStats"] is settings["server.showEmailPrompt"] is False
    assert set(settings) <= set(config.get_config_options())


def test_a_busy_port_is_refused_if_asked_for_and_else_passed_over(monkeypatch):
    with socket.create_server((launch.LOOPBACK, 0)) as spare:
        free = spare.getsockname()[1]
        taken = socket.create_server((launch.LOOPBACK, 0))
    with taken:
        busy = taken.getsockname()[1]
        with pytest.raises(InputError, match="in use"):
            launch.launch(busy, None, open_browser=False)
        monkeypatch.setattr(launch, "USUAL_PORTS", [busy, free])
        assert launch.choose_port(launch.LOOPBACK, None) == free


def test_an_impossible_port_is_refused():
    with pytest.raises(InputError, match="65535"):
        launch.launch(70000, None, open_browser=False)


def test_a_host_that_is_not_this_computer_is_refused(monkeypatch):
    def unknown(*_, **__):
        raise socket.gaierror(socket.EAI_NONAME, "unknown name")

    monkeypatch.setattr(socket, "create_server", unknown)
    with pytest.raises(InputError, match="not an address of this computer"):
        launch.launch(None, "elsewhere", open_browser=False)
