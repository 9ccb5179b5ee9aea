cli_sources = files(
  'check.c',
  'command.c',
  'decode.c',
  'encode.c',
  'files.c',
  'main.c',
  'makers.c',
  'pdf.c',
  'source.c',
  'table.c',
  'terminal.c',
  'writer.c',
)
