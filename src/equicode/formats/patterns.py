"""The longer patterns of the clues in the table of formats. Each is searched for with ^ and $ at every line.

A comment shows what a pattern is meant to find. Repeats are bounded or possessive, so that no text is slow.
"""

# A line of numbers, a row in brackets that is not [n, k, d], or the start of a list of lists.
ROW = (
    rb"^[ \t]*+(?:\d[\d \t,;]*+$|[01][ \t,]++[\w$]|\[(?! ?\d++, ?\d++(?:, ?\d++)? ?\])[ \t]*+[\d$])"
    rb"|\[\s*+\[(?! ?\d++, ?\d++(?:, ?\d++)? ?\]\])|\[ ?(?:\w++[ ,]++){3}\w|\{\s*+\{"
)
ANY_MATRIX = ROW + rb"|[Mm]atrix(?:Space)? ?\(|LinearCode ?<"
BRACKETS = rb"\[|Code\(|= Z\("  # A title may say Z(4) too.

# JSON may stand under comments or a title.
_JSON_START = rb'\A(?:\s*+//.*+)*+\s*+(?:[A-Za-z][^\n=\[{:"]*+\n\s*+)?'
JSON_OBJECT = _JSON_START + rb'\{\s*+"'
# An array of records or strings, or one with each value on its own line. Other arrays are read as source.
JSON_ARRAY = _JSON_START + (
    rb'(?:\[\s*+(?:\[\s*+)?(?:\{\s*+"|"[^"\n]*+"\s*+,)'
    rb'|(?:\s*+\[){2,3}+[ \t]*+\n\s*+(?:[-\w.]++|"[^"\n]*+"),?\n)'
)
TRAILING_COMMA = rb",\s*+[\]}]"

YAML_START = (
    rb"""\A\s*+(?:---[ \t]*+(?:!.*)?\n(?=[ \t]*+[-\w\[{])|--- [\[{]|\{\w++: |%YAML|(?!sage:)[\w"'-]++:\s"""
    rb"""|- ++(?:[-&\[]|[\w"]++:\s))"""
)
# - [1, 0]    - - 1    - key: value    - XZZXI    - "0110"    key: [[1, 0]]    key: [XX, ZZ]    key: {X: ...}
YAML_COLLECTION = (
    rb"""^ *+(?:- ++)++(?:&\w++ ++)?(?:[\[{]|["']?(?:[+-]?[IXYZ_]{2}|[XYZ]\d|-?\d++["']? *+$|0x)"""
    rb"""|[\w"]++:\s|!!)"""
    rb"""|^ *+(?!sage:)[\w"'-]++: ++(?:&\w++ ++)?(?:\[\s*+(?:\[\s*+[-\d\]]|["'{*]|[+-]?[IXYZ_]{2})|\{|!!)"""
    rb"|^ *+\w++: [IXYZ_]{2,}+ [IXYZ_]{2}|^--- [\[{]|^\{\w++: "
)
# n: 4    name: PRESENT
YAML_SCALAR = rb"""^\w++: ++(?:[2-9]\d?$|1\d$|["']|[\w-]*?[g-wG-Z])"""

# x^3    x0*x1    x0x1    ab + cd
FORMULA = (
    rb"(?<![\w.])[xX](?: ?(?:\^|\*\*) ?[-{(\d]|\xc2[\xb2\xb3]|_?[\[{]?\d++[\]}]? ?(?:[*+&^xX]|\xe2\x8a\x95))"
    rb"|^(?:[^\n=]{1,40}=)? *+[a-z\d*]{1,40}(?<!\de)(?: ?\+ ?[a-z\d*]{1,40})++[ ;]*+$"
)
NORMAL_FORM = rb"(?<!\w)x_?\d++ ?\*? ?x_?\d++ ?(?:[+*x]|\xe2\x8a\x95)"
# A line of values, or a list of them.
TABLE = (
    rb"(?:\b(?:0[xX])?[0-9A-Fa-f]{1,9}+[uU]?[ ,\t]\s*+){3}[0-9A-Fa-f]++\b(?![*^])|^[ \t]*+[0-9A-Fa-f]{8,}+$"
)
# x^3 + x + 1    1 + D + D^3    CyclicCode(7, g)
POLYNOMIAL = (
    rb"(?<![A-Za-z])[xXD](?:(?:\^|\*\*)\{?\d++\}?|\xc2[\xb2\xb3]|\xe2\x81[\xb0-\xb9]) ?[-+]"
    rb"|[-+] ?(?:[\w^]{1,9}\*?)?[xXD](?:\^|\*\*|\xc2[\xb2\xb3]|\xe2\x81)|[=(] ?(?:x ?[-+] ?1|1 ?\+ ?x)\b"
)

