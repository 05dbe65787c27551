"""A real HTTP server on this machine, to stand as `WNPIVOT_MIRROR`."""

import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


class Mirror(ThreadingHTTPServer):
    """Serves `files` by name. `fault` may be "cut", "cut silently" or "stall"."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.files, self.requests, self.fault = {}, [], None
        self.stalled, self.released = threading.Event(), threading.Event()

    @property
    def environment(self):
        address = f"http://127.0.0.1:{self.server_port}"
        return {"WNPIVOT_MIRROR": address, "WNPIVOT_OFFLINE": "", "no_proxy": "127.0.0.1"}


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        content, fault = self.server.files.get(self.path.rpartition("/")[2]), self.server.fault
        if content is None:
            self.send_error(404)
            return
        self.send_response(200)
        if fault != "cut silently":
            self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        self.wfile.write(content[: len(content) // 2] if fault else content)
        if fault == "stall":
            self.server.stalled.set()
            self.server.released.wait(60)

    def log_message(self, *arguments):
        pass


@contextmanager
def running_mirror():
    with Mirror() as mirror:
        threading.Thread(target=mirror.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield mirror
        finally:
            mirror.released.set()
            mirror.shutdown()
