#include "Filters/Parallel/SplitField.h"

#include "Core/Pieces/OpenCorners.h"
#include "Core/Pieces/Transfer.h"
#include "Core/Runtime/Threads.h"
#include "Filters/Parallel/Arrays.h"
#include "Filters/Support/Extents.h"

#include <set>

namespace eikonal::filters {
namespace {

/// The voxels that this rank holds but another one owns.
std::vector<Range> rowsOutside(const Box& own, const Box& held) {
  std::vector<Range> rows;
  for (const Box& part : difference(held, own)) {
    part.forEachRow([&](const Coordinates& at) {
      rows.push_back({held.index(at), held.index(at) + part.size(0)});
    });
  }
  return rows;
}

/// The array's name, on a rank with an empty piece too.
std::string sharedName(const SplitImage& image, const Field& field) {
  return shareKinds(image.group(), image.firstHolder(), {{field ? field.name() : ""}}).front().name;
}

} // namespace

SplitField::SplitField(const SplitImage& image, const Field& piece, Association association)
    : image_(image), piece_(piece), geometry_(geometryOf(image.outline(), association)) {}

std::optional<SplitField> SplitField::of(const SplitImage& image,
                                         const std::function<Field()>& pick) {
  ProcessGroup& group = image.group();
  const bool isHolder = image.piece()->GetNumberOfPoints() > 0;
  const Field field = isHolder ? pick() : Field{};
  const Association association = group.share(field.association)[image.firstHolder()];
  const std::string name = sharedName(image, field);
  const bool agrees = field && field.association == association && field.name() == name;
  const Index holders = group.sum(isHolder ? 1 : 0);
  if (holders == 0 || group.sum(agrees ? 1 : 0) < holders) {
    return std::nullopt;
  }
  return SplitField(image, field, association);
}

std::string SplitField::name() const {
  return sharedName(image_, piece_);
}

template <typename Real>
Values<Real> SplitField::speeds(const Field& mask, Messages& messages, SpeedMeaning meaning) const {
  OddSpeeds odd;
  OddSpeeds outside;
  Values<Real> speeds = piece_ ? speedsOf<Real>(piece_, mask, messages.monitor(), odd, meaning)
                               : Values<Real>(View<const Real>());
  if (odd.missing + odd.invalid + odd.extreme > 0) {
    countOddSpeeds<Real>(piece_, mask, rowsOutside(own(), held()), outside, meaning);
  }
  odd.missing = image_.group().sum(odd.missing - outside.missing);
  odd.invalid = image_.group().sum(odd.invalid - outside.invalid);
  odd.extreme = image_.group().sum(odd.extreme - outside.extreme);
  odd.warn(name(), messages, meaning);
  return speeds;
}

template Values<float> SplitField::speeds(const Field&, Messages&, SpeedMeaning) const;
template Values<double> SplitField::speeds(const Field&, Messages&, SpeedMeaning) const;

Buffer<float> SplitField::ownValues(const Field& mask, Messages& messages) const {
  const Box& box = own();
  Buffer<float> values(box.voxelCount());
  Index missing = 0;
  if (!box.empty()) {
    const auto read = maskedReaderOf(piece_, mask);
    forVoxels({0, values.size()}, messages.monitor(), [&](Range part) {
      for (Index voxel = part.first; voxel < part.last;) {
        const Coordinates at = box.coordinates(voxel);
        const Index count = std::min(box.last[0] - at[0], part.last - voxel);
        read({held().index(at), held().index(at) + count}, &values[voxel]);
        voxel += count;
      }
    });
    missing = countMissing(piece_, mask, messages.monitor());
    missing -= missing > 0 ? countMissing(piece_, mask, rowsOutside(box, held())) : 0;
  }
  missing = image_.group().sum(missing);
  warnOfMissing(name(), missing, messages);
  return values;
}

Buffer<float> SplitField::toPiece(Buffer<float> owned, Monitor& monitor) const {
  Buffer<float> values(held().voxelCount());
  transfer(image_.group(), {layout().owned, layout().owned}, owned.data(), layout().held,
           values.data(), sizeof(float), monitor);
  return values;
}

Index SplitField::countNotFinite(Monitor& monitor) const {
  Index count = 0;
  if (!own().empty()) {
    count = filters::countNotFinite(piece_, {0, held().voxelCount()}, monitor);
    for (const Range row : count > 0 ? rowsOutside(own(), held()) : std::vector<Range>{}) {
      count -= filters::countNotFinite(piece_, row, monitor);
    }
  }
  return image_.group().sum(count);
}

IsOpen SplitField::isOpenAt(const std::vector<Place>& points, const IsOpen& isOpenHere) const {
  std::vector<Position> positions;
  for (const Place& point : points) {
    if (const std::optional<Position> position = geometry_.locate(point)) {
      positions.push_back(*position);
    }
  }
  return isOpenAround(positions, isOpenHere);
}

IsOpen SplitField::isOpenAround(const std::vector<Position>& positions,
                                const IsOpen& isOpenHere) const {
  return shareOpenCorners(image_.group(), geometry_.grid(), positions, own(), held(), isOpenHere);
}

std::vector<Seed> SplitField::seeds(const Seeding& seeding, const IsOpen& isOpenHere) const {
  const auto screened = [&](const auto& given, const IsOpen& isOpen) {
    Screen screen(geometry_, isOpen, "seed", seeding.messages);
    std::vector<Seed> admitted = screen.admit(given);
    screen.finish();
    return admitted;
  };
  if (seeding.isFromCells(geometry_)) {
    const std::vector<Seed> placed = seeding.ofCells(geometry_);
    return screened(placed, isOpenAround(positionsOf(placed), isOpenHere));
  }
  if (const auto painted = of(image_, [&] { return seeding.inputs.painted(piece_); })) {
    return painted->paintedSeeds(isOpenHere, seeding.messages);
  }
  const std::vector<WorldSeed> given = seeding.requiredPoints(geometry_);
  std::vector<Place> points(given.size());
  std::transform(given.begin(), given.end(), points.begin(), [](auto& seed) { return seed.point; });
  return screened(given, isOpenAt(points, isOpenHere));
}

std::vector<Seed> SplitField::paintedSeeds(const IsOpen& isOpenHere, Messages& messages) const {
  ProcessGroup& group = image_.group();
  const Grid& grid = geometry_.grid();
  std::vector<Seed> seeds;
  std::vector<Index> walled;
  for (Seed seed : piece_ ? seedsOfArray(piece_, messages.monitor()) : std::vector<Seed>{}) {
    for (int axis = 0; axis < grid.dimensions; ++axis) {
      seed.position[axis] += static_cast<double>(held().first[axis]);
    }
    if (const Coordinates at = grid.nearest(seed.position); own().contains(at)) {
      isOpenHere(held().index(at)) ? seeds.push_back(seed) : walled.push_back(grid.index(at));
    }
  }
  const Index openCount = group.sum(static_cast<Index>(seeds.size()));
  const Index walledCount = group.sum(static_cast<Index>(walled.size()));
  checkIsPainted(name(), openCount + walledCount);

  // Only the first few walled seeds get a warning of their own, so only they need to travel.
  walled.resize(std::min<std::size_t>(walled.size(), Screen::mostWarnings));
  std::set<Index> firstWalled;
  for (const std::vector<Index>& list : group.shareLists(std::move(walled))) {
    firstWalled.insert(list.begin(), list.end());
  }
  const IsOpen isNeverOpen = [](Index) { return false; };
  Screen screen(geometry_, isNeverOpen, "seed", messages);
  for (const Index voxel : firstWalled) {
    screen.admit(positionOf(grid, voxel));
  }
  screen.countUnseen(openCount, walledCount - static_cast<Index>(firstWalled.size()));
  screen.finish();
  return seeds;
}

Point SplitField::centralPoint(bool anyValue, double share) const {
  const Grid& grid = geometry_.grid();
  const std::vector<CentralVoxel> found =
      image_.group().share(centralVoxel(grid, held(), piece_, anyValue, share));
  return geometry_.toWorld(positionOf(grid, std::min_element(found.begin(), found.end())->voxel));
}

} // namespace eikonal::filters
