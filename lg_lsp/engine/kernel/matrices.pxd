# Products of 16-bit matrices and vectors, where nearly all of the network's time is spent.

from libc.stdint cimport int16_t, int32_t

cdef extern from *:
    """
    /* Where it can, the loader picks a copy built for AVX2. */
    #if defined(__GNUC__) && !defined(__clang__) && defined(__x86_64__) && defined(__GLIBC__)
    #define WIDE __attribute__((target_clones("avx2", "default")))
    #define INLINE static inline __attribute__((always_inline))
    #else
    #define WIDE
    #define INLINE static inline
    #endif

    /* Four sums at once load the shared side once. */
    INLINE void dot_four(const int16_t* one, const int16_t* four, size_t width, int32_t* sums, size_t apart) {
        int32_t a = 0, b = 0, c = 0, d = 0;
        for (size_t at = 0; at < width; at++) {
            a += one[at] * four[at];
            b += one[at] * four[width + at];
            c += one[at] * four[2 * width + at];
            d += one[at] * four[3 * width + at];
        }
        sums[0] = a, sums[apart] = b, sums[2 * apart] = c, sums[3 * apart] = d;
    }

    INLINE int32_t dot(const int16_t* one, const int16_t* other, size_t width) {
        int32_t total = 0;
        for (size_t at = 0; at < width; at++) total += one[at] * other[at];
        return total;
    }

    /* Row r times vector v goes to products[v * rows + r]. Several vectors share each trip through the matrix. */
    WIDE static void multiply(
        const int16_t* matrix, size_t rows, size_t width, const int16_t* vectors, size_t count, int32_t* products
    ) {
        for (; count >= 4; count -= 4, vectors += 4 * width, products += 4 * rows)
            for (size_t row = 0; row < rows; row++) dot_four(matrix + row * width, vectors, width, products + row, rows);
        for (; count; count--, vectors += width, products += rows) {
            size_t row = 0;
            for (; row + 4 <= rows; row += 4) dot_four(vectors, matrix + row * width, width, products + row, 1);
            for (; row < rows; row++) products[row] = dot(vectors, matrix + row * width, width);
        }
    }
    """
    int32_t dot(const int16_t* one, const int16_t* other, size_t width) noexcept
    void multiply(
        const int16_t* matrix, size_t rows, size_t width, const int16_t* vectors, size_t count, int32_t* products
    ) noexcept

cdef enum:
    ONE = 1024  # Weights and activations are in units of 1 / ONE, and their products in units of 1 / NAT.
    NAT = 1024 * 1024


cdef inline int16_t rounded(int32_t product) noexcept:
    return max(-32767, min(32767, (product + ONE // 2) >> 10))
