cli_include = include_directories('.')

# The shell's commands need no terminal, so a fuzz target runs them too.
editor_sources = files('editor/editor.c', 'editor/words.c', 'advice.c', 'system/terminal.c')

cli_sources = editor_sources + files(
  'collection.c',
  'command.c',
  'commands/check.c',
  'commands/datasheet.c',
  'commands/decode.c',
  'commands/diff.c',
  'commands/edit.c',
  'commands/encode.c',
  'commands/explain.c',
  'commands/find.c',
  'commands/flash.c',
  'commands/generate.c',
  'commands/list.c',
  'commands/override.c',
  'commands/repair.c',
  'commands/swap.c',
  'commands/table.c',
  'editor/shell.c',
  'main.c',
  'source.c',
  'system/archive.c',
  'system/distribution.c',
  'system/eeprom.c',
  'system/files.c',
  'system/i2c.c',
  'system/pdf.c',
  'system/sysfs.c',
  'writer.c',
)

if not libedit.found()
  subdir_done()
endif

cli_deps = [internal_dep, libedit]
if libarchive.found()
  soname = host_machine.system() == 'darwin' ? 'libarchive.13.dylib' : 'libarchive.so.13'
  cli_deps += [
    libarchive.partial_dependency(compile_args: true, includes: true),
    meson.get_compiler('c').find_library('dl', required: false),
    declare_dependency(compile_args: '-DARCHIVE_LIBRARY="@0@"'.format(soname)),
  ]
endif

install_data(
  'completion/edid.bash',
  rename: 'edid',
  install_dir: get_option('datadir') / 'bash-completion/completions',
)
install_data(
  'completion/edid.zsh',
  rename: '_edid',
  install_dir: get_option('datadir') / 'zsh/site-functions',
)
