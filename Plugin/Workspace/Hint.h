#pragma once

#include <QString>

namespace eikonal::workspace {

class Workspace;

/// What the user can do next, in a sentence or two.
QString hintFor(const Workspace& workspace);

} // namespace eikonal::workspace
