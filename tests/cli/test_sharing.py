"""Readers beside a running job, waiting for locks, and file systems that have none."""

import errno
import os
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing, contextmanager
from pathlib import Path
from threading import Timer

import pytest

import equicode as eq
from equicode.store import database

CODES = list(eq.classify(2, 8, 3))


@pytest.fixture
def impatient(monkeypatch):
    for name in ("_WRITER_PATIENCE_SECONDS", "_READER_PATIENCE_SECONDS"):
        monkeypatch.setattr(database, name, 0.1)


@pytest.fixture
def store(folder):
    with eq.Catalog("db") as catalog:
        catalog.add(CODES[:10])


@contextmanager
def holding(*statements):
    """Another connection, whose locks SQLite treats like those of another process."""
    with closing(sqlite3.connect("db", isolation_level=None, check_same_thread=False)) as connection:
        for statement in statements:
            connection.execute(statement).fetchall()
        yield connection


def test_readers_see_the_last_commit_of_a_running_job(run, spawn, store, monkeypatch):
    monkeypatch.setattr(database, "_SECONDS_BETWEEN_COMMITS", 1000)
    eq.write(CODES[10:11], "latest.jsonl")
    with eq.Catalog("db") as writer, closing(eq.sift(CODES[10:], store=writer)) as job:
        next(job)
        before = Path("db").read_bytes()
        assert len(writer) > 10
        assert spawn("catalog info db").communicate()[0].startswith(b"10 classes")
        assert len(run("catalog list db --json").records) == 10
        assert run("catalog find db latest.jsonl").status == 1
        assert run("catalog merge copy db").out == "10 new, 10 in the store\n"
        assert Path("db").read_bytes() == before
        writer._database.commit()
        (info,) = run("catalog info db --json").records
        assert (info["classes"], info["unfinished_siftings"]) == (len(writer), 1)
        assert run("catalog find db latest.jsonl").status == 0


def test_no_other_job_can_start_between_two_transactions(store):
    intruder = "import sqlite3; sqlite3.connect('db', timeout=0).execute('BEGIN EXCLUSIVE')"
    with eq.Catalog("db") as catalog, catalog._database.writing():
        catalog._database.execute("COMMIT")
        eq.Catalog("db", read_only=True).close()  # This must not drop the locks of the process.
        attempt = subprocess.run([sys.executable, "-c", intruder], capture_output=True)
        catalog._database.execute("BEGIN")
    assert b"locked" in attempt.stderr


def test_closing_a_store_frees_it_although_an_iteration_is_unfinished(store):
    with eq.Catalog("db") as catalog:
        job = eq.sift(CODES, store=catalog)
        next(job)
    with holding("PRAGMA busy_timeout = 0", "BEGIN EXCLUSIVE"):
        job.close()


def test_a_job_outwaits_readers_at_its_start_and_at_a_commit(store, impatient):
    with holding("BEGIN", "SELECT count(*) FROM classes") as reader, eq.Catalog("db") as catalog:
        Timer(0.3, reader.rollback).start()

        def codes():
            reader.execute("BEGIN")
            assert reader.execute("SELECT count(*) FROM classes").fetchall() == [(10,)]
            Timer(0.3, reader.rollback).start()
            yield from CODES

        assert catalog.add(codes()).new == len(CODES) - 10


@pytest.mark.parametrize("lock", [["BEGIN EXCLUSIVE"], ["BEGIN", "SELECT count(*) FROM classes"]])
def test_time_limits_end_the_wait_for_a_lock(run, store, lock):
    calls = [
        lambda: list(eq.sift(CODES, store="db", timeout=0.1)),
        lambda: eq.classify(2, 6, 3, store="db", timeout=0.1).count(),
        lambda: catalog.add(CODES, timeout=0.1),
        lambda: catalog.merge("other", timeout=0.1),
    ]
    eq.Catalog("other").close()
    with eq.Catalog("db") as catalog, holding(*lock):
        for call in calls:
            with pytest.raises(eq.TimeLimitReached):
                call()


