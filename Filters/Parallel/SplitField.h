#pragma once

#include "Core/Filters/Seeds/CentralPoint.h"
#include "Core/Filters/Seeds/Seeding.h"
#include "Filters/Parallel/SplitImage.h"

namespace eikonal::filters {

/// An array of a split image. Each function does for the whole array what its namesake in Core
/// does, with the same warnings and errors, so all ranks must call it together.
///
/// An `isOpenHere` takes the index of a voxel in this rank's piece.
class SplitField {
public:
  /// Calls `pick` on each rank whose piece is not empty. Gives nothing if there is no such rank, or
  /// if they pick different arrays.
  static std::optional<SplitField> of(const SplitImage& image, const std::function<Field()>& pick);

  const SplitImage& image() const { return image_; }
  const Layout& layout() const { return image_.layout(geometry_.association()); }

  /// This rank's part, which is false if the piece is empty.
  const Field& piece() const { return piece_; }

  /// Of the whole image.
  const Geometry& geometry() const { return geometry_; }

  std::string name() const;

  /// The speeds of this rank's piece.
  template <typename Real>
  Values<Real> speeds(const Field& mask, Messages& messages, SpeedMeaning meaning) const;

  /// The masked values of the box that this rank owns.
  Buffer<float> ownValues(const Field& mask, Messages& messages) const;

  /// The way back: from values of that box to those of this rank's piece.
  Buffer<float> toPiece(Buffer<float> owned, Monitor& monitor) const;

  Index countNotFinite(Monitor& monitor) const;

  /// Takes the index of a voxel in the whole image, and knows the answer around these points.
  IsOpen isOpenAt(const std::vector<Place>& points, const IsOpen& isOpenHere) const;

  /// As Seeding::collect. Of a seed array, each rank gets the seeds that it owns.
  std::vector<Seed> seeds(const Seeding& seeding, const IsOpen& isOpenHere) const;

  Point centralPoint(bool anyValue, double share) const;

private:
  SplitField(const SplitImage& image, const Field& piece, Association association);

  IsOpen isOpenAround(const std::vector<Position>& positions, const IsOpen& isOpenHere) const;
  std::vector<Seed> paintedSeeds(const IsOpen& isOpenHere, Messages& messages) const;

  const Box& held() const { return layout().held[image_.group().rank()]; }
  const Box& own() const { return layout().owned[image_.group().rank()]; }

  const SplitImage& image_;
  Field piece_;
  Geometry geometry_;
};

} // namespace eikonal::filters
