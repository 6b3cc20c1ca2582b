#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>

#include <cstdlib>
#include <exception>
#include <list>

#include "bindings/convert.hpp"
#include "field/dispatch.hpp"
#include "runtime/activity.hpp"
#include "runtime/memory.hpp"

namespace equicode::bindings {
namespace {

thread_local std::list<StopScope> entered;

void raise_error(const char* name, const std::exception& error) {
  PyErr_SetString(nb::module_::import_("equicode.errors").attr(name).ptr(), error.what());
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const Stopped& error) {
    const std::string activity = error.what();
    raise_error("TimeLimitReached", std::runtime_error("the time limit was reached" +
                                                       (activity.empty() ? "" : " while " + activity)));
  } catch (const TooLarge& error) {
    raise_error("LimitReached", error);
  } catch (const std::invalid_argument& error) {
    raise_error("InputError", error);
  }
}

}  // namespace

void bind_runtime(nb::module_& module) {
  // Objects that a daemon thread or an abandoned generator still holds at exit are no leak.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(translate);

  const char* level = std::getenv("EQUICODE_SIMD");  // NOLINT(concurrency-mt-unsafe)
  select_kernels(level != nullptr ? level : "");
  module.def("simd_level", [] { return kernels().name; });
  module.def("supported_simd_levels", [] {
    std::vector<const char*> names;
    for (const Kernels* supported : supported_kernels()) names.push_back(supported->name);
    return names;
  });

  // Inside `with stop:`, every native call on that thread obeys it.
  nb::class_<Stop>(module, "Stop")
      .def(nb::init<double>())
      .def("cancel", &Stop::cancel)
      .def("allow_threads", &Stop::allow_threads)
      .def("__enter__", [](const Stop& stop) { entered.emplace_back(stop); })
      .def("__exit__", [](const Stop& /*stop*/, const nb::args& /*exception*/) {
        if (!entered.empty()) entered.pop_back();
      });
  module.def("checkpoint", StopScope::poll);
  module.def("set_memory_limit", set_memory_limit);
  module.def("spare_memory", spare_memory);
  module.def("latest_activity", Activity::latest);
  module.def("error_bound_would_help", Activity::error_bound_would_help);
  module.def("want_reports", want_reports);
  module.def("take_reports", take_reports);
}

}  // namespace equicode::bindings
