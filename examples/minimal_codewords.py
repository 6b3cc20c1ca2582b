"""The least number of minimal codewords of a projective binary [n, k] code.

This is Table IX of I. Bouyukliev, S. Bouyuklieva and S. Kurz, "Computer classification of linear codes".
Run it as `python examples/minimal_codewords.py [greatest length]`.
"""

import sys

import equicode as eq


def fewest_minimal_codewords(max_length: int) -> dict[tuple[int, int], int]:
    fewest: dict[tuple[int, int], int] = {}
    for code in eq.classify(n=range(3, max_length + 1), k=range(2, max_length + 1), projective=True):
        count = len(eq.minimal_codewords(code))
        fewest[code.n, code.k] = min(count, fewest.get((code.n, code.k), count))
    return fewest


if __name__ == "__main__":
    longest = int(sys.argv[1]) if len(sys.argv) > 1 else 12
    table = fewest_minimal_codewords(longest)
    print("n\\k", *(f"{k:3}" for k in range(2, longest + 1)))
    for n in range(3, longest + 1):
        print(f"{n:3}", *(f"{table.get((n, k), ''):3}" for k in range(2, n + 1)))
