#include "classify/constraints/table.hpp"

#include <array>
#include <stdexcept>
#include <string>
#include <utility>

#include "classify/constraints/multiplicity.hpp"
#include "classify/constraints/self_orthogonality.hpp"

namespace equicode {
namespace {

template <class Type>
std::shared_ptr<const Constraint> construct(const Field& field, size_t value) {
  return std::make_shared<const Type>(field, value);
}

constexpr std::array kConstraints = {
    std::pair{std::string_view("max_multiplicity"), &construct<MaxMultiplicity>},
    std::pair{std::string_view("self_orthogonal"), &construct<SelfOrthogonality>},
};

}  // namespace

std::shared_ptr<const Constraint> make_constraint(std::string_view name, const Field& field, size_t value) {
  for (const auto& [known, make] : kConstraints) {
    if (known == name) return make(field, value);
  }
  throw std::invalid_argument("there is no constraint called " + std::string(name));
}

}  // namespace equicode
