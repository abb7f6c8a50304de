#include "Segments.h"

#include "Filters/Support/Palette.h"

#include <cmath>

namespace eikonal::workspace {

Segments Segments::of(vtkSMProxy* segmentation, const std::vector<int>& marked) {
  Segments segments;
  for (const int label : marked) {
    segments.names_[label] = "";
  }
  const QVariantList names = panel::valuesOf(segmentation, "SegmentNames");
  for (int n = 0; n + 1 < names.size(); n += 2) {
    segments.names_[names[n].toInt()] = names[n + 1].toString();
  }
  segments.names_.erase(0);
  if (segments.names_.empty()) {
    segments.names_[1] = "";
  }
  const QVariantList colours = panel::valuesOf(segmentation, "SegmentColors");
  for (int n = 0; n + 3 < colours.size(); n += 4) {
    const auto part = [&](int index) { return qBound(0.F, colours[n + index].toFloat(), 1.F); };
    segments.chosenColours_[colours[n].toInt()] = QColor::fromRgbF(part(1), part(2), part(3));
  }
  return segments;
}

panel::Values Segments::values() const {
  QVariantList names;
  for (const int label : labels()) {
    names += QVariantList{QString::number(label), nameOf(label)};
  }
  QVariantList colours;
  for (const auto& [label, colour] : chosenColours_) {
    colours +=
        QVariantList{label, colour.red() / 255.0, colour.green() / 255.0, colour.blue() / 255.0};
  }
  return {{"SegmentNames", names}, {"SegmentColors", colours}};
}

std::vector<int> Segments::labels() const {
  std::vector<int> labels;
  for (const auto& [label, name] : names_) {
    labels.push_back(label);
  }
  return labels;
}

QString Segments::nameOf(int label) const {
  const auto named = names_.find(label);
  const bool hasName = named != names_.end() && !named->second.isEmpty();
  return hasName ? named->second : QString("Segment %1").arg(label);
}

QColor Segments::colourOf(int label) const {
  if (const auto chosen = chosenColours_.find(label); chosen != chosenColours_.end()) {
    return chosen->second;
  }
  const auto [red, green, blue] = filters::colourOfLabel(label, {});
  return {qRound(255 * red), qRound(255 * green), qRound(255 * blue)};
}

int Segments::add() {
  int label = 1;
  while (names_.count(label) > 0) {
    ++label;
  }
  names_[label] = "";
  return label;
}

void Segments::remove(int label) {
  names_.erase(label);
  chosenColours_.erase(label);
}

Volumes Volumes::of(vtkSMProxy* segmentation) {
  Volumes volumes;
  const QVariantList triples = panel::valuesOf(segmentation, "VolumeCurves");
  for (int n = 0; n + 2 < triples.size(); n += 3) {
    volumes.curves[triples[n].toInt()].push_back(triples[n + 2].toDouble());
  }
  volumes.unit = panel::valuesOf(segmentation, "VolumeUnit").value(0).toString();
  volumes.unit.replace('2', QChar(0xb2)); // A raised 2.
  return volumes;
}

QString Volumes::describe(double volume) const {
  const QString number =
      volume < 100 ? QString::number(volume, 'g', 3) : QString::number(volume, 'f', 0);
  return (number + ' ' + unit).trimmed();
}

} // namespace eikonal::workspace
