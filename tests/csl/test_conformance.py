import subprocess
import sys
import tomllib
from pathlib import Path

from tests.csl_suite.fixtures import read_fixture
from tests.csl_suite.running import run_fixture

FIXTURE = """>>== MODE ==>>\ncitation\n<<== MODE ==<<\n>>== RESULT ==>>\n{}\n<<== RESULT ==<<
>>== CSL ==>>\n{}\n<<== CSL ==<<\n>>== INPUT ==>>\n[{{"id": "a", "title": "Dune"}}]\n<<== INPUT ==<<\n"""
STYLE = '<style><citation><layout><text variable="title"/></layout></citation></style>'


def test_exactly_the_known_fixtures_fail(shared):
    groups = tomllib.loads(Path(__file__).with_name("known_failures.toml").read_text(encoding="utf-8"))["failures"]
    assert all(group["reason"] for group in groups)
    known = {name for group in groups for name in group["fixtures"]}
    fixtures = {path.stem: read_fixture(path) for path in (shared / "csl-suite").glob("*.txt")}
    failed = {name for name, fixture in fixtures.items() if run_fixture(fixture) != fixture["RESULT"]}
    assert sorted(failed - known) == [], "new failures"
    assert sorted(known & fixtures.keys() - failed) == [], "listed, but passing"
    assert len(failed) < 0.05 * len(fixtures)


def test_the_command_counts_a_near_miss_and_an_error_as_failures(tmp_path):
    for name, result, style in [("right", "Dune", STYLE), ("near", "Dune ", STYLE), ("broken", "Dune", "<style")]:
        (tmp_path / f"{name}.txt").write_text(FIXTURE.format(result, style))
    command = [sys.executable, "-m", "tests.csl_suite", tmp_path]
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True, check=False)
    assert done.stdout.splitlines() == ["FAILED broken", "FAILED near", "1 passed, 2 failed"]
    assert done.returncode == 1
