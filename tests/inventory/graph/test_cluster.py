"""A real Dask cluster, which these tests start on loopback."""

import os
import signal
import socket

import numpy as np
import pandas as pd
import pytest
from distributed import LocalCluster

from tracegraph.data.files import shipped
from tracegraph.inventory.graph import batches, cluster, samples
from tracegraph.inventory.graph import method as by_graph


def fleet(count):
    rng = np.random.default_rng(2)
    return "country,fuel,generation [GWh],units.esp.dust_removal [%]\n" + "".join(
        f"{('PL', 'DE', 'CZ')[i % 3]},{('lignite', 'hard coal')[i % 2]},{a:.0f},{b:.4f}\n"
        for i, (a, b) in enumerate(rng.uniform((100, 99), (900, 99.9), (count, 2)))
    )


@pytest.fixture(scope="module")
def dask():
    with LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
    ) as started:
        yield started


@pytest.fixture(autouse=True)
def small_batches(monkeypatch):
    monkeypatch.setattr(batches, "BATCH_SIZE", 5)


def same(first, second, name):
    pd.testing.assert_frame_equal(first.table(name), second.table(name), check_exact=True)


def test_an_error_on_a_worker_names_its_row(refused, dask):
    bad = fleet(20) + "PL,lignite,1,150\n"
    (problem,) = refused(bad, "graph", scheduler=dask.scheduler_address)
    assert problem.place.cell == "D22"


def test_a_worker_needs_none_of_the_users_files(inventory, dask, write, monkeypatch):
    plant = shipped("plants")["dutch-600mw"].read_text("utf-8").replace("dutch-2004", "")
    files = [
        write(
            plant.replace(
                "fuel: ", "calibration: own.yaml\nfuel: {file: coals.csv, resample: true}"
            )
        ),
        write("format: 1\nfigures: {units.esp.dust_removal: {value: 99 %, count: 2}}", "own.yaml"),
        write("id,LHV [MJ/kg ar],ash [% ar],Hg [ppm ar]\nK1,24,12,<0.1\nK2,26,9,0.2", "coals.csv"),
    ]
    text = "country,plant,fuel,fuel burned [kt]\nNL,plant.yaml,,1\nBE,plant.yaml,coals.csv#K1,1"
    serial, gather = inventory(text, "graph", samples=32), by_graph.batches_of

    def gather_and_delete(*arguments, **options):
        for file in files:
            file.unlink()
        return gather(*arguments, **options)

    monkeypatch.setattr(by_graph, "batches_of", gather_and_delete)
    same(
        inventory(text, "graph", samples=32, scheduler=dask.scheduler_address), serial, "intervals"
    )


def test_another_release_on_a_worker_is_refused():
    with pytest.raises(ValueError, match="Install one release"):
        cluster._checked(abs, -1, "0.0.0")


@pytest.mark.parametrize("kill", [False, True])
def test_a_cluster_gives_the_serial_result_to_the_last_bit(inventory, dask, monkeypatch, kill):
    serial, done, add = inventory(fleet(200), "graph"), [], by_graph._Gathered.add
    before = set(dask.scheduler.workers)

    def add_and_kill(self, batch, solved):
        done.append(batch)
        if kill and len(done) == 5:
            os.kill(dask.workers[0].pid, signal.SIGKILL)
        add(self, batch, solved)

    monkeypatch.setattr(by_graph._Gathered, "add", add_and_kill)
    same(inventory(fleet(200), "graph", scheduler=dask.scheduler_address), serial, "units")
    assert len(done) == 40
    assert len(before - set(dask.scheduler.workers)) == kill


def test_samples_on_a_cluster_are_the_serial_ones(inventory, dask, monkeypatch):
    monkeypatch.setattr(samples, "PLANTS", 2)
    monkeypatch.setattr(samples, "CHUNK", 32)
    serial = inventory(fleet(6), "graph", samples=100)
    spread = inventory(fleet(6), "graph", samples=100, scheduler=dask.scheduler_address)
    same(spread, serial, "intervals")


def test_workers_from_the_command(cli, write):
    command = ("inventory", write(fleet(30), "fleet.csv"), "--method", "graph", "--format", "csv")
    serial = cli(*command)
    assert cli(*command, "--workers", 2) == serial
    assert serial.status == 0


def test_a_scheduler_that_does_not_answer(refused, monkeypatch):
    monkeypatch.setattr(cluster, "_PATIENCE", 0.2)
    with socket.socket() as deaf:  # this test's own port, on which nothing listens
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        (problem,) = refused(fleet(2), "graph", scheduler=address)
    assert f"no Dask scheduler answers at '{address}'" in problem.message
