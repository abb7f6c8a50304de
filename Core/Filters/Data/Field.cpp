#include "Core/Filters/Data/Field.h"

#include "Core/Runtime/Error.h"

#include <algorithm>

namespace eikonal::filters {
namespace {

/// The image's arrays, those of the preferred association first.
std::vector<Field> fieldsOf(const ImagePtr& image, Association preferred) {
  const Association other =
      preferred == Association::Cells ? Association::Points : Association::Cells;
  std::vector<Field> fields;
  for (const Association association : {preferred, other}) {
    for (const Array& array : image->on(association).arrays) {
      fields.push_back({image, &array, association});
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

/// The chosen array, or none if the choice is blank.
Field find(const std::vector<Field>& fields, const Choice& choice, const char* property) {
  const auto found = std::find_if(fields.begin(), fields.end(), [&](const Field& field) {
    return choice.role ? field.array->has(*choice.role)
                       : !choice.name.empty() && field.name() == choice.name;
  });
  if (found != fields.end()) {
    return *found;
  }
  if (!choice.hasName()) {
    return {};
  }
  throw Error("The image has no array \"", choice.name, "\". Set ", property,
              " to one that it has: ", listNames(fields), ".");
}

Field checked(const Field& field) {
  if (field) {
    checkLength(*field.array, field.image->voxels(field.association).voxelCount());
  }
  return field;
}

/// What stands in for a blank choice, if anything does.
Field defaultAmong(const std::vector<Field>& fields) {
  const Field scalars = find(fields, {"", Role::Scalars}, "");
  return scalars || fields.size() != 1 ? scalars : fields.front();
}

} // namespace

void checkLength(const Array& array, Index voxels) {
  if (array.tuples != voxels) {
    throw Error("The array \"", array.name, "\" has ", array.tuples, " values for ", voxels,
                " voxels. Give it one for each.");
  }
}

Field requiredField(const ImagePtr& image, const Choice& choice, const char* property) {
  checkIsNotEmpty(*image);
  const std::vector<Field> fields = fieldsOf(image, choice.association);
  const Field chosen = find(fields, choice, property);
  if (const Field field = chosen ? chosen : defaultAmong(fields)) {
    return checked(field);
  }
  if (fields.empty()) {
    throw Error("The image has no array. Add a point or cell array to use as ", property, ".");
  }
  throw Error("The image has several arrays and no active scalars. Set ", property, " to one of ",
              listNames(fields), ".");
}

Field optionalField(const Field& main, const Choice& choice, const char* property) {
  const Field field = find(fieldsOf(main.image, main.association), choice, property);
  if (field && field.association != main.association) {
    throw Error(property, " \"", field.name(), "\" and \"", main.name(),
                "\" must both be point arrays or both cell arrays. ",
                "Convert one with Cell Data to Point Data.");
  }
  return checked(field);
}

Field chosenField(const ImagePtr& image, const Choice& choice, const char* property) {
  return checked(find(fieldsOf(image, choice.association), choice, property));
}

Field namedField(const ImagePtr& image, Association association, const std::string& name) {
  const Array* array = image->on(association).find(name);
  return array != nullptr && array->tuples == image->voxels(association).voxelCount()
             ? Field{image, array, association}
             : Field{};
}

std::optional<Association> likelyAssociation(const ImagePtr& image, const Choice& choice) {
  if (!choice.hasName()) {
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

Field likelyField(const ImagePtr& image, const Choice& choice) {
  Field none{image, nullptr, choice.association};
  try {
    return image != nullptr ? requiredField(image, choice, "") : none;
  } catch (const Error&) {
    return none;
  }
}

} // namespace eikonal::filters
