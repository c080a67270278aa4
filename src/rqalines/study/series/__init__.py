"""The user's own files, from the config's ``series``, as `rqalines analyze` would analyse them.

A file passes through the study's stages as a data set of one shard, one case and one realization.
"""

CASE = "own"
