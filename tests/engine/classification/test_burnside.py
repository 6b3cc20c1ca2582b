import pytest

import equicode as eq

KINDS = [{}, {"dual_distance": 1}, {"projective": True}, {"d": 2}, {"d": 3}, {"d": 2, "projective": True}]


@pytest.mark.parametrize("equivalence", ["semilinear", "linear"])
@pytest.mark.parametrize(
    ("q", "longest", "dimensions"),
    [(2, 11, 12), (3, 8, 9), (4, 8, 5), (5, 7, 4), (8, 7, 4), (9, 7, 4), (16, 6, 4), (27, 7, 3), (64, 6, 3)],
)
def test_it_agrees_with_the_search(q, longest, dimensions, equivalence):
    for constraints in KINDS:
        if constraints.get("d") == 3 and q**longest > 10**5:  # That goes through the dual.
            continue
        request = {
            "q": q,
            "n": range(1, longest + 1),
            "k": range(dimensions),
            "equivalence": equivalence,
            **constraints,
        }
        assert eq.classify(**request, method="burnside").count() == eq.classify(**request).count(), (
            constraints
        )


def test_counts_far_beyond_search():
    # Table I of Bouyukliev, Bouyuklieva and Kurz; it misprints the last three, which a search confirms.
    counts = eq.classify(2, 18, range(8, 14), d=3, method="burnside").count()
    assert list(counts.values()) == [971007974, 1261661451, 393087258, 22912106, 164576, 113]


@pytest.mark.parametrize(
    "constraints",
    [{"d": 4}, {"d": 3, "projective": True}, {"divisor": 2}, {"dual_distance": 4}, {"max_multiplicity": 2}],
)
def test_it_refuses_what_it_cannot_count(constraints):
    with pytest.raises(eq.InputError, match="Burnside's lemma counts only"):
        eq.classify(2, 10, 4, method="burnside", **constraints).count()


def test_a_group_with_too_many_classes_is_refused():
    with pytest.raises(eq.LimitReached, match="conjugacy classes"):
        eq.classify(256, 12, 6, method="burnside").count()


def test_a_distance_that_happens_to_imply_self_orthogonality():
    assert eq.classify(3, 3, 1, d=3, method="burnside").count() == {(3, 1): 1}


def test_it_lists_no_codes():
    with pytest.raises(eq.InputError, match="only numbers"):
        next(eq.classify(2, 10, 4, method="burnside"))
