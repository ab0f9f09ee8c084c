"""Executors, progress, interruption and resuming."""

import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import replace
from multiprocessing import get_context

import pytest

from elastoproof.cli import progress
from elastoproof.cli.workers import worker_pool
from elastoproof.reference.tables import Span, running, tabulate

KEYS = {"a": 1, "Q": 1, "E": 1, "nu": 0.3, "r": Span(0, 2, 6), "z": [1, 2]}
TABLE = tabulate("ring", fields="u_z", digits=25, **KEYS)
COMMAND = [sys.executable, "-c", "from elastoproof.cli.main import main; raise SystemExit(main())"]


def interrupted(table, path, after):
    def stop(done, total):
        if done == after:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        table.write(path, progress=stop)
    return list(path.parent.glob("*.resume"))


@pytest.mark.parametrize(
    "pool",
    [
        lambda: ThreadPoolExecutor(4),
        lambda: ProcessPoolExecutor(1, get_context("spawn")),
        lambda: worker_pool(2),
    ],
    ids=["threads", "spawned processes", "the command's pool"],
)
def test_any_executor_gives_the_same_bytes(pool, monkeypatch):
    monkeypatch.setattr(running, "BATCHES_AHEAD", 5)
    with pool() as executor:
        assert TABLE.text(executor=executor) == TABLE.text()


def test_a_dask_cluster_gives_the_same_bytes():
    distributed = pytest.importorskip("distributed")
    local = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_port": 0}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=2, **local) as cluster,
        distributed.Client(cluster) as client,
    ):
        assert TABLE.text(executor=client.get_executor()) == TABLE.text()


def test_a_resumed_run_computes_only_what_is_missing(tmp_path):
    path, computed = tmp_path / "table.csv", []
    path.write_text("old")
    interrupted(TABLE, path, after=5)
    assert path.read_text() == "old"

    def counted(batch):
        computed.append(batch)
        return TABLE.method.compute(batch)

    summary = replace(TABLE, method=replace(TABLE.method, compute=counted)).write(path)
    assert (summary.resumed, len(computed)) == (5, 7)
    assert path.read_text() == TABLE.text()
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(
    ("damage", "kept"),
    [
        (lambda lines: [*lines[:4], lines[4][:-1]], 4),
        (lambda lines: [*lines[:2], lines[2].replace(b".", b".1"), *lines[3:]], 2),
        (lambda lines: [lines[0], *lines[2:]], 1),
        (lambda lines: [b"\0" * 99], 0),
    ],
    ids=["torn", "changed", "missing", "zeroed"],
)
def test_damaged_rows_of_the_journal_are_computed_again(tmp_path, damage, kept):
    path = tmp_path / "table.csv"
    [journal] = interrupted(TABLE, path, after=5)
    journal.write_bytes(b"".join(damage(journal.read_bytes().splitlines(keepends=True))))
    assert TABLE.write(path).resumed == kept
    assert path.read_text() == TABLE.text()


@pytest.mark.parametrize(
    "change", [{"nu": 0.25}, {"digits": 24}, {"fields": "u_r"}, {"r": Span(0, 3, 6)}]
)
def test_another_table_neither_uses_nor_loses_the_finished_rows(tmp_path, change):
    path = tmp_path / "table.csv"
    interrupted(TABLE, path, after=5)
    other = tabulate("ring", **{"fields": "u_z", "digits": 25, **KEYS, **change})
    assert other.write(path).resumed == 0
    assert TABLE.write(path).resumed == 5


def test_a_run_that_finished_nothing_leaves_nothing(tmp_path):
    assert interrupted(TABLE, tmp_path / "table.csv", after=0) == []


def test_progress_goes_to_standard_error(run, monkeypatch):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    words = ["table", "ring", "a=1", "Q=1", "E=1", "nu=0", "r=0:2:3", "z=1", "--jobs", "1"]
    _, out, err = run(*words)
    assert err.startswith("1 of 3 rows, about")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert run(*words).out == out


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_a_stopped_command_keeps_its_rows_and_leaves_no_workers(run, tmp_path, how):
    path = tmp_path / "table.csv"
    words = f"table ring a=1 Q=1 E=1 nu=0 r=0:2:1e5 z=1 --jobs 2 --output {path}".split()
    process = subprocess.Popen(
        [*COMMAND, *words],
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        while not any(file.stat().st_size for file in tmp_path.iterdir()):
            assert process.poll() is None
            time.sleep(0.05)
        assert "another run is already writing" in run(*words).err
    finally:
        # A terminal sends Ctrl-C to the workers too. Nobody tells them of a kill.
        (os.killpg if how == signal.SIGINT else os.kill)(process.pid, how)
    _, err = process.communicate(timeout=120)  # ends when the last worker closes the pipe
    assert "Traceback" not in err
    assert process.returncode == (130 if how == signal.SIGINT else -how)
    assert [file.suffix for file in tmp_path.iterdir()] == [".resume"]


def test_a_reader_that_leaves_ends_the_run_quietly():
    words = ["table", "ring", "a=1", "Q=1", "E=1", "nu=0", "r=0:2:1e6", "z=1", "--jobs=2"]
    with subprocess.Popen(
        [*COMMAND, *words], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as run:
        assert run.stdout.readline().startswith(b"direction,")
        run.stdout.close()
        assert b"Error" not in run.stderr.read()
    assert run.returncode == 141


def test_a_killed_worker_is_reported():
    with pytest.raises(OSError, match="worker process was killed"), worker_pool(2) as pool:
        pool.submit(os._exit, 1).result()
