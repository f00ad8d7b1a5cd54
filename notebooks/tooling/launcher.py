"""Starts the kernel in a build folder that outlives it: `launcher.py BUILDS KERNEL ARGUMENTS…`.

On its own, the kernel builds in a new temporary folder, and so compiles the library at every
start. Kernels cannot share a folder, so each takes the first one that no running kernel has locked.
"""

import os
import subprocess
import sys
from pathlib import Path


def try_to_lock(descriptor: int) -> bool:
    """Takes a lock that the system releases when the process ends, however it ends."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError:
        return False
    return True


def claim_folder(builds: Path) -> Path | None:
    """A free folder; none where the file system has no locks."""
    for number in range(1, 17):
        folder = builds / str(number)
        builds.mkdir(parents=True, exist_ok=True)
        descriptor = os.open(folder.with_suffix(".lock"), os.O_CREAT | os.O_RDWR)
        if try_to_lock(descriptor):
            os.set_inheritable(descriptor, True)
            folder.mkdir(exist_ok=True)
            return folder
        os.close(descriptor)
    return None


def find_standard_library() -> None:
    """A cell finds Rust's library by a relative path that is right only under the root folder."""
    folder = subprocess.check_output(["rustc", "--print", "target-libdir"], text=True).strip()
    name = "DYLD_FALLBACK_LIBRARY_PATH" if sys.platform == "darwin" else "LD_LIBRARY_PATH"
    os.environ[name] = os.pathsep.join(filter(None, [os.environ.get(name), folder]))


def main() -> None:
    builds, *command = sys.argv[1:]
    if folder := claim_folder(Path(builds)):
        os.environ["EVCXR_TMPDIR"] = str(folder)
        find_standard_library()
    # The kernel overwrites any registration called "rust" that it finds on this path.
    os.environ["JUPYTER_PATH"] = builds
    if sys.platform == "win32":
        sys.exit(subprocess.call(command))
    os.execv(command[0], command)


if __name__ == "__main__":
    main()
