"""Makes the live server rebuild when a file that the build reads changes."""

import os
from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

from mkdocs.livereload import LiveReloadServer
from watchdog.events import FileSystemEvent, FileSystemEventHandler


class Watcher(FileSystemEventHandler):
    """Watches folders, and passes on the events that concern the build by touching a file that the server watches.

    The server's own watch of a file ends for good when the file is absent for a moment, as in some editors' saves
    and in a git checkout; and its watch of the folder would rebuild for every log file beside the .bib file.
    """

    def __init__(self, server: LiveReloadServer) -> None:
        self._server = server
        self._signal_folder = TemporaryDirectory(prefix="bibdocs_")
        self._files: frozenset[Path] = frozenset()
        self._folders: frozenset[Path] = frozenset()
        self._scheduled: set[tuple[Path, bool]] = set()
        server.watch(self._signal_folder.name)

    def watch(self, paths: Iterable[Path], docs_dir: str) -> None:
        """Adds files, and folders that may gain .bib files. The server itself watches the docs folder."""
        for path in {Path(os.path.realpath(path)) for path in paths}:
            if path.is_relative_to(os.path.realpath(docs_dir)):
                continue
            is_folder = path.is_dir()
            if is_folder:
                self._folders |= {path}
            else:
                self._files |= {path}
            folder = path if is_folder else path.parent
            if folder.is_dir() and (folder, is_folder) not in self._scheduled:
                self._scheduled.add((folder, is_folder))
                self._server.observer.schedule(self, str(folder), recursive=is_folder)

    def on_any_event(self, event: FileSystemEvent) -> None:
        if any(self._concerns(Path(os.fsdecode(path))) for path in (event.src_path, event.dest_path) if path):
            with open(os.path.join(self._signal_folder.name, "changes"), "a") as signal:
                signal.write(".")

    def _concerns(self, path: Path) -> bool:
        return path in self._files or (path.suffix.lower() == ".bib" and not self._folders.isdisjoint(path.parents))

    def close(self) -> None:
        self._signal_folder.cleanup()
