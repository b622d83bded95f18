"""The player in Firefox, worked with real clicks and keys.

Playwright drives only its own build of Firefox. So these tests speak Marionette, the protocol that
every Firefox has built in: WebDriver commands as JSON over a local socket.
"""

import json
import os
import shutil
import socket
import subprocess
import time
from pathlib import Path

import pytest

from alife_csp import CSP, ALifeSystem, Queens
from alife_csp.generators import latin_square
from experiments.watch import play
from experiments.watch.animation import WATCHABLE

FIREFOX = shutil.which("firefox") or shutil.which("firefox-esr")
pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(not FIREFOX, reason="these tests need Firefox on PATH"),
]
PREFERENCES = {
    "marionette.port": 0,  # any free port, which Firefox writes to a file in the profile
    # No traffic of its own.
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "network.trr.mode": 5,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "services.settings.server": "data:,#remote-settings-dummy/v1",
    "app.normandy.enabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "datareporting.healthreport.uploadEnabled": False,
    "dom.push.connection.enabled": False,
    "extensions.update.enabled": False,
    "browser.newtabpage.enabled": False,
    "browser.startup.page": 0,
}
END, RIGHT = "\ue010", "\ue014"  # WebDriver's codes for these keys
SPY = Path(__file__).with_name("spy.js").read_text("utf-8")
CATCH_ERRORS = """window.errors = [];
addEventListener("error", ({ message }) => errors.push(message));
addEventListener("unhandledrejection", ({ reason }) => errors.push(`${reason}`));"""


def wait_until(condition, seconds=60):
    end = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < end, "Firefox took too long"
        time.sleep(0.05)
    return value


class Firefox:
    def __init__(self, connection, folder):
        self.connection, self.stream, self.folder = connection, connection.makefile("rb"), folder
        self.receive()  # its greeting
        self.send("NewSession")

    def receive(self):
        length = b""
        while (digit := self.stream.read(1)).isdigit():
            length += digit
        return json.loads(self.stream.read(int(length)))

    def send(self, command, **arguments):
        message = json.dumps([0, 1, f"WebDriver:{command}", arguments]).encode()
        self.connection.sendall(b"%d:%b" % (len(message), message))
        _, _, error, answer = self.receive()
        assert error is None
        return (answer or {}).get("value")

    def evaluate(self, expression):
        return self.send("ExecuteScript", script=f"return {expression}", args=[])

    def open(self, page):
        spying = page.html.replace("</head>", f"<script>{CATCH_ERRORS}{SPY}</script></head>", 1)
        (file := self.folder / "page.html").write_text(spying, "utf-8")
        self.send("Navigate", url=file.as_uri())
        wait_until(lambda: self.evaluate("Boolean(window.player) || errors.length"))
        assert self.evaluate("errors") == []

    def text(self, selector):
        return self.evaluate(f"document.querySelector('{selector}').textContent")

    def click(self, selector):
        (element,) = self.send("FindElement", using="css selector", value=selector).values()
        self.send("ElementClick", id=element)

    def press(self, *keys):
        strokes = [{"type": kind, "value": key} for key in keys for kind in ("keyDown", "keyUp")]
        self.send("PerformActions", actions=[{"type": "key", "id": "keys", "actions": strokes}])


@pytest.fixture(scope="module")
def firefox(tmp_path_factory):
    profile = tmp_path_factory.mktemp("firefox")
    lines = (f'user_pref("{name}", {json.dumps(value)});' for name, value in PREFERENCES.items())
    (profile / "user.js").write_text("\n".join(lines))
    # The second variable lets a release of Firefox heed services.settings.server.
    environment = os.environ | {"HOME": str(profile), "MOZ_REMOTE_SETTINGS_DEVTOOLS": "1"}
    command = [FIREFOX, "--headless", "--marionette", "--no-remote", "--profile", profile]
    with subprocess.Popen(command, env=environment) as process:
        try:
            file = profile / "MarionetteActivePort"
            port = int(wait_until(lambda: file.exists() and file.read_text()))
            with socket.create_connection(("127.0.0.1", port), timeout=60) as connection:
                yield Firefox(connection, profile)
        finally:
            process.kill()


def test_firefox_steps_plays_and_draws_the_solvers_board(firefox):
    system, boards = ALifeSystem(Queens(8), WATCHABLE, seed=1), []

    def keep_board(system):
        numbers = [number for row in range(8) for number in system.collisions(row)]
        boards.append((numbers, list(zip(system.group.rows, system.group.cells, strict=True))))

    def board_of(frame):
        places = [(disc["row"], disc["column"]) for disc in frame["discs"]]
        return [int(number) for _, _, number in frame["numbers"]], places

    for _ in range(3):
        system.solve(observer=keep_board, observe="move")
    firefox.open(play(8, seed=1, moves_per_second=100))
    firefox.click("#forward")
    firefox.press(RIGHT, RIGHT)
    firefox.click("#back")
    assert board_of(firefox.evaluate("look()")) == boards[2]

    firefox.press(" ")  # Back has the focus, but Space plays
    wait_until(lambda: "The end" in firefox.text("#words"))
    assert firefox.text("#play") == "Play"
    assert list(map(board_of, firefox.evaluate("walk('back')"))) == boards[::-1]
    # The pixels too: a cell is white if and only if it has no collisions.
    blues = firefox.evaluate("blueOfCells()")
    assert [blue == 255 for blue in blues] == [number == 0 for number in boards[0][0]]
    assert firefox.evaluate("errors") == []


def test_firefox_shows_a_csps_answer_and_an_agent(firefox):
    problem = CSP()
    nurses = problem.add_variables(list("abcde"), values := ["day", "night", "off"])
    problem.count(nurses, "day", ">=", 2)
    problem.count(nurses, "night", ">=", 1)
    firefox.open(page := play(problem, seed=1))
    firefox.press(END)
    answer = page.results[-1].assignment
    marked = firefox.evaluate("look().assigned")
    assert {"abcde"[row]: values[column] for row, column in marked} == answer
    assert dict(firefox.evaluate("solution()")) == answer

    firefox.open(play(latin_square(9, holes=0.1)))
    firefox.evaluate("player.pick(161)")  # in the last row, far down the page
    assert firefox.text("#agent h2") == "Agent 161 (variable r9c9)"
    for selector in ("#headings span", "#names span:last-child", "#agent h2"):
        assert firefox.evaluate(f"isInView(document.querySelector('{selector}'))"), selector
    assert firefox.evaluate("errors") == []
