"""Runs fixtures of the CSL project's test suite through the processor: `python -m tests.csl_suite DIR`."""
