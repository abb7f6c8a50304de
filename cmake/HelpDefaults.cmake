# Rewrites the defaults in the pages of the help, in the folder paraview_help. ParaView prints them
# as the XML has them, and there they take the forms that pvpython needs.

file(GLOB pages paraview_help/*.html)
foreach(page IN LISTS pages)
  file(READ "${page}" text)
  string(REPLACE ";;;0;" "The active scalars" text "${text}")
  string(REGEX REPLACE "[0-9];0;0;0;(None|Auto)" "\\1" text "${text}")
  file(WRITE "${page}" "${text}")
endforeach()
