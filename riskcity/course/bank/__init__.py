"""The question bank of the self-test: reading it, sitting a test, and exporting it."""
