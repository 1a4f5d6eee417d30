include(CMakePackageConfigHelpers)

# The public headers (docs/extending.md). What they declare keeps working in every later version.
set(tailsim_public_headers
  cli/program.hpp
  core/constants.hpp core/gev.hpp core/gpd.hpp core/hash.hpp core/parameters.hpp core/random.hpp
  core/special.hpp core/version.hpp
  estimators/plain_method.hpp estimators/sample.hpp
  estimators/status.hpp estimators/target.hpp)
foreach(header IN LISTS tailsim_public_headers)
  cmake_path(GET header PARENT_PATH folder)
  install(FILES ${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/tailsim/${folder})
endforeach()

# The installed tree can be moved as a whole.
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(tailsim_program PROPERTIES INSTALL_RPATH "$ORIGIN/${bin_to_lib}")
# Clusters keep HDF5 and the rest in module folders, which a batch job may not have loaded.
set_target_properties(tailsim PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)

install(TARGETS tailsim_program)
install(TARGETS tailsim EXPORT tailsim)
install(DIRECTORY configs examples DESTINATION ${CMAKE_INSTALL_DATADIR}/tailsim)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/tailsim)
install(FILES README.md LICENSE CITATION.cff DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/tailsim)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/tailsim)
install(EXPORT tailsim NAMESPACE tailsim:: FILE tailsimConfig.cmake DESTINATION ${package_dir})
# A program written for one version works with any later one.
write_basic_package_version_file(tailsimConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/tailsimConfigVersion.cmake DESTINATION ${package_dir})
