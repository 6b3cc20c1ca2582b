"""Sifts every subspace. By the orbit-stabiliser theorem each class must have |G| / |Aut| members."""

import pytest

import equicode as eq

import oracle

QUICK = [
    *((2, n, k) for n in range(1, 8) for k in range(n + 1)),
    *((3, 5, k) for k in range(6)),
    (3, 6, 2),
    (3, 6, 3),
    *((4, 4, k) for k in range(5)),
    (4, 5, 2),
    (4, 5, 3),
    (5, 4, 2),
    (5, 5, 2),
    (7, 4, 2),
    *((q, 3, k) for q in (8, 9, 16, 27) for k in range(4)),
    (8, 4, 2),
    (9, 4, 2),
    (9, 4, 3),
    (11, 4, 2),
]
SLOW = [(2, 8, 3), (2, 8, 4), (2, 9, 3), (3, 7, 3), (4, 6, 2), (4, 6, 3), (7, 5, 2), (8, 5, 2), (8, 5, 3)]
SLOW += [(9, 5, 2), (9, 5, 3), (16, 4, 2), (25, 4, 2), (27, 4, 2), (32, 4, 2), (5, 6, 3)]


def check_class_sizes(q, n, k, equivalence, colors=None):
    classes = list(eq.sift(oracle.subspaces(q, n, k, colors), equivalence, members=True))
    assert classes
    for found in classes:
        assert len(found.members) * found.order == oracle.isometry_count(q, n, equivalence, colors)


@pytest.mark.parametrize("equivalence", oracle.EQUIVALENCES)
@pytest.mark.parametrize(("q", "n", "k"), [*QUICK, *(pytest.param(*p, marks=pytest.mark.slow) for p in SLOW)])
def test_class_sizes(q, n, k, equivalence):
    check_class_sizes(q, n, k, equivalence)


@pytest.mark.parametrize("equivalence", oracle.EQUIVALENCES)
@pytest.mark.parametrize(
    ("q", "k", "colors"),
    [(2, 3, [1, 0, 1, 0, 0, 1, 0]), (3, 2, [4, 4, -1, -1, 4]), (4, 2, [0, 1, 0, 1, 2]), (8, 2, [1, 2, 1, 2])],
)
def test_class_sizes_with_colors(q, k, colors, equivalence):
    check_class_sizes(q, len(colors), k, equivalence, colors)
