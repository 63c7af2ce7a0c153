"""What a guided search finds, says and keeps."""

import json
import shutil
from pathlib import Path

import pytest

from tests.support import ROOT, assert_refused, done, finish, read_csv, start, tables, wait_until

WEIGHTS = ("search", "--weights", 2, "--max-t", 3, "--budget")


def best_of(result):
    best = json.loads(result.stdout)["best"]
    return best and (best["m"], best["capacities"])


def test_it_finds_and_certifies_the_smallest_weighted_triple(capcover, quick):
    result = capcover(*WEIGHTS, 800, "--out", "r", "--json")
    assert best_of(result) == (12, [3, 4, 10])
    assert json.loads(result.stdout)["best"]["confirmed_by"] == "cdd-orbit"
    assert (
        "m = 12, C = 3,4,10" in [line for line in result.stderr.splitlines() if "after" in line][-1]
    )
    assert "of class other, weighted" in capcover("check", "r/certificates/found.json").stdout

    assert capcover("report", "r").returncode == 0
    page = Path("r/README.md").read_text("utf-8")
    assert "At m = 12, C = 3,4,10" in page
    assert "It is the smallest found by" in page
    assert "It is the smallest for" not in page
    assert read_csv("r/tables/searches.csv")[0]["smallest found"] == "m = 12, C = 3,4,10"


@pytest.mark.slow
def test_after_the_least_is_found_the_budget_stays_with_small_instances(capcover):
    """There are 19,600 triples up to 50."""
    assert json.loads(capcover(*WEIGHTS, 3000, "--out", "r", "--json").stdout)["largest_m"] <= 50


def test_finding_nothing_is_not_called_holding(capcover):
    text = capcover("search", "--weights", 2, "--max-t", 2, "--budget", 100, "--out", "r").stdout
    assert "None found among 100 instances" in text
    assert "holds" not in text


@pytest.mark.slow
def test_the_bytes_depend_on_seed_and_budget_alone(capcover):
    capcover(*WEIGHTS, 500, "--out", "a", "--jobs", 1)
    capcover(*WEIGHTS, 137, "--out", "b", "--jobs", 3)
    before = done(Path("b"))
    capcover(*WEIGHTS, 500, "--out", "b", "--jobs", 2)
    assert tables(Path("a")).items() <= tables(Path("b")).items()  # b also keeps an earlier witness
    assert 0 < before < done(Path("b")) == done(Path("a"))
    # Nothing is computed again, so no time limit can be missed.
    assert capcover(*WEIGHTS, 500, "--out", "b", "--timeout", "0.000001").returncode == 0
    capcover(*WEIGHTS, 500, "--out", "b", "--seed", 1)
    earlier = Path("b/earlier").glob("search-2-weights-t1to3-seed0*/search.json")
    assert Path("a/search.json").read_bytes() in [path.read_bytes() for path in earlier]


@pytest.mark.slow
def test_killed_and_resumed_it_gives_the_same_bytes(capcover):
    command = ("search", "--weights", 3, "--max-t", 3, "--budget", 4000, "--out")
    killed = start(*command, "resumed")
    wait_until(lambda: done(Path("resumed")) > 300)
    killed.kill()
    finish(killed)
    assert not Path("resumed/search.json").exists()
    capcover(*command, "resumed")
    capcover(*command, "whole")
    assert tables(Path("resumed")) == tables(Path("whole"))


def test_an_unfinished_instance_is_not_counted(capcover):
    result = capcover(*WEIGHTS, 20, "--out", "r", "--timeout", "0.000001")
    assert (result.returncode, "None found among 0 instances" in result.stdout) == (3, True)


@pytest.mark.slow
def test_the_example_of_the_docs(capcover):
    shutil.copy(ROOT / "docs" / "examples" / "guess.py", ".")
    command = ("search", "--claim", "small-weights", "--file", "guess.py", "--budget", 1500)
    result = capcover(*command, "--out", "r", "--json")
    assert best_of(result)[0] > 8
    assert capcover("check", "r/certificates/found.json").returncode == 0

    Path("guess.py").write_text(Path("guess.py").read_text().replace(">= 4", ">= 4000"))
    edited = finish(start(*command[:-1], 60, "--out", "r", "--json"))
    assert best_of(edited) is None


