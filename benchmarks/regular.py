"""Constructs objects that are so regular that counting tells nothing about them, in a scrambled order."""

import itertools

import numpy as np
from numpy.typing import NDArray

import equicode as eq

Array = NDArray[np.int64]


def shuffled(matrix: Array, rng: np.random.Generator) -> Array:
    return matrix[rng.permutation(matrix.shape[0])][:, rng.permutation(matrix.shape[1])]


def linear_map(columns: tuple[int, ...]) -> list[int]:
    """The images of all binary vectors."""
    images = [0]
    for column in columns:
        images += [image ^ column for image in images]
    return images


def complete_spread_set(chosen: list[Array], candidates: Array, rng: np.random.Generator) -> list[Array]:
    """Adds linear maps of GF(2)^4 until there are 16, no two of which agree on a nonzero vector."""
    if len(chosen) == 16:
        return chosen
    missing = set(range(16)) - {int(images[1]) for images in chosen}
    rarest = min(missing, key=lambda image: int((candidates[:, 1] == image).sum()))
    for images in rng.permutation(candidates[candidates[:, 1] == rarest]):
        compatible = candidates[(candidates[:, 1:] != images[1:]).all(axis=1)]
        if found := complete_spread_set([*chosen, images], compatible, rng):
            return found
    return []


def translation_plane(spread_set: list[Array]) -> Array:
    """The incidence matrix of the lines x = b and y = m(x) + b, completed at infinity."""
    x = np.arange(16)
    lines = [[*(16 * b + x), 272] for b in x] + [list(range(256, 273))]
    lines += [[*(16 * x + (m ^ b)), 256 + slope] for slope, m in enumerate(spread_set) for b in x]
    return np.array([np.isin(range(273), line) for line in lines], np.int64).T


def planes_of_order_16(count: int, rng: np.random.Generator) -> list[eq.Design]:
    """Random translation planes, each followed by its dual. Some may be isomorphic."""
    maps = (linear_map(columns) for columns in itertools.product(range(1, 16), repeat=4))
    invertible = np.array([images for images in maps if len(set(images)) == 16])
    planes = [
        translation_plane(complete_spread_set([np.zeros(16, np.int64)], invertible, rng))
        for _ in range(count)
    ]
    return [eq.Design(shuffled(matrix, rng)) for plane in planes for matrix in (plane, plane.T)]


def hall_plane(rng: np.random.Generator) -> eq.Design:
    """In the Desarguesian plane, x is replaced by x^4 on the lines whose slopes have norm 1 over GF(4)."""
    powers = field_powers(4, 0b10011)
    spread_set = [np.zeros(16, np.int64) for _ in range(16)]
    for slope, images in enumerate(spread_set[1:]):
        images[powers] = powers[(np.arange(15) * (1 if slope % 3 else 4) + slope) % 15]
    return eq.Design(shuffled(translation_plane(spread_set), rng))


def field_powers(bits: int, modulus: int) -> Array:
    powers = [1]
    while len(powers) < 2**bits - 1:
        powers.append(min(2 * powers[-1], 2 * powers[-1] ^ modulus))
    return np.array(powers)


def power_function(bits: int, modulus: int, exponent: int, rng: np.random.Generator) -> eq.VectorialFunction:
    """x^exponent, after a random affine change of its input."""
    powers, table = field_powers(bits, modulus), np.zeros(2**bits, np.int64)
    table[powers] = powers[np.arange(len(powers)) * exponent % len(powers)]
    inputs: list[int] = []
    while len(set(inputs)) < len(table):
        inputs = linear_map(tuple(rng.integers(len(table), size=bits).tolist()))
    return eq.VectorialFunction(table[np.array(inputs) ^ rng.integers(len(table))])


def doubled_paley_matrix(p: int, rng: np.random.Generator) -> eq.HadamardMatrix:
    """The order is 2 (p + 1), for a prime p that is 3 modulo 4."""
    x = np.arange(p)
    characters = np.where(np.isin(x, x[1:] ** 2 % p), 1, -1)
    paley = np.pad(characters[(x[:, None] - x) % p], (1, 0), constant_values=1)
    signs = rng.choice([-1, 1], (2, 2 * p + 2))
    return eq.HadamardMatrix(shuffled(np.kron([[1, 1], [1, -1]], paley) * np.outer(*signs), rng))
