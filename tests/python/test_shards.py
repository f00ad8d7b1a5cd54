"""The recipes of docs/sweeps.md, as they are printed there but for a smaller n."""

import os
import re
import shutil
import subprocess

import pytest

from tooling.environment import ROOT

RECIPES = re.findall(r"```sh\n(.*?)```", (ROOT / "docs" / "sweeps.md").read_text("utf-8"), re.S)


@pytest.fixture
def shell(tmp_path):
    subprocess.run(["cargo", "build", "--quiet", "--example", "sweep"], cwd=ROOT, check=True)
    target = ROOT / os.environ.get("CARGO_TARGET_DIR", "target")
    shutil.copy(target / "debug" / "examples" / "sweep", tmp_path)

    def run(script, **variables):
        command, env = ["bash", "-e", "-c", script], os.environ | variables
        env["PARALLEL_HOME"] = str(tmp_path)
        return subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, encoding="utf-8")

    return run


def recipe(word):
    return next(text for text in RECIPES if word in text).replace("run 80", "run 20")


def test_gnu_parallel(shell):
    assert "All 28,199 inputs with n ≤ 20 were run, and none" in shell(recipe("parallel")).stdout
    for files, cause in [("shard-[1-7].json", "missing: 8"), ("shard-* shard-2.json", "repeated")]:
        result = shell(f"./sweep merge refused.json {files}")
        assert result.returncode == 2 and cause in result.stderr


def test_the_slurm_script_with_its_variables_set_by_hand(shell):
    for index in "123":
        variables = {"SLURM_ARRAY_TASK_ID": index, "SLURM_ARRAY_TASK_COUNT": "3"}
        assert shell(recipe("SBATCH"), SLURM_CPUS_PER_TASK="1", **variables).returncode == 0
    assert "All 28,199 inputs" in shell("./sweep merge all.json shard-*.json").stdout


def test_a_run_goes_on_from_its_file_and_from_no_other(shell):
    assert shell("./sweep run 20 --seconds 0 --save a.json").returncode == 3
    assert "another sweep" in shell("./sweep run 21 --save a.json").stderr
    assert "All 28,199 inputs" in shell("./sweep run 20 --save a.json").stdout
