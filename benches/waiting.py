"""What a notebook user waits for: the set-up cell, and an ordinary cell beside `1 + 1`."""

import os
import statistics
import sys
import tempfile
import time
from pathlib import Path

import nbformat
from jupyter_client.blocking.client import BlockingKernelClient

from tooling import environment
from tooling.environment import NOTEBOOKS
from tooling.kernel import started


def seconds(client: BlockingKernelClient, code: str) -> float:
    start = time.perf_counter()
    reply = client.execute_interactive(code, timeout=1800, output_hook=lambda _: None)
    if reply["content"]["status"] != "ok":
        raise SystemExit(f"The cell failed: {code}")
    return time.perf_counter() - start


def main() -> None:
    tour = nbformat.read(NOTEBOOKS / "01-tour.ipynb", as_version=4)
    setup = next(cell["source"] for cell in tour["cells"] if cell["cell_type"] == "code")
    program = environment.ensure_kernel()
    with tempfile.TemporaryDirectory() as folder:
        # Empty build folders and, on Linux, an empty kernel cache.
        os.environ |= {"NILPOTENT_HOME": folder, "XDG_CACHE_HOME": folder}
        os.environ |= environment.jupyter_environment()
        environment.register_kernel(Path(sys.executable), program)
        with started(NOTEBOOKS) as first:
            print(f"set-up cell, cold: {seconds(first, setup):.1f} s", flush=True)
            with started(NOTEBOOKS) as second:
                print(f"with only the kernel's own cache: {seconds(second, setup):.1f} s")
        with started(NOTEBOOKS) as client:
            print(f"set-up cell, warm: {seconds(client, setup):.1f} s (goal: under 15 s)")
            cells = [(f"1 + {k}", f"complete(14, 5, [{13 - k}, {k}, 1])") for k in range(1, 10)]
            times = [[seconds(client, code) for code in pair] for pair in cells]
    trivial, ordinary = (statistics.median(column) for column in zip(*times, strict=True))
    print(f"median of 9 cells: 1 + 1 takes {trivial:.2f} s, and a completion {ordinary:.2f} s")
    print(f"ratio {ordinary / trivial:.2f}× (goal: within 2×)")


if __name__ == "__main__":
    main()
