"""Installs what the notebooks need into one folder of its own, outside the checkout.

Each step looks at what is there before it acts, so an interrupted run goes on where it stopped.
Only the standard library may be used here.
"""

from __future__ import annotations

import hashlib
import json
import os
import shutil
import subprocess
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path

NOTEBOOKS = Path(__file__).resolve().parent.parent
ROOT = NOTEBOOKS.parent
KERNEL_VERSION = "0.22.0"
OLDEST_PYTHON = (3, 11)
OLDEST_RUST = (1, 95)
IS_WINDOWS = os.name == "nt"
EXECUTABLE = ".exe" if IS_WINDOWS else ""


class SetupError(Exception):
    """A problem that the user can cure; the message says how."""


def home() -> Path:
    """The folder that holds everything that is installed. Deleting it undoes the set-up."""
    if chosen := os.environ.get("NILPOTENT_HOME"):
        return Path(chosen).expanduser().resolve()
    if IS_WINDOWS:
        cache = os.environ.get("LOCALAPPDATA") or Path.home() / "AppData" / "Local"
    elif sys.platform == "darwin":
        cache = Path.home() / "Library" / "Caches"
    else:
        cache = os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"
    return Path(cache) / "nilpotent"


def say(message: str) -> None:
    print(f"==> {message}", flush=True)


def run(command: Sequence[str | Path], cure: str, env: Mapping[str, str] | None = None) -> None:
    if subprocess.run(command, env=env, check=False).returncode != 0:
        raise SetupError(f"`{' '.join(map(str, command))}` failed. {cure}")


def output_of(*command: str | Path) -> str:
    """What a command prints; nothing if it fails or is missing."""
    try:
        result = subprocess.run(command, capture_output=True, text=True, check=False)
    except OSError:
        return ""
    return result.stdout.strip() if result.returncode == 0 else ""


def check_prerequisites() -> None:
    if sys.version_info < OLDEST_PYTHON:
        raise SetupError("Python 3.11 or later is needed. Get it from https://www.python.org.")
    # Just after rustup's installer has run, its folder is not yet on PATH.
    cargo_bin = Path(os.environ.get("CARGO_HOME") or Path.home() / ".cargo") / "bin"
    if not shutil.which("cargo") and cargo_bin.is_dir():
        os.environ["PATH"] = f"{cargo_bin}{os.pathsep}{os.environ.get('PATH', '')}"
    if not shutil.which("cargo"):
        raise SetupError("Rust is not installed. Install it from https://rustup.rs.")
    words = output_of("rustc", "--version").split()
    if len(words) < 2:
        raise SetupError("rustc does not run. Run `rustup default stable`.")
    if tuple(int(number) for number in words[1].split(".")[:2]) < OLDEST_RUST:
        raise SetupError(f"Rust {words[1]} is too old; 1.95 is needed. Run `rustup update`.")
    if not IS_WINDOWS and not shutil.which("cc"):
        raise SetupError(
            "Rust needs a C compiler to link with. Run `xcode-select --install` on macOS, "
            "or `sudo apt install build-essential` on Debian or Ubuntu."
        )


def add_rust_component(name: str) -> None:
    say(f"Adding the Rust component {name} (under a minute).")
    if not shutil.which("rustup"):
        raise SetupError(f"{name} is missing, and so is rustup. Install it from https://rustup.rs.")
    run(["rustup", "component", "add", name], "Check the network, and try again.")


def ensure_rust_source() -> None:
    sysroot = Path(output_of("rustc", "--print", "sysroot"))
    if not (sysroot / "lib" / "rustlib" / "src" / "rust" / "library").is_dir():
        add_rust_component("rust-src")


