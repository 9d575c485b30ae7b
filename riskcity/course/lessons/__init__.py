"""A module per lesson, with its answer keys, hints, figures and explorers. Spoilers inside."""
