"""Runs one module of tests, and reports each in TAP for meson. Usage: tap.py MODULE [TEST]"""

import sys
import unittest


def each_test(suite):
    for entry in suite:
        yield from each_test(entry) if isinstance(entry, unittest.TestSuite) else [entry]


def main():
    tests = list(each_test(unittest.defaultTestLoader.loadTestsFromName(".".join(sys.argv[1:]))))
    failed = False
    print(f"1..{len(tests)}")
    for number, test in enumerate(tests, 1):
        result = unittest.TestResult()
        test.run(result)
        for case, trace in (result.errors + result.failures)[:5]:
            print(case, trace, sep="\n", file=sys.stderr)
        failed |= not result.wasSuccessful()
        skip = f" # SKIP {result.skipped[0][1]}" if result.skipped else ""
        verdict = "ok" if result.wasSuccessful() else "not ok"
        print(f"{verdict} {number} {test.id().split('.')[-1]}{skip}", flush=True)
    return failed


sys.exit(main())
