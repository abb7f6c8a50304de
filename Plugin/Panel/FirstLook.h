#pragma once

class pqDataRepresentation;
class pqPipelineSource;

namespace eikonal::panel {

/// Colours an output as Apply first shows it, by the filter's hint for that port. Left alone,
/// ParaView would keep the input's array, so that the result looks like the input.
///
///     <FirstLook port="0" array="Speed" preset="Grayscale" opacity="1" table_port="2"/>
///     <FirstLook array="ArrivalTime" preset="Viridis" with_fronts="1"/>
///     <FirstLook color="#ff40c0" line_width="3"/>
///
/// A preset replaces only ParaView's default colours. State files and scripts are left as they are.
void giveFirstLook(pqPipelineSource* source, pqDataRepresentation* shown, int port);

} // namespace eikonal::panel
