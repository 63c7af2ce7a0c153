from verify import Inequality, construction


def rounded(alpha, beta, divisor):
    """The mixed-integer rounding of z + α·y ≥ β."""
    k = -(-beta // divisor)
    r = beta - (k - 1) * divisor
    return [min(r * k, r * (a // divisor) + min(a % divisor, r)) for a in alpha], r * k


@construction(source="the rounding of Nemhauser and Wolsey (1990), applied twice")
def two_step(capacities, n):
    """Round the CR inequality twice, each time by one of its coefficients."""
    start = [min(capacity, n) for capacity in capacities]
    for first in start:
        alpha, beta = rounded(start, n, first)
        for second in alpha:
            y, right = rounded(alpha, beta, second)
            yield Inequality([1] * n, n - right, y)
