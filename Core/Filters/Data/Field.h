#pragma once

#include "Core/Filters/Data/Geometry.h"

namespace eikonal::filters {

/// An array of an image, with a value for each voxel. It is false if none was chosen.
struct Field {
  ImagePtr image;
  const Array* array = nullptr; ///< One of the image's.
  Association association = Association::Points;

  explicit operator bool() const { return array != nullptr; }
  const std::string& name() const { return array->name; }
  Geometry geometry() const { return {*image, association}; }
};

/// The array that a user has asked for, by its name or its role. It is blank if there is neither.
/// ParaView's panels call that "None".
struct Choice {
  std::string name;
  std::optional<Role> role{};
  Association association = Association::Points; ///< Where to look first.

  bool hasName() const { return !name.empty() && name != "None"; }
  bool isBlank() const { return !hasName() && !role; }
};

/// A filter's main array, and up to four more.
using Choices = std::array<Choice, 5>;

/// The chosen array: by default the image's active scalars, or its only array. Throws Error, naming
/// the property, if there is no such array.
Field requiredField(const ImagePtr& image, const Choice& choice, const char* property);

/// The same for an array that need not be chosen, and that must have the voxels of `main`.
Field optionalField(const Field& main, const Choice& choice, const char* property);

/// The chosen array, among point and cell arrays. It is false if the choice is blank.
Field chosenField(const ImagePtr& image, const Choice& choice, const char* property);

/// The array of this name with a value for each voxel, or none.
Field namedField(const ImagePtr& image, Association association, const std::string& name);

/// What requiredField gives, without an error: where there is no such array, or the image is null,
/// the field is false and has the association that was asked for.
Field likelyField(const ImagePtr& image, const Choice& choice);

/// Where an optional array is expected, or nothing if none is chosen. The image may be null, or
/// not yet updated.
std::optional<Association> likelyAssociation(const ImagePtr& image, const Choice& choice);

/// Throws Error unless the array has a value for each of so many voxels.
void checkLength(const Array& array, Index voxels);

} // namespace eikonal::filters
