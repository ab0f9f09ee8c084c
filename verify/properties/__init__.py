"""Laws and limits that a solution obeys. Each problem's module lists its own as PROPERTIES."""
