"""The worked examples of Angelov and Lobanov, and the output of their program."""

import numpy as np

from tests.miniatures import candidates_of
from wnpivot.equivalents.candidates import pair_up
from wnpivot.equivalents.models import load_model
from wnpivot.equivalents.selector import select_in_order
from wnpivot.wordnets.loading import load_wordnets

EXAMPLE = "00000001-n"


def rows_of(candidates):
    pairs = enumerate(zip(*candidates.labels(), strict=True))
    return {f"{one}-{other}": row for row, (synset, one, other) in pairs if synset == EXAMPLE}


def selected(candidates, rank, printed_order):
    """Select by a rank, with its ties in the order in which the paper prints them."""
    rows = rows_of(candidates)
    place = {pair: number for number, pair in enumerate(printed_order)}
    order = sorted(rows, key=lambda pair: (rank[rows[pair]], place.get(pair, len(place))))
    kept = select_in_order(candidates, np.array([rows[pair] for pair in order]))
    return {pair for pair, row in rows.items() if kept[row]}


def test_table_1_counts(tmp_path):
    english = {EXAMPLE: ["family", "household", "house", "home", "menage"]}
    spanish = {EXAMPLE: ["casa", "familia", "hogar"]}
    counts = {"family-familia": 5, "house-casa": 5, "home-casa": 5, "home-hogar": 4}
    for pair, count in counts.items():
        for _ in range(count - 1):
            synset = f"{len(english) + 1:08}-n"
            english[synset], spanish[synset] = ([word] for word in pair.split("-"))
    candidates = candidates_of(tmp_path, english, spanish)
    for pair, row in rows_of(candidates).items():
        count = counts.get(pair, 1)
        assert (candidates.count[row], candidates.count_rank[row]) == (
            count,
            {5: 1, 4: 2, 1: 3}[count],
        )
    printed = [*counts, "household-casa", "menage-casa"]
    assert selected(candidates, candidates.count_rank, printed) == {
        "family-familia", "house-casa", "home-hogar", "household-casa", "menage-casa",
    }  # fmt: skip


def test_table_2_distances(tmp_path):
    english = {EXAMPLE: ["animal", "animate being", "beast", "brute", "creature", "fauna"]}
    spanish = {EXAMPLE: ["animal", "criatura", "bestia", "fauna"]}
    candidates = candidates_of(tmp_path, english, spanish)
    rows = rows_of(candidates)
    printed = {
        "animal-animal": (0, 1), "fauna-fauna": (0, 1), "creature-criatura": (2, 2),
        "beast-bestia": (3, 3), "brute-bestia": (4, 4), "brute-fauna": (4, 4),
        "animal-fauna": (5, 5), "animal-bestia": (6, 6), "beast-criatura": (7, 7),
        "animate being-animal": (8, 8), "animate being-criatura": (10, 9),
        "animate being-bestia": (11, 10),
    }  # fmt: skip
    for pair, expected in printed.items():
        assert (candidates.distance[rows[pair]], candidates.distance_rank[rows[pair]]) == expected
    # The paper's text attaches "animate being" to "criatura", but by its own Table 2 and its own
    # second step "animal" (distance 8) comes before "criatura" (10).
    assert selected(candidates, candidates.distance_rank, list(printed)) == {
        "animal-animal", "fauna-fauna", "creature-criatura", "beast-bestia",
        "brute-bestia", "animate being-animal",
    }  # fmt: skip


def test_table_3_is_as_published():
    cells = load_model("paper").classifier.cells
    assert cells[:2, :3].tolist() == [[0.92, 0.58, 0.41], [0.64, 0.37, 0.31]]
    assert (cells[4, 15], cells[6, 9]) == (0.33, 1.0)


def test_features_equal_those_of_the_authors_program(real_store, real_data):
    candidates = pair_up(*load_wordnets(["en", "fi"], real_store, curated=True), "none")
    features = (
        candidates.count,
        candidates.distance,
        candidates.count_rank,
        candidates.distance_rank,
    )
    ours = zip(
        *candidates.labels(), *(map(str, column.tolist()) for column in features), strict=True
    )
    theirs = (real_data / "reference/eng-fin-features.tsv").read_text("utf-8").splitlines()[1:]
    assert len(theirs) == 19_582
    assert set(theirs) <= set(map("\t".join, ours))
