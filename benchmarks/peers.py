"""General hull codes on one thread. Each gives the seconds it took and its rows.

Only `make bench` installs them, so each is imported where it is used.
"""

import time

from verify.basics.instance import Vector
from verify.basics.linear import coprime

Timed = tuple[float, list[Vector]]


def normaliz_facets(points: list[Vector], rays: list[Vector]) -> Timed:
    """Rows (b, *c), meaning b + c·v ≥ 0."""
    return normaliz_cone([(1, *point) for point in points] + [(0, *ray) for ray in rays])


def normaliz_cone(vectors: list[Vector]) -> Timed:
    import PyNormaliz

    PyNormaliz.NmzSetNumberOfNormalizThreads(1)
    generators = list(map(list, vectors))
    start = time.perf_counter()
    rows = PyNormaliz.Cone(cone=generators).SupportHyperplanes()
    return time.perf_counter() - start, [coprime(row) for row in rows]


def ppl_facets(points: list[Vector], rays: list[Vector]) -> Timed:
    import ppl

    system = ppl.Generator_System()
    for point in points:
        system.insert(ppl.point(ppl.Linear_Expression(point, 0)))
    for ray in rays:
        system.insert(ppl.ray(ppl.Linear_Expression(ray, 0)))
    start = time.perf_counter()
    rows = ppl.C_Polyhedron(system).minimized_constraints()
    seconds = time.perf_counter() - start
    return seconds, [tuple(map(int, (r.inhomogeneous_term(), *r.coefficients()))) for r in rows]


def normaliz_rays(rows: list[Vector]) -> Timed:
    import PyNormaliz

    PyNormaliz.NmzSetNumberOfNormalizThreads(1)
    inequalities = [list(row) for row in rows]
    start = time.perf_counter()
    rays = PyNormaliz.Cone(inequalities=inequalities).ExtremeRays()
    return time.perf_counter() - start, [coprime(ray) for ray in rays]


def ppl_rays(rows: list[Vector]) -> Timed:
    import ppl

    system = ppl.Constraint_System()
    for row in rows:
        system.insert(ppl.Linear_Expression(row, 0) >= 0)
    start = time.perf_counter()
    found = ppl.C_Polyhedron(system).minimized_generators()
    seconds = time.perf_counter() - start
    return seconds, [tuple(map(int, ray.coefficients())) for ray in found if ray.is_ray()]
