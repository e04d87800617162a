"""A noun does not agree with its determiner.

Words such as "this", "a" and "each" go with a singular noun, and "these", "many" and numbers above one with a plural
noun. A noun that can be counted needs a determiner unless it is plural.

Wrong: Remove this two folders before the upgrade.
Right: Remove these two folders before the upgrade.
Wrong: The report has several section.
Right: The report has several sections.
"""

CODE = "determiner-noun-agreement"
