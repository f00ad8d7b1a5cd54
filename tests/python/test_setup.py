"""The set-up, on machines that lack something. Installers are replaced by small scripts."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tooling import environment, launcher
from tooling.environment import NOTEBOOKS, SetupError

pytestmark = pytest.mark.skipif(os.name == "nt", reason="the stand-ins are shell scripts")


def program(path, script):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)
    return path


@pytest.fixture
def bare(tmp_path, monkeypatch):
    """A machine with an empty home folder, and nothing on its PATH but what a test puts there."""
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    monkeypatch.setenv("CARGO_HOME", str(tmp_path / "no-cargo"))
    monkeypatch.setenv("NILPOTENT_HOME", str(tmp_path / "home"))
    return tmp_path


@pytest.mark.parametrize(
    ("programs", "cure"),
    [
        ({}, "rustup.rs"),
        ({"cargo": "", "rustc": "exit 1"}, "rustup default stable"),
        ({"cargo": "", "rustc": "echo rustc 1.80.1"}, "rustup update"),
        ({"cargo": "", "rustc": "echo rustc 1.100.0-nightly"}, "build-essential"),
    ],
)
def test_a_missing_prerequisite_names_its_cure(bare, programs, cure):
    for name, script in programs.items():
        program(bare / "bin" / name, script)
    result = subprocess.run([sys.executable, NOTEBOOKS / "lab.py"], capture_output=True, text=True)
    assert result.returncode == 1
    assert cure in result.stderr and "Traceback" not in result.stderr


def test_an_interrupted_install_is_repeated_and_a_finished_one_is_not(bare):
    log = bare / "log"
    python = program(bare / "venv" / "bin" / "python", f'echo "$@" >> {log}; exit 1')
    with pytest.raises(SetupError, match="network"):
        environment.ensure_packages(python, NOTEBOOKS / "requirements.txt", "JupyterLab")
    program(python, f'echo "$@" >> {log}')
    for _ in range(2):
        environment.ensure_packages(python, NOTEBOOKS / "requirements.txt", "JupyterLab")
    assert ["--force-reinstall" in line for line in log.read_text().splitlines()] == [False, True]


def test_an_interrupted_kernel_build_keeps_its_work(bare):
    # The last argument is the build folder.
    program(bare / "bin" / "cargo", 'for last; do :; done; /bin/mkdir -p "$last/half"; exit 1')
    with pytest.raises(SetupError):
        environment.ensure_kernel()
    assert (environment.home() / "kernel-build" / "half").is_dir()


def test_a_kernel_of_the_pinned_version_is_used_as_it_is(bare):
    theirs = program(bare / "bin" / "evcxr_jupyter", "")
    program(bare / "bin" / "cargo", f"echo evcxr_jupyter v{environment.KERNEL_VERSION}:")
    assert environment.ensure_kernel() == theirs
    program(bare / "bin" / "cargo", "echo evcxr_jupyter v0.17.0:")
    assert environment.ensure_kernel() != theirs


def test_the_users_own_jupyter_is_left_alone(bare, monkeypatch):
    monkeypatch.setenv("JUPYTER_TOKEN", "")
    monkeypatch.setenv("JUPYTER_CONFIG_DIR", "theirs")
    variables = environment.jupyter_environment()
    ours = [value for name, value in variables.items() if name.startswith(("JUPYTER", "EVCXR"))]
    assert ours and all(Path(value).is_relative_to(bare / "home") for value in ours)


def test_two_kernels_never_share_a_build_folder(tmp_path):
    assert [launcher.claim_folder(tmp_path).name for _ in range(2)] == ["1", "2"]
