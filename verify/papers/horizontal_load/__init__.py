"""Yagi and Takemiya: a sudden horizontal load on a disc."""
