add_library(Survey MODULE SurveyLibrary.cpp)
target_link_libraries(Survey PRIVATE Eikonal::Core)
target_compile_options(Survey PRIVATE ${EIKONAL_WARNINGS})
