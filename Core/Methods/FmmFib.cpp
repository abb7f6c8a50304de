// The Fast Marching Method on a Fibonacci heap, whose push and increase take constant time.

#include "Core/Methods/FastMarching.h"

#include <boost/heap/fibonacci_heap.hpp>

namespace eikonal {
namespace {

struct FmmFib {
  template <typename Real>
  static void run(Field<Real>& field) {
    marchOnHeap<boost::heap::fibonacci_heap<BandEntry<Real>>>(field);
  }
};

} // namespace

extern const Method fmmFib = methodFrom<FmmFib>();

} // namespace eikonal
