"""Check a library against a data model, and decide whether a build passes."""
