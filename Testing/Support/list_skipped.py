"""Lists the tests that were skipped, and why, from the JUnit report of a run of CTest.

A whole test of CTest's may be skipped, or single tests within a Python file that passes.
"""

import re
import sys
from xml.etree import ElementTree

# As run_pytest.py, a test that CMake leaves out, and GoogleTest give their reasons.
OURS = re.compile(r"^Skipped(?: (\S.*?))? because: (.*)$", re.MULTILINE)
GOOGLE = re.compile(r": Skipped\n(.+)")


def skipped_in(report):
    """Each reason, with the names of its tests."""
    reasons = {}
    for test in ElementTree.parse(report).iter("testcase"):
        output = test.findtext("system-out") or ""
        found = OURS.findall(output) + [("", reason) for reason in GOOGLE.findall(output)]
        if not found and test.find("skipped") is not None:
            found = [("", test.find("skipped").get("message"))]
        for part, reason in dict.fromkeys(found):  # Under MPI, each rank says it.
            reasons.setdefault(reason, []).append(f"{test.get('name')} {part}".strip())
    return reasons


if __name__ == "__main__":
    skipped = skipped_in(sys.argv[1])
    count = sum(map(len, skipped.values()))
    print(f"\nSkipped tests: {count or 'none'}")
    for reason, names in sorted(skipped.items()):
        print(f"  {reason}", *sorted(names), sep="\n    ")
