"""Static loads on an elastic half-space: the parts that the ring and the discs share."""
