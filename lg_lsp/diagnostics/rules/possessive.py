"""An apostrophe is missing, or should not be there.

A possessive takes an apostrophe, and a plain plural takes none.

Wrong: The report lists a users permissions.
Right: The report lists a user's permissions.
Wrong: All the file's are copied to the server.
Right: All the files are copied to the server.
"""

CODE = "possessive"
