#include "Core/Segmentation/Resample.h"

#include "Core/Runtime/Threads.h"
#include "Core/Runtime/Vectorised.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace eikonal::segmentation {
namespace {

struct Tap {
  Index place;
  float weight;
};

/// For each new cell along one axis, the old cells that it is a weighted sum of.
using Taps = std::vector<std::vector<Tap>>;

Taps tapsOf(const Lattice& from, const Lattice& to, int axis) {
  // A large cell is sampled at its thirds, so that the work does not grow with the scan.
  constexpr double mostSamples = 3;
  const double ratio = to.step[axis] / from.step[axis];
  const double samples = std::clamp(std::round(ratio), 1.0, mostSamples);
  const auto last = static_cast<double>(from.grid.size[axis] - 1);
  Taps taps(to.grid.size[axis]);
  for (std::size_t cell = 0; cell < taps.size(); ++cell) {
    const auto add = [&, &own = taps[cell]](double place, double weight) {
      if (weight > 0) {
        if (own.empty() || own.back().place != static_cast<Index>(place)) {
          own.push_back({static_cast<Index>(place), 0});
        }
        own.back().weight += static_cast<float>(weight / samples);
      }
    };
    const double centre =
        (to.origin[axis] - from.origin[axis]) / from.step[axis] + static_cast<double>(cell) * ratio;
    for (int sample = 0; sample < samples; ++sample) {
      const double wanted = centre + ((sample + 0.5) / samples - 0.5) * ratio;
      if (wanted > -1 && wanted < last + 1) {
        const double place = std::clamp(wanted, 0.0, last);
        double upper = place - std::floor(place);
        if (ratio > mostSamples && std::abs(upper - 0.5) > 1e-6) {
          upper = std::round(upper);
        }
        add(std::floor(place), 1 - upper);
        add(std::floor(place) + 1, upper);
      }
    }
  }
  return taps;
}

Range placesOf(const Taps& taps) {
  Range places{};
  for (const std::vector<Tap>& own : taps) {
    if (!own.empty()) {
      places = {places.size() > 0 ? places.first : own.front().place, own.back().place + 1};
    }
  }
  return places;
}

/// `result` may be `sums`.
EIKONAL_VECTORISED void addWeighted(const float* sums, const float* values, float weight,
                                    Index count, float* result) {
#pragma omp simd
  for (Index n = 0; n < count; ++n) {
    result[n] = sums[n] + weight * values[n];
  }
}

/// The taps along the rows, as layers that hold one tap of each new cell, and so are vectorised.
class Columns {
public:
  explicit Columns(const Taps& taps) : places_(placesOf(taps)), size_(taps.size()) {
    for (std::size_t cell = 0; cell < size_; ++cell) {
      for (std::size_t n = 0; n < taps[cell].size(); ++n) {
        offsets_.resize(std::max(offsets_.size(), (n + 1) * size_));
        weights_.resize(offsets_.size());
        offsets_[n * size_ + cell] = static_cast<int>(taps[cell][n].place - places_.first);
        weights_[n * size_ + cell] = taps[cell][n].weight;
      }
    }
  }

  Range places() const { return places_; }

  /// Adds to the new row. The old one begins at the first of the places.
  EIKONAL_VECTORISED void add(const float* row, float* sums) const {
    for (std::size_t first = 0; first < offsets_.size(); first += size_) {
      const int* offsets = &offsets_[first];
      const float* weights = &weights_[first];
#pragma omp simd
      for (std::size_t cell = 0; cell < size_; ++cell) {
        const float value = row[offsets[cell]];
        sums[cell] += weights[cell] > 0 ? weights[cell] * value : 0;
      }
    }
  }

private:
  Range places_;
  std::size_t size_;
  std::vector<int> offsets_;
  Field weights_;
};

/// Makes a weighted sum of lines, and keeps those that the next sum is likely to need.
class Blender {
public:
  explicit Blender(Index length) : zeros_(length) {}

  /// `make(place, values)` writes a line.
  template <typename Make>
  void blend(const std::vector<Tap>& taps, Make make, float* result) {
    const auto length = static_cast<Index>(zeros_.size());
    const float* sums = zeros_.data();
    for (const Tap& tap : taps) {
      auto& [place, line] = kept_[tap.place % 2];
      if (std::exchange(place, tap.place) != tap.place) {
        line.resize(length);
        make(tap.place, line.data());
      }
      addWeighted(std::exchange(sums, result), line.data(), tap.weight, length, result);
    }
    if (taps.empty()) {
      std::fill_n(result, length, 0.0F);
    }
  }

  void forget() { kept_[0].place = kept_[1].place = -1; }

private:
  struct Line {
    Index place = -1;
    Field values;
  };

