"""Proxies and certificates, with real ones on this machine."""

import os
import shutil
import socket
import socketserver
import ssl
import subprocess

import pytest

from tests.loopback import Mirror, serving
from wnpivot import UnavailableError
from wnpivot.errors import RefusedError
from wnpivot.resources.downloads import Remote, download

REMOTE = Remote("https://example.org/file.txt")


@pytest.fixture(autouse=True)
def direct(mirror, monkeypatch):
    mirror.files["file.txt"] = b"hello"
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)


class Socks5(socketserver.BaseRequestHandler):
    """Relays one request to the mirror."""

    def handle(self):
        self.request.recv(100)
        self.request.sendall(b"\5\0")
        self.server.asked.append(self.request.recv(300))
        self.request.sendall(b"\5\0\0\1" + bytes(6))
        with socket.create_connection(self.server.mirror) as far:
            far.sendall(self.request.recv(10_000))
            self.request.sendall(far.makefile("rb").read())


class NotSocks(socketserver.BaseRequestHandler):
    def handle(self):
        self.request.recv(100)
        self.request.sendall(b"HTTP/1.0 400 What?\r\n\r\n")


def test_a_socks_proxy_carries_the_download(mirror, monkeypatch):
    with serving(socketserver.TCPServer(("127.0.0.1", 0), Socks5)) as proxy:
        proxy.mirror, proxy.asked = mirror.server_address, []
        monkeypatch.setenv("ALL_PROXY", f"socks5://127.0.0.1:{proxy.server_address[1]}")
        assert download(REMOTE, "file") == b"hello"
        assert len(proxy.asked) == 1


def test_a_proxy_that_fails_is_named(monkeypatch):
    with serving(socketserver.TCPServer(("127.0.0.1", 0), NotSocks)) as proxy:
        address = f"127.0.0.1:{proxy.server_address[1]}"
        monkeypatch.setenv("ALL_PROXY", f"socks5://{address}")
        with pytest.raises(RefusedError, match="check ALL_PROXY"):
            download(REMOTE, "file")
    with pytest.raises(UnavailableError, match=r"no connection.*proxy in ALL_PROXY"):
        download(REMOTE, "file")
    monkeypatch.setenv("ALL_PROXY", f"socks4://me:secret@{address}")
    with pytest.raises(RefusedError, match=r"ALL_PROXY.*socks5://HOST") as refusal:
        download(REMOTE, "file")
    assert "secret" not in str(refusal.value)


@pytest.mark.skipif(not shutil.which("openssl"), reason="needs openssl to make a certificate")
def test_an_untrusted_certificate_is_named_with_a_remedy_that_works(tmp_path, monkeypatch):
    make = (
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 "
        "-subj /CN=test -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out root.pem"
    )
    subprocess.run(make.split(), cwd=tmp_path, check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(tmp_path / "root.pem", tmp_path / "key.pem")
    server = Mirror()
    server.socket = context.wrap_socket(server.socket, server_side=True)
    server.files["file.txt"] = b"hello"
    with serving(server):
        monkeypatch.setenv("WNPIVOT_MIRROR", f"https://127.0.0.1:{server.server_port}")
        with pytest.raises(RefusedError, match=r"certificate.*not trusted.*SSL_CERT_FILE"):
            download(REMOTE, "file")
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "root.pem"))
        assert download(REMOTE, "file") == b"hello"
