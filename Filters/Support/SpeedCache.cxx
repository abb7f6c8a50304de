#include "Filters/Support/SpeedCache.h"

#include "Core/Runtime/Platform.h"
#include "Core/Runtime/Threads.h"
#include "Filters/Support/Conversions.h"

#include <libdeflate.h>
#include <vtkDataArray.h>

namespace eikonal::filters {
namespace {

/// Checksums of all the arrays that speeds are made from. Scripts change arrays in place without
/// calling Modified(), and must not get the times of the old values.
std::vector<std::uint32_t> checksumsOf(const SpeedSource::Request& request, Monitor& monitor) {
  constexpr Index partBytes = Index{1} << 20;
  const Image& image = *request.field.image;
  const auto flagsOf = [](const Attributes& arrays) {
    return arrays.ghosts ? &*arrays.ghosts : nullptr;
  };
  std::vector<std::uint32_t> checksums;
  for (const Array* array : {request.field.array, request.mask.array, flagsOf(image.pointData),
                             flagsOf(image.cellData)}) {
    if (array == nullptr) {
      continue;
    }
    if (!array->isContiguous()) {
      return {};
    }
    const std::byte* bytes = array->bytes();
    const Index size = array->tuples * array->tupleBytes();
    const std::size_t before = checksums.size();
    checksums.resize(before + size / partBytes + 1);
    forParts(size, partBytes, monitor, [&](Index number, Range part) {
      checksums[before + number] = libdeflate_crc32(0, bytes + part.first, part.size());
    });
  }
  return checksums;
}

/// No two arrays share a time of change. So the copy that is made of blocks, pieces or a reversed
/// grid for each update never passes for the last one, into which a view may point.
auto keyOf(const SpeedSource::Request& request, vtkMTimeType imageStamp) {
  const Grid grid = request.field.geometry().grid();
  const auto changeOf = [](const Field& field) {
    return field ? toVtk(*field.array)->GetMTime() : 0;
  };
  return std::tuple(imageStamp, changeOf(request.field), request.field.array->data,
                    changeOf(request.mask), request.field.association, request.meaning, grid.size,
                    grid.spacing, grid.periodic);
}

/// A filter cannot give up its cache while it solves, so it has one only if any solve fits as well.
template <typename Real>
bool hasRoomToKeep(Index voxels) {
  constexpr double valuesPerVoxel = 8; // Speeds, two tile stores, times, a gradient, and Reached.
  const double bytes = valuesPerVoxel * sizeof(Real) * static_cast<double>(voxels);
  return bytes < unnoticedBytes ||
         bytes < std::min(spareMemory(), platform::availableAddressSpace());
}

} // namespace

template <typename Real>
struct SpeedCache::Entry {
  Entry(const Request& request, vtkMTimeType imageStamp, Monitor& monitor)
      : key(keyOf(request, imageStamp)),
        speeds(speedsOf<Real>(request.field, request.mask, monitor, odd, request.meaning)) {}

  decltype(keyOf(std::declval<Request>(), 0)) key;
  std::vector<std::uint32_t> checksums;
  OddSpeeds odd;
  Values<Real> speeds;
  SolverCache<Real> solverCache;
};

template <typename Real>
void SpeedCache::useAs(const Request& request, Messages& messages, const Work<Real>& work) {
  using Pointer = std::shared_ptr<Entry<Real>>;
  reclaimable_.withdraw();
  Pointer entry = std::get<Pointer>(std::exchange(entries_, {}));
  std::vector<std::uint32_t> checksums;
  if (hasRoomToKeep<Real>(request.field.array->tuples)) {
    checksums = checksumsOf(request, messages.monitor());
  }
  const bool keeps = !checksums.empty();
  if (!keeps || !entry || entry->key != keyOf(request, imageStamp) ||
      entry->checksums != checksums) {
    entry.reset(); // Before the new one takes memory.
    entry = std::make_shared<Entry<Real>>(request, imageStamp, messages.monitor());
    entry->checksums = std::move(checksums);
  }
  entry->odd.warn(request.field.name(), messages, request.meaning);
  work(entry->speeds, keeps ? &entry->solverCache : nullptr);
  if (keeps) {
    std::get<Pointer>(entries_) = std::move(entry);
    reclaimable_.offer([this] { entries_ = {}; }, toVtk(*request.field.array));
  }
}

void SpeedCache::use(const Request& request, Messages& messages, const Work<float>& work) {
  useAs(request, messages, work);
}

void SpeedCache::use(const Request& request, Messages& messages, const Work<double>& work) {
  useAs(request, messages, work);
}

} // namespace eikonal::filters
