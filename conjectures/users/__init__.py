"""Running code that users wrote: apart from other code of theirs, and noting all that it reads."""
