// The union that the survey proposes: the Simplified Fast Marching Method on UFMM's untidy queue.
// Where UFMM freezes a cell at its newest entry, this does so at the first one that comes up.

#include "Core/Methods/Simplified.h"
#include "Core/Methods/UntidyQueue.h"

namespace eikonal {
namespace {

struct Usfmm {
  template <typename Real>
  static void run(Field<Real>& field) {
    marchSimplified(field, untidyQueueFor(field));
  }
};

} // namespace

extern const Method usfmm = methodFrom<Usfmm>();

} // namespace eikonal
