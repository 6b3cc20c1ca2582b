"""A linear code goes to the core as it is."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Sequence

from equicode import _core
from equicode.algebra.entries import Entries
from equicode.kinds.base.objects import Object
from equicode.kinds.base.reduction import CodeInput, Invariants, Labelling, Reduction
from equicode.kinds.code.linear import LinearCode
from equicode.kinds.code.maps import CodeMap

# Up to this length, a binary code is labelled in about the time that its invariants would take.
SHORT_LENGTH = 64
_WORDS_OF_A_SHORT_CODE = 2 ** (SHORT_LENGTH // 2)
# So is a somewhat longer code, if it or its dual has no more words than this.
_FEW_WORDS = 2**24


class CodeReduction(Reduction[LinearCode]):
    BATCH = _core.CodeBatch

    def invariants(self) -> Invariants:
        from equicode.kinds.code.invariants import code_invariants

        return code_invariants({"the code": self.source}, self.equivalence)

    def likely_maps(self, other: LinearCode) -> Iterable[CodeMap]:
        from equicode.kinds.code.multipliers import multiplier_maps

        return multiplier_maps(self.source, other, self.equivalence)

    def is_quickly_labelled(self) -> bool:
        code = self.source
        if code.n > 4 * SHORT_LENGTH:
            return False
        words: int = code.q ** min(code.k, code.n - code.k)
        return words <= (_WORDS_OF_A_SHORT_CODE if code.n <= SHORT_LENGTH else _FEW_WORDS)

    def core_input(self) -> CodeInput:
        code = self.source
        return code._q, code._n, code._entries, code._colors, b""

    def vertices(self) -> int:
        return self.source.n

    def lift(self, labelling: Labelling) -> CodeMap:
        images, scalars = array("I", labelling.places).tobytes(), labelling.scalars or b"\1" * self.source.n
        return CodeMap._from_core(self.source.q, (images, scalars, labelling.frobenius))

    def canonical_map(self, packed: _core.PackedMap) -> CodeMap:
        return CodeMap._from_core(self.source.q, packed)

    def generators(self, moves: list[_core.Moves]) -> list[CodeMap]:
        """The core finds the scalars that go with each permutation, and checks the maps."""
        code, equivalence = self.source, _core.Equivalence[self.equivalence]
        packed = _core.automorphisms(code.q, code.n, code.entries, code.colors, equivalence, moves)
        return [CodeMap._from_core(code.q, generator) for generator in packed]

    def permutations(self, generators: Sequence[CodeMap]) -> list[Sequence[int]]:
        if self.equivalence == "permutation":
            return [generator.permutation for generator in generators]
        return super().permutations(generators)

    def binary_matrix(self) -> Object:
        from equicode.kinds.matrix import Matrix, with_roles

        code, equivalence = self.source, _core.Equivalence[self.equivalence]
        width, entries, roles = _core.word_matrix(code.q, code.n, code.entries, equivalence)
        own = with_roles(code.colors, code.n, [0] * (code.q - 1))
        colors = [role + (own[j] if j < len(own) else 0) for j, role in enumerate(roles[:width])]
        row_colors = [
            role - 2**31 for role in roles[width:]
        ]  # The core sets that bit in the colours of rows.
        return Matrix(Entries(entries, width), colors=colors, row_colors=row_colors, name=code.name)
