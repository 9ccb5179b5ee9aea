# These allocate nothing, do no I/O and need no jansson.
core_sources = files(
  'timing/formula.c',
  'timing/tables.c',
  'codec/base.c',
  'codec/base_fields.c',
  'codec/cta_fields.c',
  'codec/descriptor_fields.c',
  'codec/displayid.c',
  'codec/displayid_fields.c',
  'codec/extension.c',
  'codec/likeness.c',
  'codec/modes.c',
  'codec/node.c',
  'codec/record.c',
  'codec/text.c',
  'codec/value.c',
  'codec/vendor_fields.c',
  'codec/walk.c',
  'check/base.c',
  'check/check.c',
  'check/cta.c',
  'check/descriptor.c',
  'check/displayid.c',
  'check/hdmi.c',
  'check/message.c',
  'check/rules.c',
  'check/timing.c',
)

hosted_sources = files(
  'panel/datasheet.c',
  'panel/diff.c',
  'panel/dump.c',
  'panel/memory.c',
  'panel/plausibility.c',
  'panel/priors.c',
  'panel/repair.c',
  'panel/repair_rank.c',
  'panel/repair_twin.c',
  'panel/repair_vote.c',
  'panel/review.c',
  'panel/summary.c',
  'format/bytemap.c',
  'format/changes.c',
  'format/connector.c',
  'format/encodings.c',
  'format/escape.c',
  'format/harvest.c',
  'format/headlines.c',
  'format/input.c',
  'format/json_datasheet.c',
  'format/json_document.c',
  'format/json_encode.c',
  'format/json_leaves.c',
  'format/json_value.c',
  'format/plain.c',
  'format/read.c',
  'format/remarks.c',
  'format/report.c',
  'format/row_counters.c',
  'format/row_scan.c',
  'format/rows.c',
  'format/suggest.c',
  'format/table_figures.c',
  'format/table_place.c',
  'format/table_read.c',
  'format/table_scan.c',
  'format/table_write.c',
  'format/write.c',
)

internal_include = include_directories('.')

libedid = both_libraries(
  'edid',
  core_sources + hosted_sources,
  c_args: strict_args,
  include_directories: [public_include, internal_include],
  dependencies: jansson,
  gnu_symbol_visibility: 'hidden',
  version: meson.project_version(),
  install: true,
)

libedid_dep = declare_dependency(
  include_directories: public_include,
  link_with: get_option('default_library') == 'static' ? libedid.get_static_lib() : libedid.get_shared_lib(),
)
meson.override_dependency('libedid', libedid_dep)

# The command and the tests also use what is not exported.
internal_dep = declare_dependency(
  include_directories: [public_include, internal_include],
  link_with: libedid.get_static_lib(),
  dependencies: jansson,
)

import('pkgconfig').generate(
  libedid,
  name: 'libedid',
  filebase: 'libedid',
  description: 'Decode, check and generate EDIDs',
)
