"""Miniature wordnets, written as the files that users have."""

import gzip
import hashlib
import io
import json
import string
import tarfile
from xml.sax.saxutils import quoteattr

from wnpivot.equivalents.candidates import pair_up
from wnpivot.resources.store import Store
from wnpivot.wordnets.loading import load_wordnets

DOG, HOUSE, NEW = "02084071-n", "03544360-n", "00024996-a"


def write_tab(path, synsets, language="und"):
    """`synsets` maps an id to its lemmas."""
    rows = [f"{synset}\tlemma\t{word}\n" for synset, words in synsets.items() for word in words]
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"# Test\t{language}\thttps://example.org/\tCC0\n" + "".join(rows), "utf-8")
    return path


def lmf_text(synsets, language="en", lexicon="mini", version="1"):
    """`synsets` lists (id, ILI, part of speech, lemmas), and may add the XML inside the synset."""
    entries = [
        f'<LexicalEntry id="{lexicon}-e{i}-{j}"><Lemma writtenForm={quoteattr(word)} '
        f'partOfSpeech="{pos}"/><Sense id="{lexicon}-s{i}-{j}" synset="{lexicon}-{name}"/>'
        "</LexicalEntry>"
        for i, (name, _, pos, words, *_) in enumerate(synsets)
        for j, word in enumerate(words)
    ]
    nodes = [
        f'<Synset id="{lexicon}-{name}" ili="{ili}" partOfSpeech="{pos}">{"".join(inside)}</Synset>'
        for name, ili, pos, _, *inside in synsets
    ]
    return "\n".join(
        [
            '<?xml version="1.0" encoding="UTF-8"?>',
            "<!DOCTYPE LexicalResource SYSTEM "
            '"https://globalwordnet.github.io/schemas/WN-LMF-1.4.dtd">',
            '<LexicalResource xmlns:dc="https://globalwordnet.github.io/schemas/dc/">',
            f'<Lexicon id="{lexicon}" label="Test" language="{language}" email="a@example.org" '
            f'license="CC0" version="{version}">',
            *entries,
            *nodes,
            "</Lexicon></LexicalResource>",
        ]
    )


def write_lmf(path, *arguments, **options):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(lmf_text(*arguments, **options), "utf-8")
    return path


def write_ili_map(folder):
    """The index for three concepts, in WordNet 3.0 and 3.1."""
    (folder / "cili").mkdir(parents=True, exist_ok=True)
    old = f"i46360\t{DOG}\ni3\t{HOUSE}\ni4\t00024996-s\n"
    (folder / "cili/ili-map-pwn30.tab").write_text(old)
    (folder / "cili/ili-map-pwn31.tab").write_text("i46360\t02086723-n\ni3\t03549540-n\n")
    return folder


def dictd_files(translations, edition="0.1", title="FreeDict Dictionary"):
    """The index and the text of a dictionary like `{"dog": "hund, vovve"}`, by ending."""
    info = (
        f"{title}\n\nEdition: {edition}\nSize: {len(translations)} headwords\n\n"
        "Availability:\n\n  GNU General Public License ver. 2.0\n\n"
    )
    articles = {"00databaseinfo": info} | {w: f"{w}\n{t}\n" for w, t in translations.items()}
    index, text = "", b""
    for word, article in articles.items():
        index += f"{word}\t{_base64(len(text))}\t{_base64(len(article.encode()))}\n"
        text += article.encode()
    return {".index": index.encode(), ".dict.dz": gzip.compress(text, mtime=0)}


def _base64(number):
    digits = string.ascii_uppercase + string.ascii_lowercase + string.digits + "+/"
    return (_base64(number // 64) if number >= 64 else "") + digits[number % 64]


def write_dictd(folder, pair, *arguments, **options):
    folder.mkdir(parents=True, exist_ok=True)
    for ending, content in dictd_files(*arguments, **options).items():
        (folder / f"freedict-{pair}{ending}").write_bytes(content)
    return folder / f"freedict-{pair}.index"


def tar_xz(members):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w:xz", preset=0) as archive:
        for name, content in members.items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return buffer.getvalue()


def publish_freedict(mirror, pair, translations, edition="0.1", archive=None):
    """Put a release on a loopback mirror and into its copy of FreeDict's list."""
    files = dictd_files(translations, edition)
    archive = archive or tar_xz({f"{pair}/{pair}{end}": content for end, content in files.items()})
    name = f"freedict-{pair}-{edition}.dictd.tar.xz"
    release = {
        "platform": "dictd",
        "URL": f"https://download.freedict.org/dictionaries/{pair}/{edition}/{name}",
        "version": edition,
        "size": str(len(archive)),
        "checksum": hashlib.sha512(archive).hexdigest(),
    }
    slob = release | {"platform": "slob", "URL": release["URL"].replace("dictd.tar.xz", "slob")}
    item = {"name": pair, "headwords": str(len(translations)), "releases": [slob, release]}
    listed = json.loads(mirror.files.get("freedict-database.json", '[{"software": {}}]'))
    mirror.files[name] = archive
    mirror.files["freedict-database.json"] = json.dumps([item, *listed]).encode()
    return name


def load(*names, **store):
    return load_wordnets([str(name) for name in names], Store(**store))


def candidates_of(folder, source, target, transliterate="unidecode"):
    files = write_tab(folder / "source.tab", source), write_tab(folder / "target.tab", target)
    return pair_up(*load(*files, use_cache=False), transliterate)


def pairs_in(lexicon):
    return {(entry.source, entry.target) for entry in lexicon}
