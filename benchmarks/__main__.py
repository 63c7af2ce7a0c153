"""python -m benchmarks [NAME…]"""

import click

from benchmarks import arc_sets, hulls, processes, runs, searches, separation, start_up

BENCHMARKS = {
    "points": hulls.all_points,
    "cones": hulls.sorted_cones,
    "engines": hulls.engines,
    "release": hulls.against_the_release,
    "windows": hulls.wide_windows,
    "growth": hulls.growth,
    "patterns": arc_sets.against_unit_demands,
    "placements": arc_sets.counting,
    "arcs": arc_sets.against_normaliz,
    "bounds": arc_sets.with_bounds,
    "start-up": start_up.start_up,
    "workers": processes.two_workers,
    "parent": runs.parents_share,
    "sweep": processes.sweep_against_the_release,
    "resume": processes.resuming,
    "commands": processes.single_commands,
    "rates": processes.rate_lists,
    "covers": processes.large_covers,
    "wide": processes.wide_descriptions,
    "long-hull": processes.long_hull,
    "gaps": processes.gaps,
    "compare": processes.comparisons,
    "direct": separation.direct,
    "separator": separation.separator,
    "explain": separation.explanations,
    "proofs": processes.proofs,
    "long-proofs": processes.long_proofs,
    "searches": searches.searches,
    "sampling": searches.sampling,
}


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(list(BENCHMARKS)))
def main(names: tuple[str, ...]) -> None:
    """Run the benchmarks named, or all of them. The machine should be otherwise idle."""
    for name in names or BENCHMARKS:
        print(f"\n{name}", flush=True)
        for what, value, target in BENCHMARKS[name]():
            print(f"  {what:<58}{value:>12}  {target}".rstrip(), flush=True)


if __name__ == "__main__":
    main()
