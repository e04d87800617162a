from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from lg_lsp.engine.kernel.support cimport TripleMap

cimport cython

# The kinds of rule, in the order of KINDS.
cdef enum:
    CONTAINS_ONE = 0
    CONTAINS_NONE = 1
    CYCLE = 2
    BOUNDED = 3

# The roles of a link, in the order of ROLES.
cdef enum:
    STARTER = 1
    URFL = 2
    URFL_ONLY = 4
    LEFTWARD = 8
    CONTAINED = 16
    IGNORED = 32
    RESTRICTED = 64


# A set of rules is a bit mask of `width` machine words.
@cython.final
cdef class Labels:
    cdef object describe
    cdef int width
    cdef vector[uint64_t] kinds  # The rules of each kind.
    cdef TripleMap known
    cdef vector[int] roles
    cdef vector[uint64_t] triggers, criteria

cdef int label_of(Labels labels, int left_connector, int right_connector) except -1
