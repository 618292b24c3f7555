"""Headless Chromium for tests, through Playwright. A test that asks for it is skipped where it is not on PATH."""

import shutil
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import pytest

DESKTOP = {"width": 1280, "height": 800}
PHONE = {"width": 375, "height": 740}
_PROGRAMS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")


@dataclass
class Tab:
    """A page, and all that went wrong on it."""

    page: Any
    errors: list[str] = field(default_factory=list)
    """Console errors, uncaught exceptions, dialogs and files that failed to load."""
    outside_requests: list[str] = field(default_factory=list)
    """Requests for anything but what was allowed. They are stopped before they are sent."""


@contextmanager
def chromium():
    playwright = pytest.importorskip("playwright.sync_api")
    program = next(filter(None, map(shutil.which, _PROGRAMS)), None)
    if program is None:
        pytest.skip("chromium is not on PATH")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=program)


@contextmanager
def open_tab(browser, viewport=DESKTOP, allowed=("file:",), **options):
    """`allowed` holds the beginnings of the addresses that the page may ask for."""
    with browser.new_context(viewport=viewport, **options) as context:
        tab = Tab(context.new_page())

        def stop(route):
            tab.outside_requests.append(route.request.url)
            route.abort()

        def dismiss(dialog):
            tab.errors.append(f"dialog: {dialog.message}")
            dialog.dismiss()

        context.route(lambda address: not address.startswith((*allowed, "data:", "blob:")), stop)
        tab.page.on("console", lambda message: message.type == "error" and tab.errors.append(message.text))
        tab.page.on("pageerror", lambda error: tab.errors.append(str(error)))
        tab.page.on("dialog", dismiss)
        yield tab
