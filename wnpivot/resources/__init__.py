"""Where data comes from: the catalogue, the data folder, downloads and the cache."""
