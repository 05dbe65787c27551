"""Size limits that more than one reader shares. All are far above real use; see docs/limits.md."""

MAX_LINE_CHARACTERS = 1_000_000
MAX_WORD_CHARACTERS = 500
# The largest real resource, English WordNet as WN-LMF, unpacks to 0.1 GiB at a ratio of 8.
MAX_UNPACKED_BYTES = 2 * 2**30
MAX_COMPRESSION_RATIO = 500
