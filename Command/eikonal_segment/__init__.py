"""The command eikonal-segment: a scan and seeds in, a mask and its measures out."""
