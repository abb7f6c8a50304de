#include "Filters/Support/SpeedCache.h"

#include "Core/Runtime/Platform.h"

namespace eikonal::filters {
namespace {

/// No two arrays share a time of change. So the copy that is made of blocks, pieces or a reversed
/// grid for each update never passes for the last one, into which a view may point.
auto keyOf(const SpeedCache::Source& source) {
  const Grid grid = source.field.geometry().grid();
  vtkDataArray* array = source.field.array;
  const void* memory = isContiguous(array) ? array->GetVoidPointer(0) : nullptr;
  return std::tuple(source.imageStamp, array->GetMTime(), memory,
                    source.mask ? source.mask.array->GetMTime() : 0, source.field.association,
                    source.meaning, grid.size, grid.spacing);
}

/// A filter cannot give up its cache while it solves, so it has one only if any solve fits as well.
template <typename Real>
bool hasRoomToKeep(Index voxels) {
  constexpr double valuesPerVoxel = 8; // Speeds, two tile stores, times, a gradient, and Reached.
  constexpr double unnoticed = 64e6;   // As in requireMemory: the reserve covers so many bytes.
  const double bytes = valuesPerVoxel * sizeof(Real) * static_cast<double>(voxels);
  return bytes < unnoticed || bytes < std::min(spareMemory(), platform::availableAddressSpace());
}

} // namespace

template <typename Real>
struct SpeedCache::Entry {
  Entry(const Source& source, Monitor& monitor)
      : key(keyOf(source)),
        speeds(speedsOf<Real>(source.field, source.mask, monitor, odd, source.meaning)) {}

  decltype(keyOf(std::declval<Source>())) key;
  OddSpeeds odd;
  Values<Real> speeds;
  SolverCache<Real> solverCache;
};

template <typename Real>
void SpeedCache::use(const Source& source, Messages& messages, const Work<Real>& work) {
  using Pointer = std::shared_ptr<Entry<Real>>;
  reclaimable_.withdraw();
  Pointer entry = std::get<Pointer>(std::exchange(entries_, {}));
  const bool keeps = hasRoomToKeep<Real>(source.field.array->GetNumberOfTuples());
  if (!keeps || !entry || entry->key != keyOf(source)) {
    entry.reset(); // Before the new one takes memory.
    entry = std::make_shared<Entry<Real>>(source, messages.monitor());
  }
  entry->odd.warn(source.field.name(), messages, source.meaning);
  work(entry->speeds, keeps ? &entry->solverCache : nullptr);
  if (keeps) {
    std::get<Pointer>(entries_) = std::move(entry);
    reclaimable_.offer([this] { entries_ = {}; }, source.field.array);
  }
}

template void SpeedCache::use(const Source&, Messages&, const Work<float>&);
template void SpeedCache::use(const Source&, Messages&, const Work<double>&);

} // namespace eikonal::filters
