#include "Filters/DICOM/Stacks.h"

#include <vtkMath.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace eikonal::filters::dicom {
namespace {

bool areParallelAndAlike(const FileSlice& a, const FileSlice& b) {
  const auto isSameStep = [&](int axis) {
    constexpr double rounding = 2e-3; // Of a pixel's length. Cosines may have only three digits.
    const Affine& first = a.slice->pixelToLps;
    return vtkMath::Distance2BetweenPoints(first.columns[axis].data(),
                                           b.slice->pixelToLps.columns[axis].data()) <
           std::pow(rounding * first.columnLength(axis), 2);
  };
  const bool arePlaced = a.slice->hasPosition && b.slice->hasPosition;
  return (arePlaced || a.file == b.file) && a.slice->size == b.slice->size &&
         a.file->format.isColour == b.file->format.isColour &&
         a.file->isLocalizer == b.file->isLocalizer && isSameStep(0) && isSameStep(1);
}

/// How many positions the grid has into which this sorts the slices, or 0 if they make none.
Index sortIntoGrid(SliceStack& stack) {
  try {
    ScanHeader header;
    arrangeSlices(stack, header);
    return header.size[2];
  } catch (const Error&) {
    return 0;
  }
}

template <typename KeyOf>
std::vector<SliceStack> groupsOf(const SliceStack& stack, const KeyOf& keyOf) {
  std::map<decltype(keyOf(stack.front())), std::size_t> numbers;
  std::vector<SliceStack> groups;
  for (const FileSlice& slice : stack) {
    const auto [entry, isNew] = numbers.try_emplace(keyOf(slice), groups.size());
    groups.resize(numbers.size());
    groups[entry->second].push_back(slice);
  }
  return groups;
}

/// The groups of a key, unless the slices make a grid in which it does not change with time.
template <typename KeyOf>
std::vector<SliceStack> splitUnlessGrid(SliceStack stack, const KeyOf& keyOf) {
  std::vector<SliceStack> groups = groupsOf(stack, keyOf);
  const Index positions = groups.size() > 1 ? sortIntoGrid(stack) : 0;
  const bool isOneImage =
      positions > 0 &&
      std::equal(stack.begin() + positions, stack.end(), stack.begin(),
                 [&](const FileSlice& a, const FileSlice& b) { return keyOf(a) == keyOf(b); });
  return isOneImage ? std::vector<SliceStack>{stack} : groups;
}

/// Anonymisers may give several series one identifier.
std::vector<SliceStack> splitByLabel(const SliceStack& stack) {
  return splitUnlessGrid(stack, [](const FileSlice& slice) {
    return std::pair(slice.file->seriesNumber, slice.file->description);
  });
}

std::vector<SliceStack> splitByContrast(const SliceStack& stack) {
  return splitUnlessGrid(stack, [](const FileSlice& slice) { return slice.slice->contrast; });
}

/// The phases of a CT may share a series and cover different ranges, over the same positions.
std::vector<SliceStack> splitByAcquisition(const SliceStack& stack) {
  std::vector<SliceStack> groups =
      groupsOf(stack, [](const FileSlice& slice) { return slice.slice->timeKeys[Acquisition]; });
  SliceStack whole = stack;
  const bool arePhases = groups.size() > 1 && sortIntoGrid(whole) == 0 &&
                         positionsOf(stack).size() < stack.size() &&
                         std::all_of(groups.begin(), groups.end(),
                                     [](SliceStack& group) { return sortIntoGrid(group) > 1; });
  return arePhases ? groups : std::vector<SliceStack>{stack};
}

} // namespace

std::vector<SliceStack> stacksOf(const std::vector<FileSlice>& slices) {
  std::vector<SliceStack> stacks;
  for (const FileSlice& slice : slices) {
    const auto stack = std::find_if(stacks.rbegin(), stacks.rend(), [&](const SliceStack& other) {
      return areParallelAndAlike(other.front(), slice);
    });
    (stack != stacks.rend() ? *stack : stacks.emplace_back()).push_back(slice);
  }
  for (const auto split : {splitByLabel, splitByContrast, splitByAcquisition}) {
    std::vector<SliceStack> finer;
    for (const SliceStack& stack : stacks) {
      const std::vector<SliceStack> groups = split(stack);
      finer.insert(finer.end(), groups.begin(), groups.end());
    }
    stacks = std::move(finer);
  }
  return stacks;
}

} // namespace eikonal::filters::dicom
