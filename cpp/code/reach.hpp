// How far a labelling goes: where version 1 hands over to version 2, and where the work is refused.
#pragma once

#include <cstdint>

#include "code/invariant.hpp"

namespace equicode {

// The effort of the dearest step that is still taken as version 1 takes it. An object that needs no dearer
// one keeps its key of version 1 for good.
uint64_t effort_limit(const Context& context);

// Throws TooLarge before a step of minutes if the words of a random code like this one would take years. That
// ends a run and never changes a form.
void refuse_if_hopeless(const Subject& code, uint64_t effort, const Context& context);

}  // namespace equicode
