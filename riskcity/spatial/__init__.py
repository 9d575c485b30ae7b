"""Hazard maps over elements at risk."""
