# With -Dfuzz=true each target is a libFuzzer program. Otherwise it replays its kept inputs.
foreach target : ['blocks', 'editor', 'figures', 'json', 'modeline', 'repair', 'replace', 'text']
  program = executable(
    target,
    [target + '.c', 'fuzz.c', target == 'editor' ? editor_sources : []] + (get_option('fuzz') ? [] : ['replay.c']),
    include_directories: cli_include,
    c_args: strict_args + posix_args,
    link_args: get_option('fuzz') ? ['-fsanitize=fuzzer'] : [],
    dependencies: internal_dep,
  )
  inputs = meson.current_source_dir() / 'inputs' / target
  if not get_option('fuzz') and import('fs').is_dir(inputs)
    test(target, program, args: inputs, suite: 'fuzz')
  endif
endforeach
