// The Fast Marching Method on a binary heap: the plain oracle for every other solver.

#include "Core/Methods/FastMarching.h"

#include <boost/heap/d_ary_heap.hpp>

namespace eikonal {
namespace {

struct Fmm {
  template <typename Real>
  static void run(Field<Real>& field) {
    namespace heap = boost::heap;
    marchOnHeap<heap::d_ary_heap<BandEntry<Real>, heap::arity<2>, heap::mutable_<true>>>(field);
  }
};

} // namespace

extern const Method fmm = methodFrom<Fmm>();

} // namespace eikonal
