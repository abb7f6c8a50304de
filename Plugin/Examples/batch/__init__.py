"""The parts of segment.py: scans and seeds in, results out."""
