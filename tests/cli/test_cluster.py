"""A real Dask scheduler and workers, on loopback."""

import json
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest

import equicode as eq
from equicode.cli.signals import time_limit

import families

distributed = pytest.importorskip("distributed")
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


class Cluster:
    def __init__(self, folder):
        self._folder = folder
        self._processes = []
        file = str(folder / "scheduler.json")
        self._start("scheduler", "--port", "0", "--scheduler-file", file)
        self.client = distributed.Client(scheduler_file=file, timeout=120, set_as_default=False)
        self.address = json.loads(Path(file).read_text())["address"]

    def _start(self, role, *options):
        command = [sys.executable, "-m", f"distributed.cli.dask_{role}", *options, *LOOPBACK]
        self._processes.append(subprocess.Popen(command, cwd=self._folder, stderr=subprocess.DEVNULL))
        return self._processes[-1]

    def add_worker(self):
        return self._start("worker", self.address, "--no-nanny", "--nthreads", "1")

    def close(self):
        self.client.close()
        for process in self._processes:
            process.kill()
            process.wait()


def test_a_cluster_gives_the_plain_results(run, spawn, folder, monkeypatch):
    """One test, as starting Dask takes seconds."""
    cluster = Cluster(folder)
    try:
        workers = [cluster.add_worker(), cluster.add_worker()]
        cluster.client.wait_for_workers(2, timeout=120)
        check_commands(run, cluster.address)
        check_that_workers_may_die_and_join(cluster, workers)
        check_that_a_time_limit_frees_the_worker(cluster)
        check_that_a_time_limit_ends_the_wait_for_a_stalled_scheduler(cluster)
        check_that_another_version_is_refused(run, cluster)
        check_that_a_time_limit_ends_the_wait_for_a_lost_result(cluster, monkeypatch)
        check_that_a_killed_scheduler_is_told_in_one_line(spawn, cluster)
    finally:
        cluster.close()


def check_commands(run, address):
    eq.write(
        [*eq.random_codes(3, 8, 3, count=3000, seed=1), families.golay24(), eq.Graph([[0, 1], [1, 0]])],
        "mixed.jsonl",
    )
    for command in (
        "classify -q 3 -n 30..36 -k 2..5 --divisor 9 --json",
        "classify -n 9..10 -k 4 -d 3 --from four --json",
        "sift mixed.jsonl --members --generators",
        "sift mixed.jsonl --count --json",
    ):
        plain = run(command)
        assert plain.status == 0
        assert run(f"{command} --scheduler {address}") == plain
    assert run(f"classify -n 11 -k 5 -d 3 --store db --scheduler {address}") == run(
        "classify -n 11 -k 5 -d 3"
    )


def check_that_workers_may_die_and_join(cluster, workers):
    def once(action):
        waiting = [action]
        return lambda *_: waiting and waiting.pop()()

    def codes(**options):
        return [(code.entries, code.order) for code in eq.classify(2, range(12, 15), 6, d=3, **options)]

    assert codes(scheduler=cluster.client, progress=once(workers[0].kill)) == codes()

    def replace_the_last():
        workers[1].kill()
        cluster.add_worker()

    given = list(eq.random_codes(2, 16, 5, count=5000, seed=2))
    assert list(eq.sift(given, scheduler=cluster.client, progress=once(replace_the_last))) == list(
        eq.sift(given)
    )
    assert [worker.wait() for worker in workers] == [-9, -9]


def check_that_a_time_limit_frees_the_worker(cluster):
    endless = families.dense(np.random.default_rng(0), 5, 90, 45)
    with pytest.raises(eq.TimeLimitReached):
        eq.count_classes([endless], scheduler=cluster.client, timeout=1)
    assert eq.count_classes([families.hexacode()], scheduler=cluster.client, timeout=60) == (1, 1)


def check_that_a_time_limit_ends_the_wait_for_a_stalled_scheduler(cluster):
    scheduler = cluster._processes[0]
    scheduler.send_signal(signal.SIGSTOP)
    try:
        with pytest.raises(eq.TimeLimitReached), time_limit(0.5):
            eq.count_classes([families.hexacode()], scheduler=cluster.client)
        for scheduler_or_address in cluster.client, cluster.address:
            with pytest.raises(eq.TimeLimitReached):
                eq.count_classes([families.hexacode()], scheduler=scheduler_or_address, timeout=0.2)
    finally:
        scheduler.send_signal(signal.SIGCONT)


def check_that_another_version_is_refused(run, cluster):
    cluster.client.run(exec, "from equicode import _core; _core.FORM_VERSION += 1", {})
    for command in ("classify -n 8 -k 4", "sift four"):
        result = run(f"{command} --scheduler {cluster.address}")
        assert (result.status, result.out) == (2, "")
        assert f"is refused: its form version is {eq.FORM_VERSION + 1}" in result.err


def check_that_a_time_limit_ends_the_wait_for_a_lost_result(cluster, monkeypatch):
    worker, result = cluster._processes[-1], distributed.Future.result

    def result_of_a_dead_worker(future):
        worker.kill()
        worker.wait()
        return result(future)

    cluster.client.run(exec, "from equicode import _core; _core.FORM_VERSION -= 1", {})
    monkeypatch.setattr(distributed.Future, "result", result_of_a_dead_worker)
    with pytest.raises(eq.TimeLimitReached):
        eq.count_classes([families.hexacode()], scheduler=cluster.client, timeout=2)
    assert worker.poll() == -9


def check_that_a_killed_scheduler_is_told_in_one_line(spawn, cluster):
    def tasks():
        return cluster.client.run_on_scheduler(lambda dask_scheduler: set(dask_scheduler.tasks))

    before, process = tasks(), spawn(f"classify -n 12 -k 6 --count --scheduler {cluster.address}")
    while tasks() <= before and process.poll() is None:
        time.sleep(0.05)
    cluster.client.close()
    cluster._processes[0].kill()
    assert process.communicate(timeout=60) == (b"", b"equicode: the connection to the scheduler was lost\n")
    assert process.returncode == 2


def test_a_scheduler_must_be_named():
    with pytest.raises(eq.InputError, match="must be an address"):
        list(eq.sift([families.hexacode()], scheduler=""))


def test_an_address_without_a_port_is_refused_at_once():
    command = [sys.executable, "-m", "equicode", "classify", "-n8", "-k3", "--scheduler", "127.0.0.1"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 1)
    assert "missing port" in done.stderr


def test_ctrl_c_ends_the_wait_for_a_connection(spawn):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        silent.settimeout(60)
        process = spawn(f"classify -n 8 -k 3 --scheduler 127.0.0.1:{silent.getsockname()[1]}")
        with silent.accept()[0]:
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=8) == (b"", b"equicode: interrupted\n")
    assert process.returncode == 130
