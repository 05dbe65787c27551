"""Each case runs in a program of its own, since pytest's workers have threads and never fork."""

import os
import subprocess
import sys

import pytest

from wnpivot import Store, build, read_lexicon

pytestmark = pytest.mark.skipif(
    not hasattr(os, "memfd_create") or len(os.sched_getaffinity(0)) < 2,
    reason="forking needs Linux and a second core",
)

PROGRAM = """
import os, signal, time
from wnpivot.runtime import forking
from wnpivot.runtime.progress import log

parent = os.getpid()
forking.allowed.set({allowed})
{before}

def work():
    in_child = os.getpid() != parent
    {action}
    return "child" if in_child else "parent"

with forking.meanwhile(work) as result:
    print({use})
"""


def run(action="pass", allowed=True, use="result()", before=""):
    code = PROGRAM.format(action=action, allowed=allowed, use=use, before=before)
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=60)


def test_only_a_program_that_allows_it_is_forked():
    assert run().stdout == "child\n"
    assert run(allowed=False).stdout == "parent\n"


@pytest.mark.parametrize(
    "before",
    [
        "os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])",
        "signal.signal(signal.SIGCHLD, signal.SIG_IGN)",
    ],
)
def test_no_fork_on_one_core_or_where_children_cannot_be_awaited(before):
    assert run(before=before).stdout == "parent\n"


def test_a_result_that_is_cut_short_is_worked_out_again():
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (9, 9))"
    assert run(before=limit).stdout == "parent\n"


def test_a_warning_is_given_once():
    result = run("log.warning('Mind the gap')")
    assert (result.stdout, result.stderr.count("Mind the gap")) == ("parent\n", 1)


def test_an_error_is_raised_once():
    assert run("raise KeyError('lost')").stderr.count("KeyError: 'lost'") == 1


def test_the_work_of_a_killed_child_is_done_again():
    assert run("in_child and os.kill(os.getpid(), 9)").stdout == "parent\n"


def test_nobody_waits_for_a_result_that_is_not_wanted():
    assert run("time.sleep(600)", use="'done'").stdout == "done\n"


def test_two_processes_build_what_one_does(cli, real_data, tmp_path):
    files = [str(real_data / f"omw/{code}/wn-data-{code}.tab") for code in ("eng", "fra")]
    cli("build", *files, "--no-cache", "-o", "forked.tsv")
    alone = build(*files, store=Store(use_cache=False))
    assert read_lexicon(tmp_path / "forked.tsv").entries == alone.entries


@pytest.mark.parametrize("mishap", ["pass", "in_child and n == 3 and os._exit(1)"])
def test_pieces_are_shared_and_none_is_lost(mishap):
    code = f"""
import os, time
from wnpivot.runtime import forking
parent = os.getpid()
forking.allowed.set(True)

def work(n):
    in_child = os.getpid() != parent
    {mishap}
    return n * n

with forking.each_meanwhile(work, range(300), "Squaring") as finish:
    time.sleep(0.1)
    assert finish() == [n * n for n in range(300)]
"""
    subprocess.run([sys.executable, "-c", code], check=True, timeout=60)
