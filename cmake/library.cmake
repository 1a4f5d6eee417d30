set(tailsim_folders core estimators scenarios runner analysis cli)

# Headers sit beside their sources; these links let the tree include them as <tailsim/...>.
set(tailsim_include_dir ${PROJECT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${tailsim_include_dir}/tailsim)
set(tailsim_sources)
foreach(folder IN LISTS tailsim_folders)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${tailsim_include_dir}/tailsim/${folder} SYMBOLIC)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
  list(APPEND tailsim_sources ${sources})
endforeach()
list(REMOVE_ITEM tailsim_sources ${PROJECT_SOURCE_DIR}/cli/main.cpp)

# One TAILSIM_COMMAND(name) line for each file in cli/commands.
file(GLOB commands CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/cli/commands/*.cpp)
list(TRANSFORM commands REPLACE "^.*/([a-z_]+)\\.cpp$" "TAILSIM_COMMAND(\\1)\n")
string(JOIN "" commands ${commands})
file(CONFIGURE OUTPUT ${tailsim_include_dir}/tailsim/commands.inc CONTENT "${commands}")

add_library(tailsim STATIC ${tailsim_sources})
add_library(tailsim::tailsim ALIAS tailsim)
target_include_directories(tailsim PUBLIC $<BUILD_INTERFACE:${tailsim_include_dir}>)
target_link_libraries(tailsim PRIVATE tailsim_dependencies)
tailsim_compile_options(tailsim)
set_source_files_properties(core/version.cpp PROPERTIES
  COMPILE_DEFINITIONS TAILSIM_VERSION="${PROJECT_VERSION}")
set_source_files_properties(cli/shipped.cpp PROPERTIES
  COMPILE_DEFINITIONS TAILSIM_SOURCE_CONFIGS="${PROJECT_SOURCE_DIR}/configs")
