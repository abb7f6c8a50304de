// The Simplified Fast Marching Method on a binary heap, which needs no handles to its entries.

#include "Core/Methods/Simplified.h"

#include <boost/heap/priority_queue.hpp>

namespace eikonal {
namespace {

template <typename Real>
class PlainHeap {
public:
  explicit PlainHeap(const Field<Real>& field) : field_(field) {}

  bool empty() const { return heap_.empty(); }
  Real floor() const { return heap_.top().time; }
  void push(const BandEntry<Real>& entry) { heap_.push(entry); }

  BandEntry<Real> pop() {
    const BandEntry<Real> top = heap_.top();
    field_.prefetchAround(top.cell); // It arrives while the heap is put in order.
    heap_.pop();
    return top;
  }

private:
  const Field<Real>& field_;
  boost::heap::priority_queue<BandEntry<Real>> heap_;
};

struct Sfmm {
  template <typename Real>
  static void run(Field<Real>& field) {
    marchSimplified(field, PlainHeap<Real>(field));
  }
};

} // namespace

extern const Method sfmm = methodFrom<Sfmm>();

} // namespace eikonal
