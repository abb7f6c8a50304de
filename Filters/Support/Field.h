#pragma once

#include "Filters/Support/Geometry.h"

#include <vtkDataArray.h>

#include <string>

class vtkAlgorithm;
class vtkDataSetAttributes;

namespace eikonal::filters {

/// The image's point data or cell data.
vtkDataSetAttributes* attributesOf(vtkImageData* image, Association association);

/// An array of an image, with a value for each voxel. It is false if none was chosen.
struct Field {
  vtkImageData* image = nullptr;
  vtkDataArray* array = nullptr;
  Association association = Association::Points;

  explicit operator bool() const { return array != nullptr; }
  std::string name() const;
  Geometry geometry() const { return {image, association}; }
};

/// The array that SetInputArrayToProcess chose for this index: by default the image's active
/// scalars, or its only array. Throws Error, naming the property, if there is no such array.
Field requiredField(vtkAlgorithm* filter, int index, vtkImageData* image, const char* property);

/// The same for an array that need not be chosen, and that must have the voxels of `main`.
Field optionalField(vtkAlgorithm* filter, int index, const Field& main, const char* property);

/// The array chosen for this index, among point and cell arrays. It is false if none was chosen.
Field chosenField(vtkAlgorithm* filter, int index, vtkImageData* image, const char* property);

/// The names of the arrays that a filter was told to use.
std::vector<std::string> chosenNames(vtkAlgorithm* filter);

/// Whether an image has a point or cell array of numbers by this name.
bool hasArray(vtkImageData* image, const std::string& name);

/// A filter's first array, without an error: where there is no such array, or no image yet, the
/// field is false and has the association that was asked for.
Field likelyField(vtkAlgorithm* filter, vtkImageData* image);

/// Where an optional array is expected, or nothing if none is chosen. The image may be null, or
/// not yet updated.
std::optional<Association> likelyAssociation(vtkAlgorithm* filter, int index, vtkImageData* image);

} // namespace eikonal::filters
