#include "Core/Filters/Data/Tensors.h"

#include "Core/Filters/Data/Walls.h"
#include "Core/Grid/Upwind.h"
#include "Core/Runtime/Threads.h"

#include <mutex>

namespace eikonal::filters {
namespace {

constexpr double mostCondition = mostSpeedRatio * mostSpeedRatio;

/// Throws Error unless the array has one of the counts of components: those for the plane of x and
/// y, or those for space. NumPy arrays must have the ones for their own dimensions.
void checkComponents(const Field& field, const char* property, std::array<int, 2> inPlane,
                     std::array<int, 2> inSpace, const char* wanted) {
  const Grid grid = field.geometry().grid();
  if (grid.dimensions != 2 && grid.dimensions != 3) {
    throw Error(property, " needs an array of 2 or 3 dimensions, not ", grid.dimensions, ".");
  }
  const int count = field.array->components;
  const std::array<Point, 3> frame = Shear(field.geometry()).frame();
  bool suitsPlane = true;
  for (int axis = 0; axis < 3; ++axis) {
    suitsPlane = suitsPlane && (grid.size[axis] == 1 || frame[axis][2] == 0);
  }
  if (!(suitsPlane && (count == inPlane[0] || count == inPlane[1])) &&
      !(grid.dimensions == 3 && (count == inSpace[0] || count == inSpace[1]))) {
    throw Error(property, " \"", field.name(), "\" has ", count,
                count == 1 ? " component" : " components", ". Give it ", wanted, ".");
  }
}

/// Whether these tuples are floats, none of which is NaN, infinite or as large as the fill value.
/// That is quick to tell.
bool areOrdinary(const Array& array, Range tuples) {
  const auto check = [&](auto all) {
    int count = 0;
    for (Index i = tuples.first * array.components; i < tuples.last * array.components; ++i) {
      count += std::abs(all[i]) < 1e36F ? 0 : 1;
    }
    return count == 0;
  };
  return !array.view<float>().empty()
             ? check(array.view<float>())
             : !array.view<double>().empty() && check(array.view<double>());
}

bool needsClamping(const Tensor& tensor) {
  // The product of the traces is no less than the ratio of the eigenvalues, and costs far less.
  const Tensor unit = tensor * (1 / tensor.trace());
  if (unit.adjugate().trace() <= mostCondition * unit.determinant()) {
    return false;
  }
  constexpr double rounding = 1.001; // Of a tensor that is given in floats, right at the limit.
  const auto [least, greatest] = tensor.eigenvalueRange();
  return greatest > rounding * mostCondition * least;
}

/// Blends the tensor with the isotropic one of its highest speed, until its ratio is the limit.
Tensor clamped(const Tensor& tensor) {
  const auto [least, greatest] = tensor.eigenvalueRange();
  const double share = (greatest / mostCondition - least) / (greatest - least);
  return tensor * (1 - share) + Tensor{} * (share * greatest);
}

/// A matrix of `size` rows, or NaN if it is further from symmetric than rounding explains.
template <typename Number>
Tensor symmetricPartOf(const Number* values, int size) {
  constexpr double rounding = 1e-3;
  const auto at = [&](int row, int column) -> double {
    return row < size && column < size ? values[row * size + column] : 0;
  };
  const double slack = rounding * (at(0, 0) + at(1, 1) + at(2, 2));
  const auto mean = [&](int a, int b) {
    return std::abs(at(a, b) - at(b, a)) <= slack ? (at(a, b) + at(b, a)) / 2 : std::nan("");
  };
  return {at(0, 0), at(1, 1), at(2, 2), mean(0, 1), mean(1, 2), mean(0, 2)};
}

} // namespace

Tensors::Tensors(const Field& field, double fibreRatio)
    : field_(field), grid_(field.geometry().grid()), shear_(field.geometry()), isSheared_(shear_),
      isUpright_(shear_.frame() == Affine().columns), fibreRatio_(fibreRatio) {}

Tensors Tensors::of(const Field& tensors) {
  checkComponents(
      tensors, "TensorArray", {3, 4}, {6, 9},
      "9, or 6 in the order xx, yy, zz, xy, yz, xz. In the plane of x and y, give it 4, or 3 "
      "in the order xx, yy, xy");
  return {tensors, 0};
}

Tensors Tensors::ofFibres(const Field& fibres, double ratio, const Messages& messages) {
  checkComponents(fibres, "FibreArray", {2, 2}, {3, 3}, "3, or in the plane of x and y 2");
  if (!(ratio > 0 && std::isfinite(ratio))) {
    throw Error("FibreRatio is ", ratio, ". Make it positive: it is the speed along a fibre over ",
                "that across it.");
  }
  const double used = std::clamp(ratio, 1 / mostSpeedRatio, mostSpeedRatio);
  if (used != ratio) {
    messages.warn("FibreRatio is ", ratio, ", but speeds may differ by direction at most ",
                  mostSpeedRatio, " times. It is clamped to ", used, ".");
  }
  return {fibres, used};
}

Tensor Tensors::given(Index voxel) const {
  const Array& array = *field_.array;
  if (array.isContiguous() && array.type == ValueType::Float) {
    return tensorOf(static_cast<const float*>(array.data) + voxel * array.components);
  }
  if (array.isContiguous() && array.type == ValueType::Double) {
    return tensorOf(static_cast<const double*>(array.data) + voxel * array.components);
  }
  std::array<double, 9> values{};
  array.read({voxel, voxel + 1}, values.data());
  return tensorOf(values.data());
}

template <typename Number>
Tensor Tensors::tensorOf(const Number* v) const {
  const int count = field_.array->components;
  if (std::any_of(v, v + count, [](Number value) { return isFillValue(value); })) {
    return {std::nan("")};
  }
  const std::array<Point, 3>& frame = shear_.frame();
  if (areFibres()) {
    const Point fibre{v[0], v[1], count > 2 ? v[2] : 0};
    const double x = dot(frame[0], fibre);
    const double y = dot(frame[1], fibre);
    const double z = dot(frame[2], fibre);
    const double square = dot(fibre, fibre);
    constexpr double leastSquare = 1e-300; // A shorter fibre counts as none.
    const double gain = square < leastSquare ? 0 : (fibreRatio_ * fibreRatio_ - 1) / square;
    return Tensor{1 + gain * x * x, 1 + gain * y * y, 1 + gain * z * z,
                  gain * x * y,     gain * y * z,     gain * x * z}
        .within(grid_);
  }
  const Tensor tensor = count == 6   ? Tensor{v[0], v[1], v[2], v[3], v[4], v[5]}
                        : count == 3 ? Tensor{v[0], v[1], 0, v[2]}
                                     : symmetricPartOf(v, count == 9 ? 3 : 2);
  return (isUpright_ ? tensor : tensor.along(frame)).within(grid_);
}

template <typename Real>
auto Tensors::survey(View<const Real> speeds, Range voxels) const -> Survey {
  Survey found;
  if (areFibres() && areOrdinary(*field_.array, voxels)) {
    return found;
  }
  constexpr double room = 1e4; // For the spacing, and for the slower directions.
  constexpr double slowest = std::numeric_limits<Real>::min() * room;
  constexpr double fastest = std::numeric_limits<Real>::max() / room;
  for (Index voxel = voxels.first; voxel < voxels.last; ++voxel) {
    if (!isOpen(speeds[voxel])) {
      continue;
    }
    const Tensor tensor = given(voxel);
    if (!canUse(tensor)) {
      ++found.unusable;
    } else if (!areFibres()) {
      const double speed = speeds[voxel] * std::sqrt(tensor.trace());
      found.clamped += needsClamping(tensor) ? 1 : 0;
      found.extreme += speed > slowest && speed < fastest ? 0 : 1;
      found.leastTrace = std::min(found.leastTrace, tensor.trace());
      found.greatestTrace = std::max(found.greatestTrace, tensor.trace());
    }
  }
  return found;
}

template <typename Real>
Buffer<Real> Tensors::screen(View<const Real> speeds, Messages& messages) {
  Survey all;
  std::mutex mutex;
  forCostlyItems(speeds.size(), messages.monitor(), [&](Range part) {
    const Survey found = survey(speeds, part);
    const std::lock_guard lock(mutex);
    all = {all.unusable + found.unusable, all.clamped + found.clamped, all.extreme + found.extreme,
           std::min(all.leastTrace, found.leastTrace),
           std::max(all.greatestTrace, found.greatestTrace)};
  });
  constexpr double rounding = 1.001;
  varyInTrace_ = all.greatestTrace > rounding * all.leastTrace;
  clamps_ = all.clamped > 0;

  const auto warn = [&](Index count, const auto&... rest) {
    if (count > 0) {
      messages.warn("\"", field_.name(), "\" has ", count, areFibres() ? " fibre" : " tensor",
                    count == 1 ? " " : "s ", rest...);
    }
  };
  warn(all.clamped, "whose speeds differ by direction more than ", mostSpeedRatio,
       " times. They are clamped to that ratio, and keep their highest speed.");
  warn(all.extreme, "whose speeds are too small or too large for this precision, so times may be ",
       "wrong. Set Precision to Double, or scale the tensors.");
  warn(all.unusable, all.unusable == 1 ? "that is " : "that are ",
       areFibres() ? "not finite" : "not finite, symmetric and positive definite",
       ". They count as walls.");
  if (all.unusable == 0) {
    return {};
  }
  Buffer<Real> walled(speeds.size());
  forCostlyItems(speeds.size(), messages.monitor(), [&](Range part) {
    for (Index voxel = part.first; voxel < part.last; ++voxel) {
      walled[voxel] = canUse(given(voxel)) ? speeds[voxel] : 0;
    }
  });
  return walled;
}

template Buffer<float> Tensors::screen(View<const float>, Messages&);
template Buffer<double> Tensors::screen(View<const double>, Messages&);

Tensor Tensors::operator()(Index voxel) const {
  if (!clamps_ && !isSheared_) {
    return given(voxel);
  }
  Tensor tensor = given(voxel);
  tensor = clamps_ && needsClamping(tensor) ? clamped(tensor) : tensor;
  return isSheared_ ? shear_.alongGrid(tensor) : tensor;
}

} // namespace eikonal::filters
