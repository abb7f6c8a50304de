add_library(Survey MODULE SurveyLibrary.cpp)
target_link_libraries(Survey PRIVATE Eikonal::Core)
target_compile_options(Survey PRIVATE ${EIKONAL_WARNINGS})

find_package(hwy REQUIRED)
add_library(Probes MODULE Peers/Probes.cpp)
target_link_libraries(Probes PRIVATE Eikonal::Core hwy::hwy)
target_compile_options(Probes PRIVATE ${EIKONAL_WARNINGS})

add_library(Segmentation MODULE Segmentation/Current.cpp)
target_link_libraries(Segmentation PRIVATE Eikonal::Core)
target_compile_options(Segmentation PRIVATE ${EIKONAL_WARNINGS})
