"""Standard bounds on the parameters of a code."""

import math

_EXACT_SPHERE_LENGTH = 10_000


def broken_bound(q: int, n: int, k: int, d: int) -> str | None:
    """The name of a bound that rules out an [n, k, >= d] code with k > 0, if there is one."""
    if d > n - k + 1:
        return "Singleton"
    length, term = 0, d
    for _ in range(k):
        length, term = length + term, -(-term // q)
    if length > n:
        return "Griesmer"
    # Puncturing keeps the packing radius of an even distance, and tightens the bound.
    return "Hamming" if _spheres_overlap(q, n - (d % 2 == 0), k, (d - 1) // 2) else None


def _spheres_overlap(q: int, n: int, k: int, radius: int) -> bool:
    if n > _EXACT_SPHERE_LENGTH:
        # Exact sums would be slow; the sphere's outermost shell, less a margin, is a safe lower bound.
        choices = math.lgamma(n + 1) - math.lgamma(radius + 1) - math.lgamma(n - radius + 1)
        return choices + radius * math.log(q - 1) - 1 > (n - k) * math.log(q)
    volume = shell = 1
    for i in range(radius):
        shell = shell * (n - i) * (q - 1) // (i + 1)
        volume += shell
    return bool(volume > q ** (n - k))
