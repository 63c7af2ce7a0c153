"""Sweeps, searches and comparisons over all arc sets."""

import json
from pathlib import Path

from tests.support import assert_refused, read_csv


def test_the_census_keeps_arc_sets_apart_from_p_cc(capcover, quick):
    Path("i.csv").write_text("capacities\n4 6 9\n3 4 10\n4 8 12\n")
    words = "sweep", "--every-m", "--instances", "i.csv", "--jobs", 1
    assert capcover(*words, "--out", "r/unit").returncode == 0
    assert capcover(*words, "--any-demands", "--out", "r/any").returncode == 0
    assert [row["first_broad"] for row in read_csv("r/any/thresholds.csv")][::2] == ["12", ""]
    assert capcover("check", *Path("r/any/certificates").iterdir()).returncode == 0
    assert capcover("report", "r").returncode == 0
    (row,) = read_csv("r/tables/arc-census.csv")
    assert list(row.values())[2:] == ["1", "1", "1", "0"]
    assert read_csv("r/tables/arc-only.csv") == [{"C": "4,6,9", "least total demand": "12"}]
    page = Path("r/README.md").read_text("utf-8")
    assert "--any-demands" in page
    assert "with the demands" not in page


def test_one_store_keeps_both_kinds_of_hull_apart(capcover):
    Path("i.csv").write_text("m,capacities\n12,4 6 9\n")
    words = "sweep", "--instances", "i.csv", "--cuts", "uniform", "--cross-check", "--out", "o"
    for more, verdict in (((), "holds"), (("--any-demands",), "fails"), ((), "holds")):
        found = json.loads(capcover(*words, *more, "--jobs", 1, "--json").stdout)
        assert (found["goals"]["broad"]["verdict"], found["version"]) == (verdict, 1 + len(more))
        assert found["claims"][0]["result"] == ("refuted" if more else "verified")
        assert found["cross_check"]["agreed"] == 1


def test_a_search_certifies_its_arc_set(capcover):
    for target in (("--weights", 2), ("--cuts", "cr,akc")):
        words = "search", *target, "--any-demands", "--max-t", 3, "--budget", 60, "--jobs", 1
        best = json.loads(capcover(*words, "--out", target[0][2:], "--json").stdout)["best"]
        assert best["witness"].startswith("with the demands")
        assert (best["facet_class"], best["support"]) == ("other", best["m"])
        assert best["confirmed_by"]
        assert capcover("check", Path(target[0][2:], best["certificate"])).returncode == 0


def test_a_table_of_comparisons(capcover):
    Path("i.csv").write_text("m,capacities\n12,4 6 9\n")
    words = "compare", "--instances", "i.csv", "--cuts", "uniform", "--jobs", 1, "--json"
    found = [json.loads(capcover(*words, *more).stdout) for more in ((), ("--any-demands",))]
    assert [table["rows"][0]["missing"] for table in found] == [0, 1]


def test_a_claim_is_not_taken_for_one_about_arc_sets(capcover):
    assert_refused(capcover("sweep", "--any-demands", "--claim", "theorem-2"), "about P_CC(m)")
