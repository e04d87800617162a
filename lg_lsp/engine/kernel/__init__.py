"""The hot loops, compiled by Cython. Each `.pxd` file declares the C layout of the module beside it."""