  Field zeros_;
  std::array<Line, 2> kept_;
};

/// Makes the new slices in turn. Each is a blend of old slices whose rows and columns are new.
class Resampler {
public:
  Resampler(const Lattice& from, const VoxelReader& read, const std::array<Taps, axes>& taps,
            const Columns& columns)
      : strides_(from.grid.strides()), read_(read), taps_(taps), columns_(columns),
        rows_(columns.places().size()),
        slices_(static_cast<Index>(taps[0].size() * taps[1].size())),
        row_(columns.places().size()) {}

  void makeSlice(Index slice, float* values) {
    slices_.blend(
        taps_[2][slice], [&](Index old, float* plane) { resampleOld(old, plane); }, values);
  }

private:
  void resampleOld(Index slice, float* values) {
    const auto readRow = [&](Index row, float* line) {
      const Index start = slice * strides_[2] + row * strides_[1];
      read_({start + columns_.places().first, start + columns_.places().last}, line);
    };
    rows_.forget();
    std::fill_n(values, taps_[0].size() * taps_[1].size(), 0.0F);
    for (const std::vector<Tap>& taps : taps_[1]) {
      if (!taps.empty()) {
        rows_.blend(taps, readRow, row_.data());
        columns_.add(row_.data(), values);
      }
      values += taps_[0].size();
    }
  }

  Coordinates strides_;
  const VoxelReader& read_;
  const std::array<Taps, axes>& taps_;
  const Columns& columns_;
  Blender rows_;
  Blender slices_;
  Field row_;
};

template <typename Change>
VoxelReader changed(const VoxelReader& read, Change change) {
  return [&read, change](Range voxels, float* values) {
    read(voxels, values);
    std::transform(values, values + voxels.size(), values, change);
  };
}

} // namespace

Field resample(const Lattice& from, const VoxelReader& read, const Lattice& to, float mostMissing) {
  const std::array<Taps, axes> taps{tapsOf(from, to, 0), tapsOf(from, to, 1), tapsOf(from, to, 2)};
  const VoxelReader known = changed(read, [](float x) { return std::isfinite(x) ? x : 0.0F; });
  const VoxelReader isKnown = changed(read, [](float x) { return std::isfinite(x) ? 1.0F : 0.0F; });
  const Columns columns(taps[0]);
  const Index area = to.grid.strides()[2];
  Field field(to.size());
  parallelFor({0, to.grid.size[2]}, 4 + (Index{1} << 16) / (area + 1), [&](Range slices) {
    Resampler ofAll(from, read, taps, columns);
    Resampler ofKnown(from, known, taps, columns);
    Resampler ofShares(from, isKnown, taps, columns);
    Field shares;
    for (Index slice = slices.first; slice < slices.last; ++slice) {
      float* values = field.data() + slice * area;
      ofAll.makeSlice(slice, values);
      if (countWhere({0, area}, [&](Index n) { return std::abs(values[n]) < HUGE_VALF; }) < area) {
        shares.resize(area);
        ofKnown.makeSlice(slice, values);
        ofShares.makeSlice(slice, shares.data());
        for (Index n = 0; n < area; ++n) {
          values[n] = shares[n] > 1 - mostMissing ? values[n] / shares[n] : NAN;
        }
      }
    }
  });
  return field;
}

Field resample(const Lattice& from, const Field& field, const Lattice& to) {
  return resample(
      from,
      [&](Range cells, float* values) {
        std::copy_n(field.data() + cells.first, cells.size(), values);
      },
      to);
}

float interpolate(const Lattice& lattice, const Field& field, const Position& position) {
  Coordinates lower{};
  Position upper{};
  for (int axis = 0; axis < axes; ++axis) {
    const auto last = static_cast<double>(lattice.grid.size[axis] - 1);
    const double place = (position[axis] - lattice.origin[axis]) / lattice.step[axis];
    if (place <= -1 || place >= last + 1) {
      return 0;
    }
    lower[axis] = static_cast<Index>(std::clamp(place, 0.0, last));
    upper[axis] = std::clamp(place, 0.0, last) - static_cast<double>(lower[axis]);
  }
  double sum = 0;
  for (int corner = 0; corner < 1 << axes; ++corner) {
    Coordinates at = lower;
    double weight = 1;
    for (int axis = 0; axis < axes; ++axis) {
      at[axis] += corner >> axis & 1;
      weight *= at[axis] > lower[axis] ? upper[axis] : 1 - upper[axis];
    }
    sum += weight > 0 ? weight * field[lattice.grid.index(at)] : 0;
  }
  return static_cast<float>(sum);
}

} // namespace eikonal::segmentation
