"""The guide to growing an Apertium pair is run as it stands, on the real pair."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

GUIDE = Path(__file__).parents[1] / "docs" / "new-language-pair.md"
PAIR = Path("/usr/share/apertium/apertium-isl-swe")


def test_the_guide_grows_a_running_pair(real_data, real_dictd, tmp_path):
    if not (PAIR.is_dir() and shutil.which("lt-append")):
        pytest.skip("needs apertium-isl-swe and lttoolbox-dev")
    script = "".join(re.findall(r"^```sh\n(.*?)^```", GUIDE.read_text("utf-8"), re.M | re.S))
    environment = {
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        "SOURCES": str(real_data / "dictionaries"),
        "WNPIVOT_DATA": str(real_data),
        "WNPIVOT_DICTD": str(real_dictd),
    }
    result = subprocess.run(
        ["bash", "-e", "-c", script],
        cwd=tmp_path,
        env=os.environ | environment,
        capture_output=True,
        encoding="utf-8",
    )
    assert result.returncode == 0, result.stderr
    before, after = re.findall(r"\| apertium .*# (.*)", script)
    assert result.stdout.splitlines()[-2:] == [before, after]
