#include "bindings/convert.hpp"

NB_MODULE(_core, module) {  // NOLINT
  using namespace equicode::bindings;
  bind_runtime(module);
  bind_algebra(module);
  bind_words(module);
  bind_canon(module);
  bind_inputs(module);
  bind_sift(module);
  bind_classify(module);
  Registration::bind_all(module);
}
