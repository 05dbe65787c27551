"""Baseline: the paper's method in plain Python, with dicts, loops and rapidfuzz's distance.

Usage: python -m benchmarks.plain_python SOURCE.tab TARGET.tab OUTPUT.tsv
"""

import json
import sys
from collections import Counter, defaultdict
from pathlib import Path

from rapidfuzz.distance.Levenshtein import distance as levenshtein

Synsets = dict[str, set[str]]
TABLE = Path(__file__).parents[1] / "models" / "table.json"


def read_tab(path: str) -> Synsets:
    synsets = defaultdict(set)
    with Path(path).open(encoding="utf-8") as lines:
        for line in lines:
            cells = line.rstrip("\n").split("\t")
            if len(cells) == 3 and cells[1].endswith("lemma"):
                synsets[cells[0].replace("-s", "-a")].add(cells[2])
    return synsets


def select_pairs(
    source: Synsets, target: Synsets, table: list[list[float]]
) -> list[tuple[str, str, str, float]]:
    linked = {
        synset: [(one, other) for one in sorted(source[synset]) for other in sorted(target[synset])]
        for synset in sorted(source.keys() & target.keys())
    }
    count = Counter(pair for pairs in linked.values() for pair in pairs)
    selected = []
    for synset, pairs in linked.items():
        distance = {pair: levenshtein(pair[0].lower(), pair[1].lower()) for pair in pairs}
        counts = sorted({count[pair] for pair in pairs}, reverse=True)
        distances = sorted(set(distance.values()))
        probability = {}
        for pair in pairs:
            row = table[min(counts.index(count[pair]), len(table) - 1)]
            probability[pair] = row[min(distances.index(distance[pair]), len(row) - 1)]
        ranked = sorted(pairs, key=lambda pair: -probability[pair])
        selected += [(synset, *pair, probability[pair]) for pair in two_steps(ranked)]
    return selected


def two_steps(ranked: list[tuple[str, str]]) -> list[tuple[str, str]]:
    chosen, sources, targets = [], set(), set()
    for needs_partner in (all, any):
        for one, other in ranked:
            if needs_partner([one not in sources, other not in targets]):
                chosen.append((one, other))
                sources.add(one)
                targets.add(other)
    return chosen


def write_lexicon(source: Synsets, target: Synsets, path: str) -> None:
    table = json.loads(TABLE.read_text("utf-8"))["parameters"]["cells"]
    weights: dict[tuple[str, str], float] = defaultdict(float)
    for _, one, other, probability in select_pairs(source, target, table):
        weights[one, other] += probability
    with Path(path).open("w", encoding="utf-8") as output:
        for (one, other), weight in sorted(weights.items(), key=lambda w: (w[0][0], -w[1])):
            output.write(f"{one}\t{other}\t{weight:.4f}\n")


if __name__ == "__main__":
    write_lexicon(read_tab(sys.argv[1]), read_tab(sys.argv[2]), sys.argv[3])
