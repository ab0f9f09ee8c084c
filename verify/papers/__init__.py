"""The bundled papers: each folder holds a claims.toml and the checks that it names."""
