#pragma once

#include <QList>

class pqOutputPort;
class pqPipelineSource;
class pqView;

namespace eikonal::workspace {

/// Adds a segmentation of a scan, with no points.
pqPipelineSource* addSegmentation(pqOutputPort* scan);

/// Shows a segmentation in a new tab: three slices and its surfaces, or a flat image alone.
void layOutViews(pqPipelineSource* segmentation);

/// Closes views, and the tabs that this leaves empty.
void closeViews(const QList<pqView*>& views);

} // namespace eikonal::workspace