def test_a_reader_waits_only_so_long_for_a_stalled_writer(run, store, monkeypatch):
    with holding("BEGIN EXCLUSIVE"):
        start = time.monotonic()
        assert run("catalog info db --timeout 0.1").status == 3
        assert time.monotonic() - start < database._WRITER_PATIENCE_SECONDS
        monkeypatch.setattr(database, "_READER_PATIENCE_SECONDS", 0.1)
        assert "keeps readers out" in run("catalog info db").err


def test_a_reader_outlives_a_writer_that_dies_while_it_changes_the_file(folder, store):
    dying = """
import os, sqlite3
connection = sqlite3.connect("db")
connection.execute("PRAGMA cache_size = 1")
connection.execute("UPDATE classes SET record = zeroblob(50000)")
os._exit(0)
"""
    with eq.Catalog("db", read_only=True) as reader:
        subprocess.run([sys.executable, "-c", dying], check=True)
        left = {path: path.read_bytes() for path in folder.glob("db*")}
        assert [entry.object.rows for entry in reader] == [code.rows for code in CODES[:10]]
    assert len(left) == 2
    assert {path: path.read_bytes() for path in folder.glob("db*")} == left


def refuse_locks(monkeypatch, number):
    def lockf(*_):
        raise OSError(number, os.strerror(number))

    monkeypatch.setattr("fcntl.lockf", lockf)


@pytest.mark.parametrize("number", [errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP])
@pytest.mark.parametrize("command", ["sift four --store new", "sift four --store db", "catalog list db"])
def test_a_file_system_without_locks_is_named(run, store, monkeypatch, command, number):
    refuse_locks(monkeypatch, number)
    result = run(command)
    assert result.status == 2
    assert f"file locking does not work on this file system ({os.strerror(number)})" in result.err
    assert not Path("new").exists()


def test_a_commit_does_not_wait_for_locks_that_have_stopped_working(store, monkeypatch):
    """SQLite reports ENOLCK just as it does a reader's lock."""
    with holding() as reader, eq.Catalog("db") as catalog:
        job = eq.sift(CODES[10:], store=catalog)
        monkeypatch.setattr(database, "_SECONDS_BETWEEN_COMMITS", 1000)
        next(job)
        reader.executescript("BEGIN; SELECT count(*) FROM classes")
        refuse_locks(monkeypatch, errno.ENOLCK)
        with pytest.raises(eq.StoreError, match="file locking"):
            list(job)


@pytest.mark.parametrize("command", ["catalog upgrade db -o new", "catalog merge new db"])
def test_the_draft_of_a_killed_run_goes_with_the_next(run, folder, store, command):
    dying = """
import os, sys
from equicode.cli import main
from equicode.store.classes import Classes
Classes.pages = lambda *_: os.kill(os.getpid(), 9)
main(sys.argv[1:])
"""
    before = set(folder.iterdir())
    assert subprocess.run([sys.executable, "-c", dying, *command.split()]).returncode == -signal.SIGKILL
    assert not Path("new").exists()
    assert run(command).status == 0
    assert set(folder.iterdir()) == before | {folder / "new"}
    assert run("catalog list new") == run("catalog list db")


def test_a_merge_that_runs_out_of_time_makes_no_store(run, folder, store, monkeypatch):
    monkeypatch.setattr("equicode.store.merging._copy_jobs", lambda *_: time.sleep(60))
    before = set(folder.iterdir())
    assert run("catalog merge new db --timeout 0.2").status == 3
    assert set(folder.iterdir()) == before


def test_a_merge_joins_a_store_that_appears_meanwhile(run, store, monkeypatch):
    def rival(*_):
        if not Path("new").exists():
            list(eq.sift(CODES[10:13], store="new"))

    monkeypatch.setattr("equicode.store.merging._copy_jobs", rival)
    assert run("catalog merge new db").out == "10 new, 13 in the store\n"
