cmocka = dependency('cmocka', required: wants_tests)
if not cmocka.found()
  subdir_done()
endif

foreach name, extra_sources : {
  'api': [],
  'check': [],
  'codec': [],
  'distribution': files('../cli/system/distribution.c'),
  'eeprom': files('../cli/system/eeprom.c'),
  'json': [],
  'timing': [],
}
  program = executable(
    'test-' + name,
    ['unit' / name + '.c', 'unit/support.c', extra_sources],
    c_args: [
      '-DFIXTURES="@0@"'.format(meson.current_source_dir() / 'fixtures'),
      '-Wno-missing-field-initializers',
    ],
    include_directories: '../cli',
    dependencies: [internal_dep, cmocka],
  )
  tap = {'CMOCKA_MESSAGE_OUTPUT': 'TAP'}
  test(name, program, env: tap, protocol: 'tap', suite: 'unit', timeout: 300)
endforeach

executable('bench-blocks', 'bench/blocks.c', dependencies: internal_dep)
executable(
  'count-priors',
  'tools/count_priors.c',
  dependencies: [internal_dep, meson.get_compiler('c').find_library('m', required: false)],
)
executable('edit-all', 'tools/edit_all.c', dependencies: libedid_dep)
executable('print-modes', 'tools/modes.c', dependencies: internal_dep)
executable('print-range', 'tools/range.c', dependencies: internal_dep)
executable('print-schema', 'tools/schema.c', dependencies: internal_dep)
executable('print-summary', 'tools/summary.c', dependencies: libedid_core_dep)
executable('round-trip', 'tools/round_trip.c', dependencies: internal_dep)

foreach name, library : {'compositor': libedid_core_dep, 'kvm': libedid_core_dep, 'repair_log': libedid_dep}
  executable(name, '../docs/examples' / name + '.c', c_args: strict_args, dependencies: library)
endforeach

if not libedit.found()
  subdir_done()
endif

starving = ['-Wl,--wrap=malloc', '-Wl,--wrap=calloc', '-Wl,--wrap=realloc']
if meson.get_compiler('c').has_multi_link_arguments(starving)
  executable(
    'edid-starved',
    'tools/starve.c',
    objects: edid.extract_all_objects(recursive: false),
    link_args: starving,
    dependencies: cli_deps,
  )
endif

# The Python that runs meson, since that is the one that the system's packages are for.
python = import('python').find_installation()

foreach suite, names : {
  'command': [
    'check',
    'datasheet',
    'decode',
    'edit',
    'evidence',
    'examples',
    'explain',
    'effects',
    'find',
    'fixtures',
    'generate',
    'hardship',
    'input',
    'linux',
    'manual',
    'override',
    'readers',
    'repair',
    'summary',
    'swap',
    'tables',
    'usage',
    'vendors',
    'wishes',
  ],
  'corpus': ['effects', 'explain', 'oracle', 'reference', 'repair', 'samples', 'sheets', 'verdicts', 'wishes'],
  'browser': ['firefox', 'page'],
  'deb': ['packages'],
  'package': ['install', 'portable'],
  'kernel': ['debian', 'kernel', 'probe'],
}
  foreach name : names
    test(
      name,
      python,
      args: ['-B', files('tap.py'), '@0@.test_@1@'.format(suite, name)],
      env: {'EDID_BUILD': meson.project_build_root(), 'EDID_SANITIZERS': get_option('b_sanitize')},
      protocol: 'tap',
      suite: suite,
      timeout: 1200,
    )
  endforeach
endforeach

# These four need more than the project's dependencies, which their tasks in './dev' fetch.
add_test_setup('usual', exclude_suites: ['browser', 'deb', 'kernel', 'package'], is_default: true)
add_test_setup('all')
