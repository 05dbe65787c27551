"""The service: the translator over HTTP, and pages to look up and correct its lexicon."""
