"""Runs a command, then prints its seconds and its peak megabytes on a last line.

A process inherits its parent's peak memory, so the parent has to be as small as this one.
"""

import os
import sys
import time

if __name__ == "__main__":
    start = time.perf_counter()
    _, status, usage = os.wait4(os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ), 0)
    seconds = time.perf_counter() - start
    # macOS counts bytes, and Linux kilobytes.
    print(f"\n{seconds} {usage.ru_maxrss / (2**20 if sys.platform == 'darwin' else 2**10)}")
    sys.exit(os.waitstatus_to_exitcode(status))
