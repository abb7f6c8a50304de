#include "Filters/Support/Field.h"

#include <vtkAlgorithm.h>
#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>

namespace eikonal::filters {
namespace {

/// What SetInputArrayToProcess was given.
struct Choice {
  std::string name;
  int attribute = -1;
  Association association = Association::Points;
};

Choice choiceOf(vtkAlgorithm* filter, int index) {
  vtkInformation* info = filter->GetInputArrayInformation(index);
  Choice choice;
  if (info->Has(vtkDataObject::FIELD_NAME()) != 0) {
    choice.name = info->Get(vtkDataObject::FIELD_NAME());
  } else if (info->Has(vtkDataObject::FIELD_ATTRIBUTE_TYPE()) != 0) {
    choice.attribute = info->Get(vtkDataObject::FIELD_ATTRIBUTE_TYPE());
  }
  if (info->Get(vtkDataObject::FIELD_ASSOCIATION()) == vtkDataObject::FIELD_ASSOCIATION_CELLS) {
    choice.association = Association::Cells;
  }
  return choice;
}

/// The image's numeric arrays, those of the preferred association first.
std::vector<Field> fieldsOf(vtkImageData* image, Association preferred) {
  const Association other =
      preferred == Association::Cells ? Association::Points : Association::Cells;
  std::vector<Field> fields;
  for (const Association association : {preferred, other}) {
    vtkDataSetAttributes* attributes = attributesOf(image, association);
    for (int i = 0; i < attributes->GetNumberOfArrays(); ++i) {
      const Field field{image, attributes->GetArray(i), association};
      if (field && field.array != attributes->GetGhostArray()) {
        fields.push_back(field);
      }
    }
  }
  return fields;
}

std::string listNames(const std::vector<Field>& fields) {
  std::string names;
  for (const Field& field : fields) {
    names += text(names.empty() ? "" : ", ", "\"", field.name(), "\"");
  }
  return fields.empty() ? "none" : names;
}

/// The chosen array, or none if the choice is blank. ParaView's panels call that "None".
Field find(const std::vector<Field>& fields, const Choice& choice, const char* property) {
  const auto found = std::find_if(fields.begin(), fields.end(), [&](const Field& field) {
    return choice.attribute >= 0
               ? attributesOf(field.image, field.association)->GetAttribute(choice.attribute) ==
                     field.array
               : !choice.name.empty() && field.name() == choice.name;
  });
  if (found != fields.end()) {
    return *found;
  }
  if (choice.name.empty() || choice.name == "None") {
    return {};
  }
  throw Error("The image has no array \"", choice.name, "\". Set ", property,
              " to one that it has: ", listNames(fields), ".");
}

Field checked(const Field& field) {
  const vtkIdType voxels = field.association == Association::Cells
                               ? field.image->GetNumberOfCells()
                               : field.image->GetNumberOfPoints();
  if (field.array->GetNumberOfTuples() != voxels) {
    throw Error("The array \"", field.name(), "\" has ", field.array->GetNumberOfTuples(),
                " values for ", voxels, " voxels. Give it one for each.");
  }
  return field;
}

} // namespace

vtkDataSetAttributes* attributesOf(vtkImageData* image, Association association) {
  return image->GetAttributes(association == Association::Cells ? vtkDataObject::CELL
                                                                : vtkDataObject::POINT);
}

std::string Field::name() const {
  return array->GetName() != nullptr ? array->GetName() : "";
}

Field requiredField(vtkAlgorithm* filter, int index, vtkImageData* image, const char* property) {
  if (image->GetNumberOfPoints() == 0) {
    throw Error("The image is empty. Give the filter an image with at least one voxel.");
  }
  const Choice choice = choiceOf(filter, index);
  const std::vector<Field> fields = fieldsOf(image, choice.association);
  for (const Choice& wanted : {choice, Choice{"", vtkDataSetAttributes::SCALARS}}) {
    if (const Field field = find(fields, wanted, property)) {
      return checked(field);
    }
  }
  if (fields.empty()) {
    throw Error("The image has no array. Add a point or cell array to use as ", property, ".");
  }
  if (fields.size() > 1) {
    throw Error("The image has several arrays and no active scalars. Set ", property, " to one of ",
                listNames(fields), ".");
  }
  return checked(fields.front());
}

Field optionalField(vtkAlgorithm* filter, int index, const Field& main, const char* property) {
  const Field field =
      find(fieldsOf(main.image, main.association), choiceOf(filter, index), property);
  if (field && field.association != main.association) {
    throw Error(property, " \"", field.name(), "\" and \"", main.name(),
                "\" must both be point arrays or both cell arrays. ",
                "Convert one with Cell Data to Point Data.");
  }
  return field ? checked(field) : field;
}

Field chosenField(vtkAlgorithm* filter, int index, vtkImageData* image, const char* property) {
  const Choice choice = choiceOf(filter, index);
  const Field field = find(fieldsOf(image, choice.association), choice, property);
  return field ? checked(field) : field;
}

std::vector<std::string> chosenNames(vtkAlgorithm* filter) {
  vtkInformationVector* choices =
      filter->GetInformation()->Get(vtkAlgorithm::INPUT_ARRAYS_TO_PROCESS());
  std::vector<std::string> names;
  for (int i = 0; choices != nullptr && i < choices->GetNumberOfInformationObjects(); ++i) {
    if (std::string name = choiceOf(filter, i).name; !name.empty()) {
      names.push_back(std::move(name));
    }
  }
  return names;
}

bool hasArray(vtkImageData* image, const std::string& name) {
  return image->GetPointData()->GetArray(name.c_str()) != nullptr ||
         image->GetCellData()->GetArray(name.c_str()) != nullptr;
}

std::optional<Association> likelyAssociation(vtkAlgorithm* filter, int index, vtkImageData* image) {
  const Choice choice = choiceOf(filter, index);
  if (choice.name.empty() || choice.name == "None") {
    return std::nullopt;
  }
  if (image != nullptr) {
    for (const Field& field : fieldsOf(image, choice.association)) {
      if (field.name() == choice.name) {
        return field.association;
      }
    }
  }
  return choice.association;
}

Field likelyField(vtkAlgorithm* filter, vtkImageData* image) {
  try {
    if (image != nullptr) {
      return requiredField(filter, 0, image, "");
    }
  } catch (const Error& error) {
    vtkDebugWithObjectMacro(filter, << error.what());
  }
  return {image, nullptr, choiceOf(filter, 0).association};
}

} // namespace eikonal::filters