# int s[16] = {    int[] s = {    std::array<int, 16> s = {    s: [u8; 16] = [    s = [16]byte{
C_ARRAY = (
    rb"\w *+(?:\[[\w *<]{0,20}\] *+){1,4}(?:\w++ *+)?=\s*+(?:new [\w\[\]]++\s*+)?\{|(?:array"
    rb"|vector)<[^\n=]{1,60}=\s*+\{"
    rb"|: *+&?\[++\w++;[^\n=]{1,40}=|= *+\[[\d.]*+\]\w++\{"
)
C_COMMENT = rb"/\*|^[ \t]*+//|[,;{] *+//"
LISTED_VALUES = rb"(?:\b\w++\s*+,\s*+){3}|fromhex"
# What a file of bare tables does not have: a docstring, a statement, a call, a single number or a dictionary.
PYTHON_PROGRAM = (
    rb"""^[ \t]*+(?:\"\"\"|'''|(?:def|class|import|from|return|print|assert|for|if)\b)|= *+[\w.]++\("""
    rb"""|^[\w.]++\([\[\d]"""
    rb"""|^[ \t]*+\w++ *+= *+(?:[2-9]|1[2-9]|[2-9]\d|\d{3}|["'][^"'\n]*+["']);?[ \t]*+$"""
    rb"""|["']\s*+:\s*+[\[(]|: *+[\w.]++\["""
)
_PAULIS = rb"""["'][+-]?(?:[IXYZ_]{2,}+|[XYZ]_?\d[*XYZ_\d ]*+)"""
# ["XZZX", "ZXXZ"]    [stim.PauliString("+XZ_"), ...    S"XX ZZ"
_SPACE_OR_COMMENTS = rb"(?:\s|#.*+)*+"
QUOTED_PAULIS = rb"""[\[({]%b(?:[\w.]++\(|P)?%b["']\)?\s*+,%b(?:[\w.]++\(|P)?["']""" % (
    _SPACE_OR_COMMENTS,
    _PAULIS,
    _SPACE_OR_COMMENTS,
) + rb"""|= *+(?:[\w.]++\(|S)%b [+-]?[IXYZ_]|= *+\[%b["']\]""" % (_PAULIS, _PAULIS)
# {'hx': [[    code = {"G": [[
PYTHON_DICTIONARY = rb"""(?:\A|=)\s*+\[?\s*+\{\s*+["']\w[^"'\n]*+["']\s*+:"""
# X0*Z1    X_1 Z_2    XZZXI, IXZZX    S1 = XZZXI    X \otimes Z
PAULI_PRODUCTS = (
    rb"^[^\w\n]{0,4}(?:\w++ ?[:=.)] *+)?[-+<\[{( ]{0,4}"
    rb"(?:[XYZ]_?[{(]?\d++[})]?[ *]{0,3}[IXYZ]_?[{(]?\d|[IXYZ_]{2,}+[,;] *+[+-]?[IXYZ_]{2}"
    rb"|[IXYZ] ?(?:\xe2\x8a\x97|\\otimes)|[XYZ]\xe2\x82)|^(?:\w++ ?[:=]"
    rb"|\d++[.)]) *+[+-]?(?: ?[IXYZ_]){2,}+[,;]?$"
)
PAULI_LINES = rb"^[ \t]*+[+-]?(?: ?[IXYZ_]){2,}+$"

# [1 0 1; 0 1 1]    G = [1 0 1, then a line break and the next row    G = [1 1 1];
SPACED_MATRIX = (
    rb"\[\s*+[-\w.^()]++(?:[ \t,+*]++[-\w.^()]++)++[ \t]*+;[ \t]*+(?:\.\.\.|[%#].*+)?\s*+[-\w]"
    rb"|= *+[\w.]*+\(?\[\s*+-?\d[\d.]*+(?:[ \t,]++-?\d[\d.]*+)++[ \t]*+(?:%.*+|\.\.\.)?\n\s*+-?\d"
    rb"|= *+[\w.]*+\(?\[[-\d ,]*+\.\.\.$"
    rb"|^[GH]\w? *+= *+\[\d(?: ++\d)++\];|= *+\[ *+\[\d[\d ]*+\] *+;"
)
JULIA_WORD = rb"^using \w|^julia>|finite_field\(|\bGF\(|\b(?:Bool|U?Int\d*+|BitMatrix)[\[(]"
JULIA_MATRIX = (
    SPACED_MATRIX + rb"|\bmatrix\([^\[\n]{1,80}\[\s*+\w++ ++\w|^using (?:Oscar|Nemo|Hecke|AbstractAlgebra)"
)
MACAULAY2 = rb"(?<![\\\w])(?:matrix|linearCode) ?(?:\([^{}\n]{0,80})?\{\s*+\{"
MATHEMATICA = rb"(?:^|=|\w\[)[ \t]*+\{\s*+(?:\{\s*+){1,2}-?\w[\w^+ ]*+[,}]"
GAP = (
    rb"\bZ\(\d+(?:[\^,] ?\d+)?\)|MatCode(?:NC)? ?\(|\brec\(q :=|\bNullCode ?\(|\* ?One\("
    rb"|(?:^|:=|>) *+BlockDesign ?\(|isBlockDesign"
)
SAGE = (
    rb"(?<![:\w]) ?= ?(?:[\w.]+\()?(?:[Mm]atrix(?:Space)?|(?:np|numpy)\.(?:array|matrix)) ?\("
    rb"|\bmatrix ?\(\s*(?:GF|FiniteField|\[|\w+ ?,)|\w= ?[Mm]atrix ?\(|^sage: .*\bMatrix ?\("
    rb"|^(?:np\.|numpy\.)?array\(\[|\bgalois\.GF|(?:[^:]=|sage:) *+[\w.]{0,20}(?:BlockDesign"
    rb"|IncidenceStructure)\("
)
MAGMA = (
    rb"\bLinearCode\s*<|\bZeroCode ?\(|\bMatrix ?\(\s*(?:GF|FiniteField|Integer|\\?\[|\w+ ?,)|MatrixSpace ?\("
)
MAGMA_DESIGN = rb"\b(?:Design|IncidenceStructure|LinearSpace|Finite\w{6,10}Plane) ?<[\w, ]{1,30}\|"
