"""Marks for a class, from the answers stored in the files that it handed in."""
