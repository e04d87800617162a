"""A verb has the wrong form for its place.

A modal verb or "to" takes the base form, "have" the past participle, "be" a participle, and a preposition the "-ing"
form.

Wrong: The function must returns a sorted list.
Right: The function must return a sorted list.
Wrong: We have already wrote the release notes.
Right: We have already written the release notes.
Wrong: The file is create at start-up.
Right: The file is created at start-up.
"""

CODE = "verb-form"
