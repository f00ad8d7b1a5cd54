"""The notebooks in real JupyterLab and headless Chromium, on servers that the tests start.

Screenshots are left in target/screenshots.
"""

import json
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import time
import urllib.error
import urllib.request
from contextlib import contextmanager

import nbformat
import pytest
from playwright.sync_api import expect, sync_playwright

import lab
from tooling import environment, system
from tooling.environment import NOTEBOOKS, ROOT

PATHS = sorted(NOTEBOOKS.glob("*.ipynb"))
SCREENSHOTS = ROOT / "target" / "screenshots"
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
expect.set_options(timeout=60_000)

# Measures each picture's labels in the browser's real font.
LABEL_FAULTS = """images => images.flatMap(image => {
    const holder = document.body.appendChild(document.createElement('div'));
    holder.style = 'position:fixed;top:0;left:0';
    holder.innerHTML = decodeURIComponent(image.getAttribute('src').replace(/^[^,]*,/, ''));
    const page = holder.firstElementChild.getBoundingClientRect();
    const labels = [...holder.querySelectorAll('text')].map(t => [t.textContent, t.getBoundingClientRect()]);
    holder.remove();
    const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
        && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3;
    return labels.flatMap(([text, box], i) => [
        ...(box.left < page.left || box.right > page.right || box.top < page.top
            || box.bottom > page.bottom ? [`${text} is clipped`] : []),
        ...labels.slice(0, i).filter(([, other]) => overlap(box, other)).map(([other]) => `${text} overlaps ${other}`),
    ]);
})"""  # noqa: E501
RAW_FORMULAS = """cells => cells.flatMap(cell => {
    const copy = cell.cloneNode(true);
    copy.querySelectorAll('mjx-container, code, pre').forEach(node => node.remove());
    return copy.textContent.match(/.{0,20}[$\\\\].{0,20}/g) || [];
})"""


