"""The system's Chromium under Playwright, logged in to a Home Assistant."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from playwright.sync_api import Browser, ConsoleMessage, Page, sync_playwright

from stack.home_assistant import HomeAssistant
from stack.loopback import HOST
from stack.programs import CHROMIUM, find_program

_TIMEOUT_MS = 60_000
_OFFLINE_FLAGS = ["--disable-quic", f"--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE {HOST}"]
_OTHER_LOGOS = re.compile("/api/brands/(?!.*/chargebay/)")
_LATE_EVENT = re.compile(r"Received event for unknown subscription (\d+)\.")


@dataclass
class Tab:
    """A page, and the warnings and errors of its console."""

    page: Page
    problems: list[str] = field(default_factory=list)
    _logbook_streams: set[int] = field(default_factory=set, init=False)

    def note(self, message: ConsoleMessage) -> None:
        if message.type in ("warning", "error") and not self._is_frontend_race(message.text):
            self.problems.append(f"{message.text} ({message.location['url']})")

    def note_command(self, frame: str | bytes) -> None:
        command = json.loads(frame)
        if command["type"] == "logbook/event_stream":
            self._logbook_streams.add(command["id"])

    def _is_frontend_race(self, text: str) -> bool:
        """Tell the two warnings that Home Assistant's own pages give on a busy machine.

        Its fonts count as preloaded too early, and its activity list drops a logbook stream
        whose first event is already on the way.
        """
        if late := _LATE_EVENT.match(text):
            return int(late[1]) in self._logbook_streams
        return "/static/fonts/" in text


@contextmanager
def chromium() -> Iterator[Browser]:
    """Run a headless Chromium that reaches nothing but loopback."""
    with sync_playwright() as playwright:
        path = find_program(*CHROMIUM)
        with playwright.chromium.launch(executable_path=path, args=_OFFLINE_FLAGS) as browser:
            yield browser


@contextmanager
def offline_tab(browser: Browser, **options: Any) -> Iterator[Tab]:
    """Open a blank tab. The options are those of Playwright's `new_context`."""
    with browser.new_context(**options) as context:
        context.set_default_timeout(_TIMEOUT_MS)
        # The frontend's service worker reloads the page once it has taken over.
        context.add_init_script("delete Navigator.prototype.serviceWorker;")
        # Home Assistant would fetch the logos of its own integrations from the internet.
        context.route(_OTHER_LOGOS, lambda route: route.fulfill(status=204))
        tab = Tab(context.new_page())
        tab.page.on("console", tab.note)
        tab.page.on("websocket", lambda socket: socket.on("framesent", tab.note_command))
        tab.page.on("pageerror", lambda error: tab.problems.append(str(error)))
        yield tab


@contextmanager
def logged_in(browser: Browser, home_assistant: HomeAssistant, **options: Any) -> Iterator[Tab]:
    """Open a blank tab that needs no login, and whose `goto` takes a path."""
    tokens = {
        "access_token": home_assistant.api.token,
        "token_type": "Bearer",
        "hassUrl": home_assistant.url,
        "clientId": f"{home_assistant.url}/",
        "expires": 2**53,
    }
    with offline_tab(browser, base_url=home_assistant.url, **options) as tab:
        script = f"localStorage.hassTokens = {json.dumps(json.dumps(tokens))};"
        tab.page.context.add_init_script(script)
        yield tab
