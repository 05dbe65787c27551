"""The Interlingual Index (ILI), through which synsets of any two wordnets meet.

A synset is named by its WordNet 3.0 id where it has one, and by its ILI otherwise. The two are
one to one, so joining on these names is joining on the ILI.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import filterfalse
from pathlib import Path

from wnpivot.errors import InputError, UnavailableError
from wnpivot.files.decoding import read_text
from wnpivot.language.text import counted
from wnpivot.resources.catalogue import ILI_MAP, ILI_MAP_NAME
from wnpivot.resources.store import Store, fetch_file, find_data, find_file, require_partial
from wnpivot.runtime.progress import log
from wnpivot.wordnets.resource import Resource

_MAP31_NAME = "ili-map-pwn31.tab"
_ILI = re.compile(r"i[0-9]+")
_OFFSET = re.compile(r"[0-9]{8}-[nvar]")
# OMW 1.4 and 2.0 build ids from WordNet 3.0's offsets, except in omw-en15 to omw-en31.
_OMW_ID = re.compile(r"omw-[a-z]+-([0-9]{8}-[nvasr])")


def ili_key(ili: str, pos: str) -> str | None:
    """A synset's key in a `Resource`. None for `""` and for `in`, which only proposes an ILI."""
    return f"{ili}-{'a' if pos == 's' else pos[:1] or 'u'}" if _ILI.fullmatch(ili) else None


def offset_in_id(synset_id: str) -> str | None:
    match = _OMW_ID.fullmatch(synset_id)
    return _normal_offset(match[1]) if match else None


@dataclass(frozen=True)
class Index:
    ilis: Sequence[str]
    ids: Sequence[str]
    """The WordNet 3.0 id of each ILI."""
    complete: bool
    """False if the map was not to be had, and this is only what the wordnets tell."""
    map31: Path | None = None

    def name_synsets(self, resource: Resource) -> list[str]:
        """The common name of each of a resource's keys; "" for one that the index lacks."""
        if _keyed_by_ili(resource):
            return self._name_ilis(resource)
        is_known = self._known.__contains__ if self.complete else _OFFSET.fullmatch
        respelt = {
            key: normal if is_known(normal := _normal_offset(key)) else ""
            for key in filterfalse(is_known, resource.keys)
        }
        names = list(map(respelt.get, resource.keys, resource.keys))
        if self.map31 and 2 * names.count("") > len(names):
            keys = map(_normal_offset, resource.keys)
            ilis = {offset: ili for ili, offset in zip(*_read_map(self.map31), strict=True)}
            newer = [self._offsets.get(ilis.get(key, ""), ilis.get(key, "")) for key in keys]
            if 2 * newer.count("") < len(newer):
                log.info("%s is keyed by WordNet 3.1's offsets.", resource.credits[0].id)
                return newer
        return names

    @cached_property
    def _known(self) -> set[str]:
        return set(self.ids)

    @cached_property
    def _offsets(self) -> dict[str, str]:
        return dict(zip(self.ilis, self.ids, strict=True))

    def _name_ilis(self, resource: Resource) -> list[str]:
        names = [self._offsets.get(key[:-2], key[:-2]) for key in resource.keys]
        holders = defaultdict(list)
        if len(set(names)) < len(names):
            for position, name in enumerate(names):
                holders[name].append(position)
        shared = {name: positions for name, positions in holders.items() if len(positions) > 1}
        for name, positions in shared.items():
            # The ILI stays with the part of speech that it has in WordNet 3.0. The other synsets
            # keep their keys as names, and pair only with synsets that have the same fault.
            positions.sort(key=lambda p: (resource.keys[p][-1] != name[-1], resource.keys[p]))
            for position in positions[1:]:
                names[position] = resource.keys[position]
        if shared:
            log.warning(
                "%s has %s on synsets of different parts of speech, such as %s. "
                "Those synsets are kept apart.",
                resource.credits[0].id,
                counted(len(shared), "ILI"),
                resource.keys[shared[min(shared)][0]][:-2],
            )
        return names


def load_index(store: Store, resources: Sequence[Resource]) -> Index:
    """The index for these resources. It is downloaded only if they cannot meet without it."""
    path = find_file(store, ILI_MAP_NAME, ILI_MAP)
    if path is None and any(_keyed_by_ili(r) and not r.offsets for r in resources):
        try:
            path = fetch_file(store, ILI_MAP_NAME, ILI_MAP)
        except UnavailableError as error:
            require_partial(store, f"the ILI map, {ILI_MAP_NAME}", error)
            log.warning(
                "The ILI map is missing (%s), so tab files may not pair with WN-LMF. "
                "Put %s from github.com/globalwordnet/cili in the data folder.",
                error,
                ILI_MAP_NAME,
            )
    if path is None:
        told = dict(_offsets_told_by(resources))
        return Index(list(told), list(told.values()), complete=False)
    map31 = find_data(store, _MAP31_NAME)
    return Index(*_read_map(path), complete=True, map31=map31[0] if map31 else None)


def index_files(store: Store) -> list[Path | None]:
    """The maps that name synsets. They belong among the inputs of a cache entry with such names."""
    return [find_file(store, ILI_MAP_NAME, ILI_MAP), *find_data(store, _MAP31_NAME)[:1]]


def _normal_offset(key: str) -> str:
    """Satellites are adjectives, and wordnets disagree on which of the two letters to write."""
    return key.strip().lower().replace("-s", "-a")


def _keyed_by_ili(resource: Resource) -> bool:
    return all(key.startswith("i") for key in resource.keys)


def _offsets_told_by(resources: Sequence[Resource]) -> Iterable[tuple[str, str]]:
    for resource in resources:
        for key, offset in zip(resource.keys, resource.offsets, strict=False):
            if offset:
                yield key[:-2], offset


def _read_map(path: Path) -> tuple[list[str], list[str]]:
    fields = read_text(path).replace("-s", "-a").split()
    if not fields or len(fields) % 2 or not _OFFSET.fullmatch(fields[-1]):
        raise InputError(f"{path} is not an ILI map, with rows like `i46360 <TAB> 02084071-n`.")
    return fields[0::2], fields[1::2]
