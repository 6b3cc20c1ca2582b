// Canonical forms as strings of bytes, which are equal exactly for equivalent codes.
//
// Layout: the version, the kind, the equivalence and q - 1, a byte each; n, k and the number of distinct
// colours as LEB128; for each of those its value in 8 bytes and its count as LEB128; then the matrix, row
// after row, in as many bits an entry as q - 1 has. Everything is little-endian.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "code/canonical.hpp"

namespace equicode {

std::string encode_form(const Code& form, Equivalence equivalence, uint8_t version);

// Its q, n and k. It and the next throw std::invalid_argument unless `bytes` are a form of a known version.
std::array<size_t, 3> form_parameters(std::string_view bytes);
Code decode_form(std::string_view bytes);

}  // namespace equicode
