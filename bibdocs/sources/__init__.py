"""Where a library's bytes come from: files, folders, globs and URLs."""
