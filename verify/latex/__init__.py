"""A strict LaTeX reader: every token is consumed, or the error shows the place.

Lark finds the tokens and their nesting (`items`). What they mean depends on the notation, which
no context-free grammar can know, so `expression` descends over them by hand and builds a `tree`
with source positions. `meaning` turns that into SymPy.
"""