@contextmanager
def server(command, variables, log):
    """A JupyterLab on a free loopback port; gives its address and its token."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    command = [*command, "--no-browser", f"--port={port}"]
    with open(log, "w") as output:
        process = subprocess.Popen(
            command, env=variables, stdout=output, stderr=output, start_new_session=True
        )
    try:
        deadline = time.monotonic() + 180
        while not (found := re.search(r"(http://127.0.0.1:\d+)\S*token=(\w+)", log.read_text())):
            assert process.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.2)
        yield found[1], found[2]
    finally:
        if hasattr(os, "killpg"):
            os.killpg(process.pid, signal.SIGTERM)
        process.terminate()
        process.wait()


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=system.chromium(), args=QUIET)


@pytest.fixture(scope="module", params=["trusted", "untrusted"])
def reader(request, tmp_path_factory):
    """A server with copies of the notebooks, and no kernel running."""
    folder = tmp_path_factory.mktemp("lab")
    copies = [shutil.copy(path, folder) for path in PATHS]
    variables = environment.jupyter_environment()
    variables |= {f"JUPYTER_{name}_DIR": str(folder / name) for name in ("DATA", "CONFIG")}
    if request.param == "trusted":
        subprocess.run([sys.executable, "-m", "nbformat.sign", *copies], env=variables, check=True)
    command = [*lab.lab_command(sys.executable, folder), "--LabApp.notebook_starts_kernel=False"]
    with server(command, variables, folder / "log") as (address, token):
        yield request.param, folder / "CONFIG", address, token


def configure(config, theme):
    settings = {
        "apputils-extension/themes": {"theme": f"JupyterLab {theme.title()}"},
        "apputils-extension/notification": {"fetchNews": "false"},
        "notebook-extension/tracker": {"windowingMode": "none"},
    }
    for name, values in settings.items():
        path = config / "lab" / "user-settings" / "@jupyterlab" / f"{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(values))


@contextmanager
def opened(browser, address, token, name):
    """The notebook, with about 700 pixels for each output, and no network."""
    page = browser.new_page(viewport={"width": 1130, "height": 900})
    page.route(lambda url: not url.startswith(address), lambda route: route.abort())
    try:
        page.goto(f"{address}/lab/tree/{name}?token={token}&reset")
        expect(page.locator(".jp-Notebook .jp-RenderedMarkdown h1")).to_be_visible()
        yield page
    finally:
        page.close()


def visible_frames(trace):
    return re.findall(r"Graft (\d+) of", trace.inner_text())


def check_sliders(page, is_trusted):
    traces = page.locator(".jp-OutputArea-output", has_text="Graft 2 of").filter(
        has_text="Algorithm 1 for"
    )
    for index, trace in enumerate(traces.all()):
        slider = trace.get_by_role("slider")
        count = int(re.search(r"Graft \d+ of (\d+)", trace.inner_text())[1])
        if not is_trusted:
            assert not slider.is_visible()
            assert visible_frames(trace) == [str(k) for k in range(1, count + 1)]
            continue
        expect(slider).to_be_visible()
        others = [visible_frames(other) for other in traces.all()]
        assert others.pop(index) == ["1"]
        slider.press("ArrowRight")
        assert visible_frames(trace) == ["2"]
        slider.press("ArrowLeft")
        assert visible_frames(trace) == ["1"]
        slider.click(position={"x": slider.bounding_box()["width"] - 4, "y": 8})
        now = [visible_frames(other) for other in traces.all()]
        assert now.pop(index) == [str(count)] and now == others
    return traces.count()


# A page takes ten seconds to load. So every notebook is read trusted and light, and untrusted and
# dark; only the tour is read in the other two ways as well.
@pytest.mark.parametrize(
    ("path", "is_swapped"),
    [*((path, False) for path in PATHS), (PATHS[0], True)],
    ids=[*(path.stem for path in PATHS), "other-theme"],
)
def test_a_saved_notebook_reads_well(browser, reader, path, is_swapped):
    trust, config, address, token = reader
    theme = "light" if (trust == "trusted") != is_swapped else "dark"
    cells = nbformat.read(path, as_version=4)["cells"]
    outputs = [output.get("data", {}) for cell in cells for output in cell.get("outputs", [])]
    html = "".join(data.get("text/html", "") for data in outputs)
    text = "\n".join(cell["source"] for cell in cells if cell["cell_type"] == "markdown")
    configure(config, theme)
    with opened(browser, address, token, path.name) as page:
        is_light = json.dumps(theme == "light")
        expect(page.locator("body")).to_have_attribute("data-jp-theme-light", is_light)
        pictures = page.locator(".jp-OutputArea img:not([width='1'])")
        expect(pictures).to_have_count(len(re.findall('<img alt="[^"]', html)))
        expect(page.locator(".jp-RenderedMarkdown mjx-container")).to_have_count(
            text.count("$") // 2
        )
        pictures.evaluate_all("images => Promise.all(images.map(image => image.decode()))")
        assert pictures.count() > 0
        assert pictures.evaluate_all("images => images.every(image => image.naturalWidth > 16)")
        assert pictures.evaluate_all(LABEL_FAULTS) == []
        assert page.locator("mjx-merror, mjx-mtext[style*='red'], [data-mjx-error]").count() == 0
        assert (
            page.locator(".jp-RenderedMarkdown, .jp-RenderedHTML").evaluate_all(RAW_FORMULAS) == []
        )
        too_wide = "all => all.filter(o => o.scrollWidth > o.clientWidth + 1).map(o => o.innerText)"
        assert page.locator(".jp-RenderedHTML").evaluate_all(too_wide) == []
        assert page.locator("details[open]").count() == 0 < page.locator("details").count()
        assert check_sliders(page, trust == "trusted") == html.count('type="range"')

        if not is_swapped:
            last = page.locator(".jp-Cell").last.bounding_box()
            height = last["y"] + last["height"] - page.locator(".jp-Cell").first.bounding_box()["y"]
            page.set_viewport_size({"width": 1130, "height": int(height) + 160})
            page.locator(".jp-Cell").first.scroll_into_view_if_needed()
            page.locator(".jp-NotebookPanel").screenshot(
                path=SCREENSHOTS / f"{path.stem}-{theme}.png"
            )


def test_the_one_command_serves_a_tour_that_runs(browser, tmp_path):
    tour = NOTEBOOKS / lab.FIRST_NOTEBOOK
    before = tour.read_bytes()
    command = [sys.executable, NOTEBOOKS / "lab.py"]
    with server(command, os.environ, tmp_path / "log") as (address, token):
        with pytest.raises(urllib.error.HTTPError, match="403"):
            urllib.request.build_opener(urllib.request.ProxyHandler({})).open(
                f"{address}/api/kernels"
            )
        with opened(browser, address, token, tour.name) as page:
            # The test must not save over the tour.
            page.route(
                "**/api/contents/**",
                lambda route: route.fallback() if route.request.method == "GET" else route.abort(),
            )
            expect(page.get_by_text("Rust | Idle")).to_be_visible(timeout=600_000)
            setup, first = (page.locator(".jp-CodeCell").nth(index) for index in (0, 1))
            setup.locator(".cm-content").press("Control+Enter")
            first.locator(".cm-content").fill("complete(15, 4, [9, 4, 2])")
            first.locator(".cm-content").press("Control+Enter")
            expect(first).to_contain_text("has type (9, 4, 2)", timeout=1_200_000)
            assert first.inner_text().count("✓") == 3 and first.locator("img").count() == 2
    assert tour.read_bytes() == before
