"""A verb does not agree with its subject.

A singular subject takes a singular verb and a plural subject a plural one, however many words stand between them.

Wrong: All three cables behind the desk is broken.
Right: All three cables behind the desk are broken.
Wrong: There is several ways to install the package.
Right: There are several ways to install the package.
Wrong: The script that builds the images need more memory.
Right: The script that builds the images needs more memory.
"""

CODE = "subject-verb-agreement"
