cli_sources = files(
  'check.c',
  'command.c',
  'decode.c',
  'diff.c',
  'edit.c',
  'eeprom.c',
  'encode.c',
  'files.c',
  'flash.c',
  'generate.c',
  'i2c.c',
  'list.c',
  'main.c',
  'makers.c',
  'override.c',
  'pdf.c',
  'repair.c',
  'shell.c',
  'source.c',
  'swap.c',
  'sysfs.c',
  'table.c',
  'terminal.c',
  'writer.c',
)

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
