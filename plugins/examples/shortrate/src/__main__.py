"""Serves the shortrate pack to abaco."""

from vasicek import pack

pack.serve()
