"""Context-dependent grammar, after Simmons and Yu: a shift/reduce parser that follows its most similar example."""
