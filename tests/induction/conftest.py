import pytest

from wnpivot.induction.corpus.tokens import tokenise
from wnpivot.induction.corpus.vocabulary import build_vocabulary
from wnpivot.induction.inducing import induce
from wnpivot.induction.settings import InductionSettings
from wnpivot.resources import bundled


@pytest.fixture(scope="session")
def sample_paths():
    return bundled.SAMPLE / "corpus" / "en.txt", bundled.SAMPLE / "corpus" / "sv.txt"


@pytest.fixture(scope="session")
def sample_lines(sample_paths):
    return tuple(path.read_text("utf-8").splitlines() for path in sample_paths)


@pytest.fixture(scope="session")
def induce_sample(sample_lines):
    """Induce from the sample, or with either of its texts replaced."""

    def run(english=sample_lines[0], swedish=sample_lines[1], *, seed=None, **settings):
        settings = InductionSettings(**{"min_count": 2} | settings)
        return induce("en", "sv", english, swedish, seed=seed, settings=settings)

    return run


@pytest.fixture(scope="session")
def induced(induce_sample):
    return induce_sample()


@pytest.fixture(scope="session")
def vocabulary_of(sample_store):
    def build(paragraphs, language="en", min_count=1):
        return build_vocabulary(tokenise(paragraphs), language, min_count, sample_store)

    return build
