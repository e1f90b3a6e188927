"""One table for the library and the workflow, and its writer for each format."""
