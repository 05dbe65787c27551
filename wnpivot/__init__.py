"""Build a bilingual dictionary for a language pair that has none.

The names in `__all__` are the public API. Each is imported when it is first used, which keeps the
command line quick to start.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from wnpivot.errors import InputError, OutputError, UnavailableError, WnpivotError
from wnpivot.version import __version__

if TYPE_CHECKING:
    from wnpivot.building.many_pairs import build_many
    from wnpivot.building.one_pair import build
    from wnpivot.equivalents.training import train
    from wnpivot.evaluation.cross_validation import evaluate
    from wnpivot.evaluation.error_rates import error_rates
    from wnpivot.evaluation.report import write_report
    from wnpivot.evaluation.scoring import score
    from wnpivot.formats.converting import convert
    from wnpivot.formats.registry import read_lexicon, write_lexicon
    from wnpivot.induction.inducing import induce
    from wnpivot.induction.settings import InductionSettings
    from wnpivot.keywords.associations.counting import associate
    from wnpivot.keywords.coverage import coverage
    from wnpivot.keywords.translator.translator import Translator
    from wnpivot.lexicon import Credit, Entry, Lexicon, Manifest
    from wnpivot.lexicon.looking_up import lookup
    from wnpivot.lexicon.merging import merge
    from wnpivot.lexicon.review_sheet import review
    from wnpivot.linking.link.attaching import link
    from wnpivot.linking.pivot.pivoting import pivot
    from wnpivot.resources.store import Store
    from wnpivot.wordnets.inventory import sources

_MODULES = {
    "Credit": "lexicon",
    "Entry": "lexicon",
    "InductionSettings": "induction.settings",
    "Lexicon": "lexicon",
    "Manifest": "lexicon",
    "Store": "resources.store",
    "Translator": "keywords.translator.translator",
    "associate": "keywords.associations.counting",
    "build": "building.one_pair",
    "build_many": "building.many_pairs",
    "convert": "formats.converting",
    "coverage": "keywords.coverage",
    "error_rates": "evaluation.error_rates",
    "evaluate": "evaluation.cross_validation",
    "induce": "induction.inducing",
    "link": "linking.link.attaching",
    "lookup": "lexicon.looking_up",
    "merge": "lexicon.merging",
    "pivot": "linking.pivot.pivoting",
    "read_lexicon": "formats.registry",
    "review": "lexicon.review_sheet",
    "score": "evaluation.scoring",
    "sources": "wordnets.inventory",
    "train": "equivalents.training",
    "write_lexicon": "formats.registry",
    "write_report": "evaluation.report",
}
__all__ = [
    "Credit",
    "Entry",
    "InductionSettings",
    "InputError",
    "Lexicon",
    "Manifest",
    "OutputError",
    "Store",
    "Translator",
    "UnavailableError",
    "WnpivotError",
    "__version__",
    "associate",
    "build",
    "build_many",
    "convert",
    "coverage",
    "error_rates",
    "evaluate",
    "induce",
    "link",
    "lookup",
    "merge",
    "pivot",
    "read_lexicon",
    "review",
    "score",
    "sources",
    "train",
    "write_lexicon",
    "write_report",
]

if not TYPE_CHECKING:

    def __getattr__(name):
        if name not in _MODULES:
            raise AttributeError(f"module 'wnpivot' has no attribute {name!r}")
        return getattr(import_module(f"wnpivot.{_MODULES[name]}"), name)

    def __dir__():
        return __all__
