"""Build lexicons: one pair or many, from wordnets alone or with dictionaries."""
