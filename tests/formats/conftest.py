import shutil
import subprocess
from pathlib import Path

import pytest

from wnpivot.building.one_pair import build
from wnpivot.formats.registry import read_lexicon
from wnpivot.lexicon import Credit, Entry, Lexicon, Manifest


@pytest.fixture
def small():
    """A model-written lexicon with every column in use."""
    entries = [
        Entry("dog", "hund", "n", 3, 0.9, ("02084071-n",), ("tiny",)),
        Entry("dog", "vovve", "n", 1, 0.4, ("02084071-n",), ("tiny",)),
        Entry("hound", "hund", "n", 1, 0.3, ("02087551-n",), ("tiny",)),
        Entry("ice cream", "glass", "n", 1, 0.8, ("07614500-n",), ("tiny",)),
        Entry("give up", "ge upp", "v", 1, 0.7, (), ("other", "tiny")),
        Entry("red", "röd", "a", 1, 1.0),
    ]
    credit = Credit("tiny", "Tiny <Wordnet> -- & Co", "1.0", "sv", "CC BY 4.0", "https://a.example")
    return Lexicon(entries, Manifest("en", "sv", (credit,), "table", {"curated": True}))


@pytest.fixture
def read(tmp_path):
    """Read this content from a file of this name."""

    def from_content(name, content, **options):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_lexicon(path, **options)

    return from_content


@pytest.fixture
def case():
    """Read one of the files in `cases`."""
    return lambda name, **options: read_lexicon(Path(__file__).with_name("cases") / name, **options)


@pytest.fixture
def shown():
    """A lexicon in brief: `en-sv: dog=hund/n, dog=vovve`."""

    def show(lexicon):
        languages = f"{lexicon.manifest.source_language}-{lexicon.manifest.target_language}: "
        entries = [f"{e.source}={e.target}" + (f"/{e.pos}" if e.pos else "") for e in lexicon]
        return languages.replace("und-und: ", "") + ", ".join(entries)

    return show


@pytest.fixture
def notes(caplog):
    """All that the reader said, its notes as well as its warnings."""
    caplog.set_level("INFO", "wnpivot")
    return caplog


@pytest.fixture
def tool(tmp_path):
    """Run one of the field's own programs in the test's folder, and return its output."""

    def run(program, *arguments, stdin=""):
        if not shutil.which(program):
            pytest.skip(f"needs {program}")
        result = subprocess.run(
            [program, *map(str, arguments)],
            cwd=tmp_path,
            input=stdin,
            capture_output=True,
            encoding="utf-8",
        )
        assert result.returncode == 0, result.stderr[:2000]
        return result.stdout

    return run


@pytest.fixture(scope="session", params=["sv", "fr", "zh"])
def real_lexicon(request, real_store):
    """From a real wordnet: every entry with an unusual character, and a spread of the others."""
    whole = build(request.param, "en", curated=True, store=real_store)
    step = len(whole) // 1500
    chosen = [
        entry
        for number, entry in enumerate(whole)
        if number % step == 0 or set(entry.source + entry.target) & set('+#@/^$<>&*"\\[]{}')
    ]
    return Lexicon(chosen, whole.manifest)
