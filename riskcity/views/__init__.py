"""What the reader sees: one style for words, tables, charts and the explorer."""
