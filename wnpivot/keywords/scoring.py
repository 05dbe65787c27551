"""The score of a set's translation: priors, plus source weight times target weight for each pair.

The constants were fitted on the development cases and on CLDR's keywords in other languages than
Swedish. They are in the unit of the priors, natural logarithms.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from wnpivot.columns import Floats
from wnpivot.keywords.analysis import Analysis
from wnpivot.keywords.associations import Associations, Measure
from wnpivot.keywords.profiles import Profiles
from wnpivot.keywords.search import Problem

# Two keywords of one set are associated by that very fact, whatever else is known of them.
SAME_SET = 1.0
SOURCE_WORDNET = 0.5
SOURCE_TAGS = 0.5
TARGET_WORDNET = 2.5
TARGET_TAGS = 1.2
CROWD = 0.0


@dataclass(frozen=True, eq=False)
class Scorer:
    profiles: Profiles
    source_tags: Associations | None
    target_tags: Associations | None
    measure: Measure
    context: bool

    def problem(self, keywords: Sequence[Analysis]) -> Problem:
        """Square roots lift weak associations: one shared word of a gloss is already telling."""
        count = len(keywords)
        options = [option for keyword in keywords for option in keyword.options]
        _, own, profiles, tags, _ = zip(*options, strict=True)
        owner = np.arange(count).repeat([len(keyword.options) for keyword in keywords])
        if not self.context:
            return Problem(owner, np.array(own), np.zeros((len(own), len(own))))

        rows = np.array([*[keyword.profile for keyword in keywords], *profiles])
        related = np.sqrt(self.profiles.similarities(rows))
        source = SAME_SET + SOURCE_WORDNET * related[:count, :count]
        target = TARGET_WORDNET * related[count:, count:]
        if self.source_tags is not None:
            source += SOURCE_TAGS * self._tagged(self.source_tags, [k.tag for k in keywords])
        if self.target_tags is not None:
            target += TARGET_TAGS * self._tagged(self.target_tags, tags)

        source.flat[:: count + 1] = 0
        source /= max(count - 1, 1) ** CROWD
        products = source.take(owner, 0).take(owner, 1) * target
        return Problem(owner, np.array(own), products + products.T)

    def _tagged(self, tags: Associations, places: Sequence[int]) -> Floats:
        return np.sqrt(tags._weights(np.array(places), self.measure))
