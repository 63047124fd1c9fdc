"""Real Chromium, cut off from everything but the server under test."""

import os
import shutil
import threading
from contextlib import ExitStack, contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import Error, sync_playwright

SUB_PATH = "/courses/heavy-tails"
NO_GPU = ["--disable-gpu", "--disable-software-rasterizer"]  # Imitating one is slow.
PATIENCE = 120_000  # milliseconds; generous, so that a slow machine fails nothing


@pytest.fixture(scope="module")
def browser():
    # Not for the session: Playwright's event loop would get in the way of other tests' kernels.
    if chosen := os.environ.get("SVGLAB_CHROMIUM"):
        candidates = [{"executable_path": chosen}]
    else:
        names = ["chromium-headless-shell", "chromium", "chromium-browser"]  # the quickest first
        found = filter(None, map(shutil.which, names))
        candidates = [{"executable_path": path} for path in found]
        candidates += [{"channel": "chrome"}, {"channel": "msedge"}, {}]
    with sync_playwright() as playwright:
        errors = []
        for candidate in candidates:
            try:
                chromium = playwright.chromium.launch(**candidate, args=NO_GPU)
            except Error as error:
                errors.append(error.message.splitlines()[0])
            else:
                yield chromium
                chromium.close()
                return
    message = "Browser tests not run: install Chromium or Chrome, or set SVGLAB_CHROMIUM to one."
    if os.environ.get("SVGLAB_REQUIRE_BROWSER"):
        pytest.fail("\n".join([message, *errors]), pytrace=False)
    pytest.skip(message)


class Handler(SimpleHTTPRequestHandler):
    """Serves a folder under a sub-path, as GitHub Pages does, and nothing outside it."""

    def do_GET(self):
        if self.path.startswith(f"{SUB_PATH}/"):
            self.path = self.path.removeprefix(SUB_PATH)
            super().do_GET()
        else:
            self.send_error(404)

    def log_message(self, *arguments):
        pass


@contextmanager
def serving(folder):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}{SUB_PATH}"
        server.shutdown()


@pytest.fixture
def serve():
    """Serve a folder for the length of a test, and return its address."""
    with ExitStack() as stack:
        yield lambda folder: stack.enter_context(serving(folder))


@pytest.fixture
def problems():
    """Console errors and requests to other hosts. Any left in the list fail the test."""
    found = []
    yield found
    assert found == []


@pytest.fixture
def visit(browser, problems):
    """Open an address in a fresh browser profile, and wait for its mathematics.

    Typesetting takes most of the time, so a test that looks at no formula can do without it.
    """

    def visit(address, *, phone=False, dark=False, typeset=True):
        context = browser.new_context(
            viewport={"width": 375 if phone else 1280, "height": 800},
            has_touch=phone,
            color_scheme="dark" if dark else "light",
            reduced_motion="reduce",
        )
        stack.callback(context.close)
        context.set_default_timeout(PATIENCE)

        def foreign(url):
            return urlsplit(url).netloc not in ("", urlsplit(address).netloc)

        def refuse(route):
            problems.append(f"request to another host: {route.request.url}")
            route.abort()

        def console(message):
            if message.type == "error":
                problems.append(f"console: {message.text} ({message.location['url']})")

        context.route(foreign, refuse)
        if not typeset:
            context.route("**/mathjax/*.js*", lambda route: route.fulfill(body=""))
        page = context.new_page()
        page.on("console", console)
        page.on("pageerror", lambda error: problems.append(f"script: {error}"))
        page.goto(address)
        if not address.endswith("index.html"):  # which redirects at once
            page.evaluate("async () => { await window.MathJax?.startup?.promise }")
        return page

    with ExitStack() as stack:
        yield visit
