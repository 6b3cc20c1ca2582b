from equicode.engine.catalog import Catalog as Catalog
from equicode.engine.classification.lengthening import lengthenings as lengthenings
from equicode.engine.classification.results import (
    CellCheck as CellCheck,
    ClassifiedCode as ClassifiedCode,
    CountTable as CountTable,
)
from equicode.engine.classification.run import Classification as Classification, classify as classify
from equicode.engine.comparison import (
    Comparison as Comparison,
    compare as compare,
    find_equivalence as find_equivalence,
)
from equicode.engine.equivalence import (
    automorphism_group as automorphism_group,
    automorphism_groups as automorphism_groups,
    canonical_form as canonical_form,
    canonical_forms as canonical_forms,
)
from equicode.engine.sieve import Count as Count
from equicode.engine.sifting import (
    CodeClass as CodeClass,
    count_classes as count_classes,
    sift as sift,
)
from equicode.errors import (
    EquicodeError as EquicodeError,
    FormatNotice as FormatNotice,
    InputError as InputError,
    LimitReached as LimitReached,
    StoreError as StoreError,
    TimeLimitReached as TimeLimitReached,
)
from equicode.formats import export as export, read as read, write as write
from equicode.kinds.base.forms import FORM_VERSION as FORM_VERSION, CanonicalForm as CanonicalForm
from equicode.kinds.base.group import Group as Group
from equicode.kinds.base.objects import Map as Map, Object as Object
from equicode.kinds.base.permutations import (
    MatrixMap as MatrixMap,
    Permutation as Permutation,
    SignedPermutation as SignedPermutation,
    SymbolMap as SymbolMap,
)
from equicode.kinds.code import CodeMap as CodeMap, LinearCode as LinearCode
from equicode.kinds.code.families import (
    cyclic_code as cyclic_code,
    golay_code as golay_code,
    hamming_code as hamming_code,
    quadratic_residue_code as quadratic_residue_code,
    quasi_cyclic_code as quasi_cyclic_code,
    reed_muller_code as reed_muller_code,
    reed_solomon_code as reed_solomon_code,
    simplex_code as simplex_code,
)
from equicode.kinds.code.properties import (
    CodeInfo as CodeInfo,
    has_distance as has_distance,
    info as info,
    minimal_codewords as minimal_codewords,
    minimum_distance as minimum_distance,
    minimum_weight_words as minimum_weight_words,
    weight_distribution as weight_distribution,
)
from equicode.kinds.code.random import random_codes as random_codes
from equicode.kinds.design import Design as Design
from equicode.kinds.function import AffineMap as AffineMap, VectorialFunction as VectorialFunction
from equicode.kinds.graph import Digraph as Digraph, Graph as Graph
from equicode.kinds.matrix import Matrix as Matrix, binary_matrix as binary_matrix
from equicode.kinds.nonlinear import NonlinearCode as NonlinearCode
from equicode.kinds.points import (
    Collineation as Collineation,
    PointMultiset as PointMultiset,
    hyperplane_matrix as hyperplane_matrix,
)
from equicode.kinds.quantum.css import CSSCode as CSSCode
from equicode.kinds.quantum.stabilizer import StabilizerCode as StabilizerCode
from equicode.kinds.signs import HadamardMatrix as HadamardMatrix, SignMatrix as SignMatrix
from equicode.kinds.z4 import Z4Code as Z4Code
from equicode.runtime.watching import Watch as Watch, watch as watch
from equicode.store.classes import CatalogEntry as CatalogEntry
from equicode.store.migration import KeyChange as KeyChange

__version__: str
