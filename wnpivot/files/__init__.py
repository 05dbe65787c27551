"""Opening, decoding and writing files: written once, used by every reader and writer."""
