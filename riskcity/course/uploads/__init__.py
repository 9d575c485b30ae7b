"""Forms that take a reader's own files, and give a result and a report without any code."""
