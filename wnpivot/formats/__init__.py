"""Dictionary formats. Each has a module that declares it as `FORMAT`, and `registry` lists them.

`declaration` shows what a format can declare.
"""
