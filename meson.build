project(
  'libedid',
  'c',
  version: '1.2.0',
  license: 'MIT AND CC-BY-4.0', # The second is for the frequencies in lib/repair/priors.c.
  meson_version: '>= 0.61',
  default_options: ['c_std=c11', 'warning_level=3', 'buildtype=debugoptimized'],
)

# Tests are exempt from these.
strict_args = meson.get_compiler('c').get_supported_arguments(
  '-Wconversion',
  '-Wshadow',
  '-Wstrict-prototypes',
  '-Wmissing-prototypes',
  '-Wvla',
)
posix_args = ['-D_XOPEN_SOURCE=700', '-D_DEFAULT_SOURCE']

# A project that only wants the library gets nothing else unless it asks.
wants_cli = get_option('cli').disable_auto_if(meson.is_subproject())
wants_tests = get_option('tests').disable_auto_if(meson.is_subproject())

jansson = dependency('jansson', version: '>= 2.14')
libedit = dependency('libedit', required: wants_cli)
libarchive = dependency('libarchive', required: get_option('archives').disable_auto_if(not libedit.found()))

subdir('include/edid')
subdir('lib')

subdir('cli')
if libedit.found()
  edid = executable(
    'edid',
    cli_sources,
    c_args: strict_args + posix_args,
    include_directories: cli_include,
    dependencies: cli_deps,
    install: true,
  )
elif not wants_cli.disabled()
  warning('libedit was not found, so the edid command will not be built')
endif

subdir('man')
install_data('docs/edid.schema.json', install_dir: get_option('datadir') / 'libedid')

if not wants_tests.disabled()
  subdir('tests')
  subdir('fuzz')
  subdir('web')
endif
