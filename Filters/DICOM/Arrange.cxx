#include "Filters/DICOM/Series.h"
#include "Filters/Files/Paths.h"

#include <vtkMath.h>

#include <algorithm>
#include <cmath>
#include <iomanip>

namespace eikonal::filters::dicom {
namespace {

/// In voxels: a slice this far from its place in the grid gets a warning, or an error. Positions
/// that are rounded to 0.01 mm stay under the first, and to 0.1 mm under the second. One missing
/// slice always passes both.
constexpr double notableOffset = 0.05;
constexpr double intolerableOffset = 0.25;

const Point& cornerOf(const Location& position) {
  return position.front().slice->pixelToLps.offset;
}

double distanceBetween(const Point& a, const Point& b) {
  return std::sqrt(vtkMath::Distance2BetweenPoints(a.data(), b.data()));
}

std::string nameOf(const FileSlice& slice) {
  const bool isOneOfMany = slice.file->format.frames > 1;
  return text(isOneOfMany ? text("frame ", slice.slice->frame + 1, " of ") : "",
              quotedName(slice.file->path));
}

void checkSameCounts(const std::vector<Location>& positions) {
  const auto [fewest, most] =
      std::minmax_element(positions.begin(), positions.end(),
                          [](const Location& a, const Location& b) { return a.size() < b.size(); });
  if (fewest->size() != most->size()) {
    throw Error("A time step lacks a slice, or a slice is there twice: there are ", most->size(),
                " images at the position of ", nameOf(most->front()), ", and ", fewest->size(),
                " at that of ", nameOf(fewest->front()), ". Add or remove files until they match.");
  }
}

/// The gap that is furthest from the usual one, unless all are alike.
std::optional<std::string> describeOddGap(const std::vector<Location>& positions) {
  std::vector<double> gaps;
  for (std::size_t k = 1; k < positions.size(); ++k) {
    gaps.push_back(distanceBetween(cornerOf(positions[k - 1]), cornerOf(positions[k])));
  }
  if (gaps.empty()) {
    return std::nullopt;
  }
  std::vector<double> sorted = gaps;
  std::sort(sorted.begin(), sorted.end());
  const double usual = sorted[(sorted.size() - 1) / 2];
  const auto odd = std::max_element(gaps.begin(), gaps.end(), [&](double a, double b) {
    return std::abs(a - usual) < std::abs(b - usual);
  });
  if (std::abs(*odd - usual) < usual / 1000) {
    return std::nullopt;
  }
  const auto before = positions.begin() + (odd - gaps.begin());
  return text(std::setprecision(4), "Its slices are uneven: there is a gap of ", *odd,
              " mm between ", nameOf(before[0].front()), " and ", nameOf(before[1].front()),
              ", where others are ", usual, " mm apart.");
}

/// How many voxels the worst of a slice's corners lies from where the grid has it.
double offsetOf(const Slice& slice, const Affine& lpsToGrid, double k) {
  const Affine toGrid = lpsToGrid.after(slice.pixelToLps);
  double worst = 0;
  for (const double i : {0.0, static_cast<double>(slice.size[0] - 1)}) {
    for (const double j : {0.0, static_cast<double>(slice.size[1] - 1)}) {
      worst = std::max(worst, distanceBetween(toGrid.apply({i, j, 0}), {i, j, k}));
    }
  }
  return worst;
}

void checkOnGrid(const std::vector<Location>& positions, const Affine& grid, ScanHeader& header) {
  const Affine lpsToGrid = grid.inverse();
  double worst = 0;
  const FileSlice* furthest = nullptr;
  for (std::size_t k = 0; k < positions.size(); ++k) {
    for (const FileSlice& slice : positions[k]) {
      const double offset = offsetOf(*slice.slice, lpsToGrid, static_cast<double>(k));
      if (offset > std::max(worst, notableOffset)) {
        worst = offset;
        furthest = &slice;
      }
    }
  }
  if (furthest == nullptr) {
    return;
  }
  const std::string cause = describeOddGap(positions).value_or(
      text("Its slices are not in line: ", nameOf(*furthest), " is shifted or turned."));
  if (worst > intolerableOffset) {
    throw Error(cause,
                " Add any missing slices, or put an even run of them in a folder of its own.");
  }
  header.warnings.push_back(text(cause, " They are placed evenly, which moves none by more than ",
                                 std::setprecision(2), worst, " voxels."));
}

/// An even grid can still lack every other slice.
void checkStatedSpacing(const Slice& slice, const Affine& grid, ScanHeader& header) {
  constexpr double nearlyTwice = 1.9;
  const double step = grid.columnLength(2);
  // Some scanners give the empty space between slices there, which is less than their thickness.
  if (slice.spacingBetween > 0 &&
      step > nearlyTwice * std::max(slice.spacingBetween, slice.pixelToLps.columnLength(2))) {
    header.warnings.push_back(text(std::setprecision(4), "There is a gap of ", step, " mm between ",
                                   "its slices, where its header says ", slice.spacingBetween,
                                   " mm. Check that none are missing."));
  }
}

/// Clocks may pass midnight without a date, and positions may each lack another step.
void checkOrderOfSteps(const std::vector<Location>& positions, ScanHeader& header) {
  const auto inOrderOf = [](TimeKey key, auto compare) {
    return [=](const FileSlice& a, const FileSlice& b) {
      return compare(a.slice->timeKeys[key], b.slice->timeKeys[key]);
    };
  };
  const Location& first = positions.front();
  for (const Location& position : positions) {
    const bool isNumbered = position.front().slice->timeKeys[TemporalPosition] > 0;
    if (position.size() > 1 &&
        !(isNumbered ? std::equal(position.begin(), position.end(), first.begin(),
                                  inOrderOf(TemporalPosition, std::equal_to()))
                     : std::is_sorted(position.begin(), position.end(),
                                      inOrderOf(Instance, std::less())))) {
      header.warnings.push_back(text("The times and the numbers of the images at the position of ",
                                     nameOf(position.front()), " disagree. Check the order of the ",
                                     "steps, and that none lacks a slice."));
      return;
    }
  }
}

/// In seconds by the first clock that tells all steps apart, and else by their count.
void setTimes(const Location& position, ScanHeader& header) {
  header.setEvenTimes(static_cast<Index>(position.size()), 0, 1);
  for (const TimeKey clock : {AcquisitionSeconds, ReferenceSeconds, TriggerSeconds}) {
    // The hour of the scan is nobody's business, and would drown the steps.
    const double start = clock == AcquisitionSeconds ? position[0].slice->timeKeys[clock] : 0;
    std::vector<double> times;
    for (const FileSlice& slice : position) {
      times.push_back(std::round((slice.slice->timeKeys[clock] - start) * 1e6) / 1e6);
    }
    if (times.size() > 1 &&
        std::adjacent_find(times.begin(), times.end(), std::greater_equal()) == times.end()) {
      header.times = times;
      header.timeUnit = "s";
      return;
    }
  }
  if (position.size() > 1) {
    header.warnings.push_back(
        text("It has ", position.size(), " images at each position, and no ",
             "times for them. They are steps, in the order of their numbers."));
  }
}

} // namespace

std::vector<Location> positionsOf(std::vector<FileSlice> slices) {
  const Affine first = slices.front().slice->pixelToLps;
  const Point normal = first.normalised().columns[2];
  const auto height = [&](const FileSlice& slice) {
    return vtkMath::Dot(normal.data(), slice.slice->pixelToLps.offset.data());
  };
  std::stable_sort(slices.begin(), slices.end(),
                   [&](const FileSlice& a, const FileSlice& b) { return height(a) < height(b); });

  constexpr double sameHeight = 0.05; // Of a pixel. No scanner's slices are that close.
  const double tolerance = sameHeight * std::min(first.columnLength(0), first.columnLength(1));
  std::vector<Location> positions;
  for (const FileSlice& slice : slices) {
    if (positions.empty() || height(slice) - height(positions.back().front()) > tolerance) {
      positions.emplace_back();
    }
    positions.back().push_back(slice);
  }
  for (Location& position : positions) {
    std::stable_sort(position.begin(), position.end(), [](const FileSlice& a, const FileSlice& b) {
      return a.slice->timeKeys < b.slice->timeKeys;
    });
  }
  return positions;
}

void arrangeSlices(std::vector<FileSlice>& slices, ScanHeader& header) {
  const std::vector<Location> positions = positionsOf(slices);
  checkSameCounts(positions);
  const Slice& first = *positions.front().front().slice;
  const auto count = static_cast<Index>(positions.size());
  Affine grid = first.pixelToLps;
  for (int row = 0; count > 1 && row < 3; ++row) {
    grid.columns[2][row] =
        (cornerOf(positions.back())[row] - grid.offset[row]) / static_cast<double>(count - 1);
  }
  header.place(grid, "LPS");
  checkOnGrid(positions, grid, header);
  header.size = {first.size[0], first.size[1], count};
  checkStatedSpacing(first, grid, header);
  checkOrderOfSteps(positions, header);
  setTimes(positions.front(), header);

  for (Index k = 0; k < count; ++k) {
    for (Index step = 0; step < header.steps(); ++step) {
      slices[step * count + k] = positions[k][step];
    }
  }
}

} // namespace eikonal::filters::dicom
