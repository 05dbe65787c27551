"""Every test runs offline, with a cache and a `wn` database of its own."""

import os
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from tests.loopback import running_mirror
from wnpivot.resources.store import Store

REAL_DATA = Path(os.environ.get("WNPIVOT_DATA") or Path(__file__).parents[2] / "shared" / "data")
REAL_DICTD = Path(os.environ.get("WNPIVOT_DICTD") or "/usr/share/dictd")

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
settings.load_profile("seeded")

# Set before any test module imports wn, which reads its variable once.
_scratch = tempfile.TemporaryDirectory(prefix="wnpivot-tests-")
_environment = {
    "WNPIVOT_DATA": "",
    "WNPIVOT_DICTD": f"{_scratch.name}/dictd",
    "WNPIVOT_MIRROR": "",
    "WNPIVOT_OFFLINE": "1",
    "WNPIVOT_CACHE": f"{_scratch.name}/cache",
    "WN_DATA_DIR": f"{_scratch.name}/wn",
}
_outside = pytest.MonkeyPatch()


def pytest_collection():
    # A shell's background job ignores Ctrl-C, and so would the programs that tests interrupt.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    for name, value in _environment.items():
        _outside.setenv(name, value)


def pytest_unconfigure():
    _outside.undo()
    _scratch.cleanup()


@pytest.fixture(scope="session")
def real_data():
    """The folder of real wordnets and dictionaries."""
    if not (REAL_DATA / "omw").is_dir():
        pytest.skip("needs the real data: set WNPIVOT_DATA")
    return REAL_DATA.resolve()


@pytest.fixture(scope="session")
def real_dictd():
    """The system's FreeDict dictionaries, which tests see only if they set WNPIVOT_DICTD to it."""
    if not any(REAL_DICTD.glob("freedict-*.index")):
        pytest.skip("needs Debian's dict-freedict-* packages")
    return REAL_DICTD


@pytest.fixture(scope="session")
def real_store(real_data):
    return Store(data=real_data)


@pytest.fixture(scope="session")
def sample_store():
    return Store(sample=True)


@pytest.fixture
def mirror(tmp_path, monkeypatch):
    """A server from which a new user, with nothing on the machine yet, gets all downloads."""
    with running_mirror() as server:
        homes = {"WN_DATA_DIR": tmp_path / "home/wn", "WNPIVOT_CACHE": tmp_path / "home/cache"}
        for name, value in (server.environment | homes).items():
            monkeypatch.setenv(name, str(value))
        yield server


@pytest.fixture
def cli(tmp_path):
    """Run the real program in the test's folder. `ok=False` expects a clean refusal."""

    def run(*arguments, ok=True, stdin=None, env=None):
        result = subprocess.run(
            [sys.executable, "-m", "wnpivot", *map(str, arguments)],
            cwd=tmp_path,
            env={**os.environ, **{name: str(value) for name, value in (env or {}).items()}},
            input=stdin or "",
            capture_output=True,
            encoding="utf-8",
        )
        assert "Traceback" not in result.stderr, result.stderr
        assert (result.returncode == 0) == ok, result.stderr
        return result

    return run


@pytest.fixture
def dictionary(tmp_path):
    """Write `{"bad": "böse krank"}` as a table. A headword may end in `/pos`."""

    def write(name, translations, *, turned=False):
        lines = ["source\ttarget\tpos"]
        for headword, words in translations.items():
            word, _, pos = headword.partition("/")
            for other in words.split():
                lines.append("\t".join([*([other, word] if turned else [word, other]), pos]))
        path = tmp_path / name
        path.write_text("\n".join(lines) + "\n", "utf-8")
        return path

    return write
