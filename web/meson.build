# build.py makes the page. This only lets the compilers and clang-tidy see the bridge.
static_library(
  'bridge',
  'bridge.c',
  c_args: strict_args + posix_args,
  include_directories: public_include,
)
