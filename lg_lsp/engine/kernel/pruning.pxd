from lg_lsp.engine.kernel.sheet cimport Sheet

cdef int meet(Sheet sheet, int word, int side, bint nearest_only) except -1
cdef void publish(Sheet sheet, int word, int side) noexcept
