// The segmentation of an earlier release, whose Core this is built with, for segmentation_core.py.

#include "Core/Runtime/Threads.h"
#include "Request.h"

using namespace eikonal;

extern "C" Index segmentScan(const Request* request, bool* mask) {
  return guarded([&] {
    Index count = 0;
    withThreads(1, [&] { count = paint(segment(request->problem()), mask); });
    return count;
  });
}
