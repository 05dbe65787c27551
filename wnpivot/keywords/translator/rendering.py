"""A translated set as text: a line of keywords, a line of JSON, or an explanation."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from wnpivot.errors import InputError
from wnpivot.keywords.tag_files.sets import join_set
from wnpivot.keywords.translator.explanation import Translation
from wnpivot.keywords.translator.translator import Translator


@dataclass(frozen=True)
class Style:
    """The options of `wnpivot translate` that shape its output."""

    top: int | None = None
    explain: bool = False
    json: bool = False

    def __post_init__(self) -> None:
        if self.top is not None and self.top < 1:
            raise InputError(f"top must be at least 1, not {self.top}.")

    def render(self, translator: Translator, keywords: list[str]) -> str:
        """The text for one set, with its line ending."""
        if not (self.top or self.explain or self.json):
            return join_set(translator.translate(keywords)) + "\n"
        translations = translator.explain(keywords)
        if self.json:
            document = {"keywords": [self._fields(translation) for translation in translations]}
            return json.dumps(document, ensure_ascii=False) + "\n"
        if not self.explain:
            return join_set("|".join(self._alternatives(t)) for t in translations) + "\n"
        lines = [line for t in translations if t.keyword for line in self._explained(t)]
        return "\n".join([join_set(t.translation for t in translations), *lines, "", ""])

    def _alternatives(self, translation: Translation) -> list[str]:
        return [c.word for c in translation.candidates[: self.top]] or [translation.translation]

    def _fields(self, translation: Translation) -> dict[str, Any]:
        fields = {name: getattr(translation, name) for name in ("keyword", "translation", "known")}
        if self.top:
            fields["alternatives"] = self._alternatives(translation)
        if self.explain:
            fields["found"], fields["decided_by"] = translation.found, translation.decided_by
            fields["candidates"] = [vars(c) for c in translation.candidates[: self.top]]
        return fields

    def _explained(self, translation: Translation) -> Iterator[str]:
        keyword, candidates = translation.keyword, translation.candidates
        if not translation.known:
            yield f"  {keyword}: unknown, passed through"
            return
        first = candidates[0].headword
        found = f" (as {first})" if first != keyword else ""
        if len(candidates) == 1:
            yield f"  {keyword}{found}: {translation.translation}, the only candidate"
            return
        deciders = ", ".join(translation.decided_by) or "its prior"
        yield f"  {keyword}{found}: {translation.translation}, decided by {deciders}"
        yield "       score   prior  context"
        for c in candidates[: self.top]:
            reading = f" (from {c.headword})" if c.headword != first else ""
            yield f"      {c.score:6.1%}  {c.prior:6.1%}  {c.context:+7.2f}  {c.word}{reading}"
