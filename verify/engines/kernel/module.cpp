// The kernel as a Python module. _kernel.pyi describes it.
#include <nanobind/nanobind.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <array>
#include <chrono>

#include "cover.hpp"
#include "wedge.hpp"

namespace nb = nanobind;

namespace capcover {
namespace {

// The work runs without the interpreter lock, and takes it now and then to see Ctrl-C.
class SignalCheck {
  public:
    void operator()() {
        if (++calls_ % kCallsPerLook != 0 || Clock::now() < due_) {
            return;
        }
        const nb::gil_scoped_acquire locked;
        if (PyErr_CheckSignals() != 0) {
            throw nb::python_error();
        }
        due_ = Clock::now() + kPause;
    }

  private:
    using Clock = std::chrono::steady_clock;
    static constexpr unsigned kCallsPerLook = 16;
    static constexpr std::chrono::milliseconds kPause{50};

    unsigned calls_ = 0;
    Clock::time_point due_ = Clock::now() + kPause;
};

void require_positive(const Vector& numbers) {
    if (numbers.empty() || *std::min_element(numbers.begin(), numbers.end()) < 1) {
        throw std::invalid_argument("the kernel takes positive numbers, and at least one capacity");
    }
}

template <typename Item>
nb::tuple as_tuple(const std::vector<Item>& items) {
    nb::tuple_builder result(items.size());
    for (const Item& item : items) {
        result.put(item);
    }
    return result.commit();
}

using ClassNames = std::array<nb::str, 4>;

nb::tuple as_python(const Orbit& orbit, const ClassNames& names) {
    return nb::make_tuple(as_tuple(orbit.weights), orbit.constant, as_tuple(orbit.alpha),
                          names.at(static_cast<Index>(orbit.facet_class)));
}

nb::tuple as_python(const Pattern& pattern, const ClassNames& names) {
    return nb::make_tuple(as_python(pattern.orbit, names), as_tuple(pattern.single));
}

template <typename Item>
nb::list as_python(const std::vector<Item>& items) {
    nb::list result;
    if (items.empty()) {
        return result;
    }
    const ClassNames names{nb::str("trivial"), nb::str("CR"), nb::str("AKC"), nb::str("other")};
    for (const Item& item : items) {
        result.append(as_python(item, names));
    }
    return result;
}

void define(nb::module_& module) {
    using Unlocked = nb::call_guard<nb::gil_scoped_release>;
    module.attr("SOURCE_DIGEST") = CAPCOVER_SOURCE_DIGEST;
    module.def(
        "cover",
        [](Int b, const Vector& capacities, Int largest) {
            require_positive(capacities);
            require_positive({b, largest});
            return cover(b, capacities, largest, SignalCheck());
        },
        Unlocked());
    nb::class_<Wedge>(module, "Wedge")
        .def("__init__",
             [](Wedge* self, const Vector& capacities, Int largest) {
                 require_positive(capacities);
                 require_positive({largest});
                 new (self) Wedge(capacities, largest, SignalCheck());
             })
        .def("advance", &Wedge::advance, Unlocked())
        .def("facets", [](const Wedge& self) { return as_python(self.facets()); })
        .def("patterns", [](const Wedge& self) { return as_python(self.patterns()); })
        .def("others", [](const Wedge& self, const std::vector<Index>& known, bool any_demands) {
            return as_python(self.others(known, any_demands));
        });
}

}  // namespace
}  // namespace capcover

NB_MODULE(_kernel, module) {  // NOLINT: the macro is nanobind's
    // An interrupted run may leave a Wedge in a traceback until the interpreter ends.
    nb::set_leak_warnings(false);
    capcover::define(module);
}
