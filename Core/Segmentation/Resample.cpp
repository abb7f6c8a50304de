#include "Core/Segmentation/Resample.h"

#include "Core/Runtime/Threads.h"
#include "Core/Runtime/Vectorised.h"

#include <algorithm>
#include <cmath>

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

EIKONAL_VECTORISED void addWeighted(const float* values, float weight, Index count, float* sums) {
#pragma omp simd
  for (Index n = 0; n < count; ++n) {
    sums[n] += weight * values[n];
  }
}

/// Makes one slice of the new lattice at a time: across the slices, the rows, and then along a row.
class Resampler {
public:
  Resampler(const Lattice& from, const std::array<Taps, axes>& taps)
      : strides_(from.grid.strides()), taps_(taps), columns_(placesOf(taps[0])),
        rows_(placesOf(taps[1])), blended_(columns_.size() * rows_.size()),
        isBlended_(rows_.size()), read_(columns_.size()), row_(columns_.size()),
        keepsColumns_(columns_.size() == static_cast<Index>(taps[0].size()) &&
                      std::all_of(taps[0].begin(), taps[0].end(), [](auto& own) {
                        return own.size() == 1 && own[0].weight == 1;
                      })) {}

  void makeSlice(const VoxelReader& read, Index slice, float* values) {
    std::fill(isBlended_.begin(), isBlended_.end(), false);
    for (const std::vector<Tap>& rows : taps_[1]) {
      std::fill(row_.begin(), row_.end(), 0.0F);
      for (const Tap& tap : rows) {
        addWeighted(blendedRow(read, slice, tap.place), tap.weight, columns_.size(), row_.data());
      }
      if (keepsColumns_) {
        values = std::copy(row_.begin(), row_.end(), values);
        continue;
      }
      for (const std::vector<Tap>& columns : taps_[0]) {
        float sum = 0;
        for (const Tap& tap : columns) {
          sum += tap.weight * row_[tap.place - columns_.first];
        }
        *values++ = sum;
      }
    }
  }

private:
  const float* blendedRow(const VoxelReader& read, Index slice, Index row) {
    float* sums = blended_.data() + (row - rows_.first) * columns_.size();
    if (!isBlended_[row - rows_.first]) {
      isBlended_[row - rows_.first] = true;
      std::fill_n(sums, columns_.size(), 0.0F);
      for (const Tap& tap : taps_[2][slice]) {
        const Index start = tap.place * strides_[2] + row * strides_[1];
        read({start + columns_.first, start + columns_.last}, read_.data());
        addWeighted(read_.data(), tap.weight, columns_.size(), sums);
      }
    }
    return sums;
  }

  Coordinates strides_;
  const std::array<Taps, axes>& taps_;
  Range columns_;
  Range rows_;
  Field blended_;
  std::vector<bool> isBlended_;
  Field read_;
  Field row_;
  bool keepsColumns_;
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
  const Index area = to.grid.strides()[2];
  Field field(to.size());
  parallelFor({0, to.grid.size[2]}, 1 + (Index{1} << 15) / (area + 1), [&](Range slices) {
    Resampler resampler(from, taps);
    Field shares;
    for (Index slice = slices.first; slice < slices.last; ++slice) {
      float* values = field.data() + slice * area;
      resampler.makeSlice(read, slice, values);
      if (std::count_if(values, values + area, [](float x) { return std::isfinite(x); }) < area) {
        shares.resize(area);
        resampler.makeSlice(known, slice, values);
        resampler.makeSlice(isKnown, slice, shares.data());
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
