// An invariant for graphs so regular that only common neighbours tell their vertices apart.
#pragma once

#include <cstdint>
#include <span>

#include "field/bit_matrix.hpp"

namespace equicode {

// Sets the key of each vertex of an undirected graph from the vertices with which it shares an odd number of
// neighbours. Those are the square of the adjacency matrix over GF(2), which takes about a tenth of the time
// of counting the common neighbours.
void hash_by_parities(const BitMatrix& graph, std::span<uint32_t> keys);

}  // namespace equicode
