"""Findings as JSON, for scripts."""

import json
from collections.abc import Sequence

from bibdocs.findings import Finding


def json_report(findings: Sequence[Finding]) -> str:
    """One object, with a line for each finding."""
    encode = json.JSONEncoder(ensure_ascii=False).encode
    rows = [
        {
            "file": finding.file,
            "line": finding.line,
            "column": finding.column,
            "severity": finding.severity,
            "rule": finding.rule,
            "key": finding.key,
            "field": finding.field,
            "message": finding.advice,
        }
        for finding in findings
    ]
    return '{"findings": [' + ",".join("\n  " + encode(row) for row in rows) + "\n" * bool(rows) + "]}\n"
