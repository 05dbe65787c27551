"""The command line. Commands import their work when they run, which keeps `--help` instant."""
