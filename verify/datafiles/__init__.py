"""Solver output in the layouts that people have, read into named columns."""

from elastoproof.verify.datafiles.model import Column, DataFile, Reading
from elastoproof.verify.datafiles.reading import read_data
from elastoproof.verify.datafiles.samples import read_samples

__all__ = ["Column", "DataFile", "Reading", "read_data", "read_samples"]
