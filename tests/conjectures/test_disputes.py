"""Cross-checks say what ran, and a disagreement withdraws what it touches."""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from tests.support import another_checkout, read_csv, run

KERNEL = "verify/engines/wedge.py"


def dropping(folder, condition):
    """An environment whose `wedge` loses the facets that meet a condition."""
    keep = f"[o for o in map(Orbit._make, {{}}) if not ({condition})]"
    return another_checkout(
        folder,
        (KERNEL, "list(map(Orbit._make, found))", keep.format("found")),
        (KERNEL, "map(Orbit._make, new)", keep.format("new")),
    )


@pytest.mark.slow
def test_a_dispute_withdraws_the_tables_until_the_engine_is_mended(capcover, quick, tmp_path):
    faulty = dropping(tmp_path / "copy", "capacities == (3, 4) and o.facet_class == 'other'")
    command = ("sweep", "--max-m", 8, "--max-t", 3, "--jobs", 1, "--out", "r/s")
    assert "is m = 5, C = 2,3,4" in run(*command, env=faulty).stdout
    capcover("report", "r")

    for flags in (["--cross-check"], []):
        result = run(*command, *flags, env=faulty)
        assert result.returncode == 1
        assert "disagree at m = 5, C = 3,4: only cdd-orbit has the facet" in result.stderr
        assert not Path("r/s/census.csv").exists()
    assert Path("r/s/earlier/withdrawn-sweep-m8-t3/census.csv").exists()
    status = json.loads(capcover("status", "r/s", "--json").stdout)
    # The engine makes the hull of 1,3,4 from that of 3,4, so the fault shows in both.
    disputed = {tuple(dispute["capacities"]) for dispute in status["disputes"]}
    assert (status["failed"], disputed) == (10, {(3, 4), (1, 3, 4)})
    assert "the engines disagree" in capcover("status", "r/s").stdout

    Path("r/s/store.sqlite").rename("store")  # as in a clone
    assert capcover("report", "r").returncode == 1
    page = Path("r/README.md").read_text("utf-8")
    assert ("**Withdrawn.**" in page, "It is the smallest" in page) == (True, False)
    assert read_csv("r/tables/smallest.csv") == []

    Path("store").rename("r/s/store.sqlite")
    result = capcover(*command)
    assert (result.returncode, "from other code" in result.stderr) == (0, True)
    assert "is m = 5, C = 3,4" in result.stdout
    assert capcover("report", "r").returncode == 0


def test_a_sample_notices_a_fault_that_only_a_large_m_shows(tmp_path):
    faulty = dropping(tmp_path / "copy", "o.support > 100")
    (tmp_path / "i.csv").write_text("m,capacities\n151,3 7\n")
    result = run("sweep", "--instances", tmp_path / "i.csv", "--out", tmp_path, env=faulty)
    assert result.returncode == 1
    assert "m = 151, C = 3,7: only cdd-window has the facet" in result.stderr


def test_a_summary_names_the_engines_that_ran(capcover):
    command = ("sweep", "--max-m", 5, "--max-t", 2, "--cross-check")
    line = "Cross-check: wedge and cdd-orbit agree on the whole range, all 35 instances"
    assert line in capcover(*command).stdout
    again = capcover(*command, "--engine", "cdd-full").stdout
    assert (line in again, "cdd-full" in again) == (True, False)


@pytest.mark.parametrize(
    "options",
    ["--max-m 90 --max-t 2 --min-capacity 85", "--max-m 9 --sample 2", "--instances i.csv"],
)
def test_a_sample_checks_the_sweeps_own_instances(capcover, options):
    Path("i.csv").write_text("m,capacities\n200,4 8 12\n7,2 3\n")
    summary = json.loads(capcover("sweep", *options.split(), "--out", "s", "--json").stdout)
    check = summary["cross_check"]
    assert 0 < check["agreed"] + check["in_part"] <= summary["instances"]
    with closing(sqlite3.connect("s/store.sqlite")) as store:
        query = """SELECT task, m BETWEEN low AND high, m <= high
            FROM answers LEFT JOIN plan USING (capacities) WHERE task != 'hull' """
        rows = store.execute(query).fetchall()
    assert all(inside if name == "cross-check" else below for name, inside, below in rows)
