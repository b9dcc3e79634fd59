"""The commands that the comparisons and the scaling runs are made of."""

import json
from pathlib import Path

from benchmarks.timing import PROJECT, Job, python
from benchmarks.workloads import Workload, mkdocs_site, sphinx_site

OUR_SPHINX = "extensions = ['bibdocs.sphinx_ext']\nbibdocs_files = ['refs.bib']\n"
OUR_MKDOCS = "bibdocs: {files: refs.bib}"


def sphinx_build(folder: Path, work: Workload, conf: str, *, list_on_each_page: bool = False) -> Job:
    sphinx_site(folder, work, conf, list_on_each_page=list_on_each_page)
    return Job(python("-m", "sphinx", "-q", ".", "out"), folder)


def mkdocs_build(folder: Path, work: Workload, plugin: str) -> Job:
    return Job(python("-m", "mkdocs", "build", "-q", "-d", "out"), mkdocs_site(folder, work, plugin))


def in_process(task: str, path: Path) -> Job:
    return Job(python(PROJECT / "benchmarks" / "in_process.py", task, path), path.parent, self_timed=True)


def core_build(folder: Path, work: Workload, style: str) -> Job:
    folder.mkdir(exist_ok=True)
    (folder / "refs.bib").write_text(work.bib)
    (folder / "site.json").write_text(json.dumps({"style": style, "pages": work.pages}))
    return in_process("bibdocs_site", folder / "site.json")
