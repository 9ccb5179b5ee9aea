# These allocate nothing, do no I/O and need no jansson.
core_sources = files(
  'util/text.c',
  'timing/formula.c',
  'timing/ovt.c',
  'timing/phrase.c',
  'timing/tables.c',
  'codec/base.c',
  'codec/bits.c',
  'codec/descriptor.c',
  'codec/displayid.c',
  'codec/extension.c',
  'codec/facts.c',
  'codec/identity.c',
  'codec/linux.c',
  'codec/luminance.c',
  'codec/mode_lists.c',
  'codec/mode_traits.c',
  'codec/modes.c',
  'codec/recognize.c',
  'codec/summary.c',
  'codec/texts.c',
  'fields/base.c',
  'fields/choices.c',
  'fields/cta.c',
  'fields/cta_audio.c',
  'fields/cta_vendor.c',
  'fields/descriptor.c',
  'fields/device.c',
  'fields/displayid.c',
  'fields/extension.c',
  'fields/node.c',
  'fields/record.c',
  'fields/timings.c',
  'fields/value.c',
  'fields/vendor.c',
  'fields/walk.c',
  'check/base.c',
  'check/check.c',
  'check/copies.c',
  'check/cta.c',
  'check/descriptor.c',
  'check/displayid.c',
  'check/extensions.c',
  'check/hdmi.c',
  'check/linux.c',
  'check/message.c',
  'check/rules.c',
  'check/survey.c',
  'check/timing.c',
  'makers/makers.c',
)

hosted_sources = files(
  'util/escape.c',
  'util/lines.c',
  'util/memory.c',
  'util/suggest.c',
  'dump/datasheet.c',
  'dump/dump.c',
  'dump/input.c',
  'dump/link.c',
  'dump/notes.c',
  'dump/review.c',
  'json/datasheet.c',
  'json/document.c',
  'json/encode.c',
  'json/leaves.c',
  'json/migrate.c',
  'json/value.c',
  'datasheet/body.c',
  'datasheet/interface.c',
  'datasheet/labels.c',
  'datasheet/model.c',
  'datasheet/optics.c',
  'datasheet/row.c',
  'datasheet/sizes.c',
  'datasheet/table.c',
  'datasheet/table_figures.c',
  'datasheet/table_place.c',
  'datasheet/table_read.c',
  'datasheet/table_scan.c',
  'datasheet/table_sides.c',
  'datasheet/timing.c',
  'read/connector.c',
  'read/documents.c',
  'read/encodings.c',
  'read/evidence.c',
  'read/finds.c',
  'read/numbers.c',
  'read/plain.c',
  'read/read.c',
  'read/rows.c',
  'read/scan.c',
  'read/sheets.c',
  'read/stream.c',
  'edit/blocks.c',
  'edit/board_timings.c',
  'edit/draft.c',
  'edit/draft_displayid.c',
  'edit/edit.c',
  'edit/effects.c',
  'edit/features.c',
  'edit/generate.c',
  'edit/interface.c',
  'edit/links.c',
  'edit/modeline.c',
  'edit/modes.c',
  'edit/path.c',
  'edit/rates.c',
  'edit/swap_compare.c',
  'edit/swap_merge.c',
  'edit/typical.c',
  'repair/agreement.c',
  'repair/classes.c',
  'repair/diff.c',
  'repair/erased.c',
  'repair/plausibility.c',
  'repair/priors.c',
  'repair/rank.c',
  'repair/repair.c',
  'repair/twin.c',
  'repair/vote.c',
  'write/modeline.c',
  'write/override.c',
  'write/override_request.c',
  'write/write.c',
  'report/bytemap.c',
  'report/changes.c',
  'report/checklist.c',
  'report/diagram.c',
  'report/digest.c',
  'report/figures.c',
  'report/headlines.c',
  'report/html.c',
  'report/remarks.c',
  'report/report.c',
  'report/table.c',
  'search/search.c',
  'api/diff.c',
  'api/dump.c',
  'api/edit.c',
  'api/input.c',
  'api/override.c',
  'api/repair.c',
  'api/sheet.c',
  'api/swap.c',
  'api/write.c',
)

makers = custom_target(
  output: 'makers.inc',
  command: [import('python').find_installation(), files('makers/makers.py'), '@OUTPUT@', get_option('pnp_ids')],
)

internal_include = include_directories('.')

cc = meson.get_compiler('c')

# A section for each function and table lets a program link only what it calls.
compiling = {
  'c_args': strict_args + cc.get_supported_arguments('-ffunction-sections', '-fdata-sections'),
  'include_directories': [public_include, internal_include],
  'gnu_symbol_visibility': 'hidden',
}
core = static_library('core', core_sources, makers, pic: true, kwargs: compiling)

libraries = {}
foreach name, parts : {'edid-core': [[], []], 'edid': [hosted_sources, jansson]}
  map = meson.current_source_dir() / 'lib' + name + '.map'
  libraries += {
    name: both_libraries(
      name,
      parts[0],
      dependencies: parts[1],
      link_whole: core,
      link_args: host_machine.system() in ['darwin', 'windows'] ? [] : ['-Wl,--version-script=' + map],
      link_depends: map,
      version: meson.project_version(),
      install: true,
      kwargs: compiling,
    ),
  }
endforeach

dependencies = {}
foreach name, description : {
  'edid': 'Decode, check and generate EDIDs',
  'edid-core': 'Decode and check EDIDs, with no allocation and no other library',
}
  both = libraries[name]
  dependencies += {
    name: declare_dependency(
      include_directories: public_include,
      link_with: get_option('default_library') == 'static' ? both.get_static_lib() : both.get_shared_lib(),
    ),
  }
  meson.override_dependency('lib' + name, dependencies[name])
  import('pkgconfig').generate(both, name: 'lib' + name, filebase: 'lib' + name, description: description)
endforeach
libedid_dep = dependencies['edid']
libedid_core_dep = dependencies['edid-core']

# The command also uses lib/util, and the tests all that is not exported.
internal_dep = declare_dependency(
  include_directories: [public_include, internal_include],
  link_with: libraries['edid'].get_static_lib(),
  dependencies: jansson,
)
