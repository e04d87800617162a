from libc.stdint cimport int16_t, int32_t

cdef extern from *:
    """
    /* Nearly all of the network's time is spent here. Where it can, the loader picks a copy built for AVX2. */
    #if defined(__GNUC__) && !defined(__clang__) && defined(__x86_64__) && defined(__GLIBC__)
    __attribute__((target_clones("avx2", "default")))
    #endif
    static void multiply(const int16_t* matrix, int rows, int width, const int16_t* vector, int32_t* products) {
        for (int row = 0; row < rows; row++, matrix += width) {
            int32_t total = 0;
            for (int at = 0; at < width; at++) total += matrix[at] * vector[at];
            products[row] = total;
        }
    }
    """
    void multiply(const int16_t* matrix, int rows, int width, const int16_t* vector, int32_t* products) noexcept
