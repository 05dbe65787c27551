"""Download a file once: with progress, verified, and never half-cached."""

import hashlib
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from wnpivot.errors import UnavailableError
from wnpivot.files.writing import write_bytes
from wnpivot.runtime.limits import MAX_UNPACKED_BYTES
from wnpivot.runtime.progress import log, task

_TIMEOUT_SECONDS = 20


@dataclass(frozen=True)
class Remote:
    url: str
    sha256: str = ""
    git_blob: str = ""
    """The SHA-1 by which git knows the file, where that is the only checksum published."""

    def matches(self, content: bytes) -> bool:
        if self.sha256:
            return hashlib.sha256(content).hexdigest() == self.sha256
        if self.git_blob:
            return hashlib.sha1(b"blob %d\0" % len(content) + content).hexdigest() == self.git_blob
        return bool(content)

    def is_at(self, path: Path) -> bool:
        """Whether `path` holds an intact copy."""
        try:
            return self.matches(path.read_bytes())
        except OSError:
            return False


def download(remote: Remote, destination: Path) -> None:
    import httpx

    url = mirrored(remote.url)
    log.info("Downloading %s", url)
    content = bytearray()
    with (
        network_faults(url),
        httpx.stream("GET", url, follow_redirects=True, timeout=_TIMEOUT_SECONDS) as response,
    ):
        response.raise_for_status()
        length = response.headers.get("Content-Length", "")
        with task(f"Downloading {destination.name}", int(length) if length else None) as advance:
            for block in response.iter_bytes():
                content += block
                advance(len(block))
                if len(content) > MAX_UNPACKED_BYTES:
                    raise UnavailableError(f"{url} sends far more than a wordnet's size")
    if not remote.matches(bytes(content)):
        raise UnavailableError(f"what {url} sent fails its checksum")
    with write_bytes(destination, compress=False) as stream:
        stream.write(content)


def mirrored(url: str) -> str:
    """With `WNPIVOT_MIRROR` set, `https://host/path` is fetched from `MIRROR/host/path`."""
    mirror = os.environ.get("WNPIVOT_MIRROR")
    return f"{mirror.rstrip('/')}/{url.partition('://')[2]}" if mirror else url


@contextmanager
def network_faults(url: str) -> Iterator[None]:
    """Turn httpx's errors into an `UnavailableError` whose text can go inside a sentence."""
    import httpx

    try:
        yield
    except httpx.HTTPStatusError as error:
        raise UnavailableError(f"{url} answered HTTP {error.response.status_code}") from error
    except (httpx.ConnectError, httpx.ConnectTimeout) as error:
        raise UnavailableError(f"there is no connection to {url}") from error
    except (httpx.HTTPError, httpx.InvalidURL) as error:
        raise UnavailableError(f"the download of {url} broke off ({error})") from error