def claim_file(over, check, extra=""):
    Path("mine.py").write_text(
        "from conjectures import Range, claim\n"
        f"@claim(over={over}{extra})\ndef mine(i):\n    C = i.capacities\n    {check}\n"
    )
    return "search", "--claim", "mine", "--file", "mine.py", "--out", "r", "--json", "--budget"


@pytest.mark.parametrize(
    ("over", "extra", "expected"),
    [
        ("Range(5, 3)", "", (20, [1, 2, 3])),
        ("Range(5, 3, divisible=True)", "", (20, [1, 2, 4])),
        ("Range(5, 3, repeats=True)", "", (20, [1, 1, 1])),
        ("Range(5, 3)", ", given=lambda i: i.capacities[0] > 2", (20, [3, 4, 5])),
    ],
)
def test_a_witness_is_shrunk_within_the_claims_kind_and_hypothesis(capcover, over, extra, expected):
    command = claim_file(over, "return 'here' if i.m >= 20 and i.t == 3 else None", extra)
    assert best_of(capcover(*command, 900, "--jobs", 1)) == expected


@pytest.mark.slow
def test_a_score_leads_where_drawing_does_not(capcover):
    check = "return 'here' if C == (7, 12, 19, 23) else None"
    score = ", score=lambda i: -sum(abs(a - b) for a, b in zip(i.capacities, (7, 12, 19, 23)))"
    for extra, expected in (("", None), (score, (23, [7, 12, 19, 23]))):
        command = claim_file("Range(5, 4)", check, extra)
        assert best_of(finish(start(*command, 2500, "--min-t", 4, "--jobs", 1))) == expected


def test_it_goes_on_from_a_large_start_that_is_no_witness(capcover):
    check = "return 'here' if C == (101, 203) else None"
    command = claim_file("Range(5, 2)", check, ", score=lambda i: -abs(sum(i.capacities) - 304)")
    Path("starts.csv").write_text("m,capacities\n300,100 203\n")
    result = finish(start(*command, 600, "--instances", "starts.csv", "--jobs", 1))
    assert best_of(result) == (203, [101, 203])


def test_a_refuted_theorem_and_an_error_have_their_exit_codes(capcover):
    command = claim_file("Range(5, 1)", "return 'here'", ", status='theorem'")
    assert finish(start(*command, 20)).returncode == 1
    result = finish(start(*claim_file("Range(5, 1)", "return 1 / 0"), 20))
    assert (result.returncode, "ZeroDivisionError" in result.stdout) == (3, True)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("", "either --weights"),
        ("--weights 2 --claim theorem-2", "either --weights"),
        ("--weights 2 --min-t 5 --max-t 4", "above --max-t"),
        ("--weights 2 --max-t 21", "past the limit"),
        ("--claim broad-family", "instances of its own"),
    ],
)
def test_bad_options(capcover, options, cause):
    assert_refused(capcover("search", *options.split()), cause)


def test_an_empty_list_of_starts_is_refused(capcover):
    Path("starts.csv").write_text("m,capacities\n")
    assert_refused(capcover(*WEIGHTS, 5, "--instances", "starts.csv"), "no instance")


def test_other_files_in_its_folder_are_safe(capcover):
    capcover("sweep", "--max-m", 2, "--out", "swept", "--jobs", 1)
    assert_refused(capcover(*WEIGHTS, 5, "--out", "swept"), "holds a run of sweep")
    Path("search.json").write_text("mine")
    assert_refused(capcover(*WEIGHTS, 5, "--out", "."), "is not capcover's")


def test_with_many_capacities_it_starts_from_small_instances(capcover):
    result = capcover("search", "--weights", 2, "--min-t", 14, "--budget", 5, "--json")
    assert json.loads(result.stdout)["largest_m"] <= 22


def test_it_says_what_it_is_waiting_for(capcover):
    Path("starts.csv").write_text("m,capacities\n9,2 3\n")
    process = start(
        *claim_file("Range(5, 2)", "__import__('time').sleep(999)"), 1, "--instances", "starts.csv"
    )
    while "(waiting for m = 9, C = 2,3)" not in (line := process.stderr.readline()):
        assert line
    process.terminate()
    assert finish(process).returncode == 130