def ensure_kernel() -> Path:
    root = home() / f"kernel-{KERNEL_VERSION}"
    ours = root / "bin" / f"evcxr_jupyter{EXECUTABLE}"
    if ours.is_file():
        return ours
    theirs = shutil.which("evcxr_jupyter")
    if theirs and f"evcxr_jupyter v{KERNEL_VERSION}:" in output_of("cargo", "install", "--list"):
        return Path(theirs)
    say(
        "Building the Rust kernel, once (10 to 15 minutes on two cores). "
        "If this is interrupted, it goes on from there next time."
    )
    build = home() / "kernel-build"
    command = ["cargo", "install", "--locked", "evcxr_jupyter", "--version", KERNEL_VERSION]
    cure = "Check the network and that 3 GB of disk are free, and try again."
    run([*command, "--root", root, "--target-dir", build], cure)
    shutil.rmtree(build, ignore_errors=True)
    return ours


def ensure_python(name: str = "python") -> Path:
    """The interpreter of a virtual environment of our own."""
    folder = home() / f"{name}-{sys.version_info.major}.{sys.version_info.minor}"
    python = folder / ("Scripts" if IS_WINDOWS else "bin") / f"python{EXECUTABLE}"
    finished = folder / "created"
    if not (finished.exists() and python.exists()):
        say("Creating a Python environment (a few seconds).")
        cure = "On Debian or Ubuntu, run `sudo apt install python3-venv`."
        run([sys.executable, "-m", "venv", "--clear", folder], cure)
        finished.touch()
    return python


def ensure_packages(python: Path, requirements: Path, what: str) -> None:
    constraints = NOTEBOOKS / "constraints.txt"
    wanted = hashlib.sha256(requirements.read_bytes() + constraints.read_bytes()).hexdigest()
    stamp = python.parent.parent / f"installed-{requirements.parent.name}"
    if stamp.exists() and stamp.read_text() == wanted:
        return
    say(f"Installing {what} (1 to 3 minutes).")
    command: list[str | Path] = [python, "-m", "pip", "install", "--quiet"]
    # A package that an interruption cut in half would otherwise count as installed.
    started = stamp.with_suffix(".started")
    if started.exists():
        command.append("--force-reinstall")
    started.touch()
    run([*command, "-r", requirements, "-c", constraints], "Check the network, and try again.")
    stamp.write_text(wanted)
    started.unlink()


def register_kernel(python: Path, kernel: Path) -> None:
    """Tells our own Jupyter, and no other, how to start the kernel."""
    folder = home() / "jupyter" / "kernels" / "rust"
    folder.mkdir(parents=True, exist_ok=True)
    # A copy, so that the kernel still starts after this checkout has moved.
    launcher = shutil.copyfile(Path(__file__).with_name("launcher.py"), folder / "launcher.py")
    command = [python, launcher, home() / "builds", kernel, "--control_file", "{connection_file}"]
    specification = {
        "argv": [str(word) for word in command],
        "display_name": "Rust",
        "language": "rust",
        "interrupt_mode": "message",
    }
    (folder / "kernel.json").write_text(json.dumps(specification, indent=2), encoding="utf-8")


def jupyter_environment() -> dict[str, str]:
    """Variables that keep Jupyter and the kernel away from the user's own settings."""
    folder = home() / "jupyter"
    foreign = ("JUPYTER", "EVCXR_", "PYTHONPATH", "PYTHONHOME")
    variables = {name: value for name, value in os.environ.items() if not name.startswith(foreign)}
    return variables | {
        "JUPYTER_PATH": str(folder),
        "JUPYTER_CONFIG_DIR": str(folder / "config"),
        "JUPYTER_DATA_DIR": str(folder / "data"),
        "JUPYTER_RUNTIME_DIR": str(folder / "runtime"),
        "IPYTHONDIR": str(folder / "ipython"),
        "EVCXR_CONFIG_DIR": str(folder / "evcxr"),
    }


def set_up() -> Path:
    """Installs whatever is missing, and returns the Python that has JupyterLab."""
    check_prerequisites()
    try:
        home().mkdir(parents=True, exist_ok=True)
        # The quick steps go first, so that nobody waits ten minutes to hear of a problem.
        python = ensure_python()
        ensure_rust_source()
        ensure_packages(python, NOTEBOOKS / "requirements.txt", "JupyterLab")
        register_kernel(python, ensure_kernel())
    except OSError as error:
        raise SetupError(f"{error}. Set NILPOTENT_HOME to a folder you can write to.") from error
    return python
