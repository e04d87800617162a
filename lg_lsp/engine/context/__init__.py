"""A small recurrent model of which word, or no word, belongs between two stretches of text."""
