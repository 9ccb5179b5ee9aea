public_include = include_directories('..')

install_headers(
  'base.h',
  'check.h',
  'common.h',
  'cta.h',
  'displayid.h',
  'edid.h',
  'extension.h',
  'fields.h',
  'format.h',
  'modes.h',
  'timing.h',
  subdir: 'edid',
)
